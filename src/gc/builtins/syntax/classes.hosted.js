function createSubclass(constructor, parent) {
  return $extendClass(constructor, parent, parent.prototype);
}

function assignThroughSuper(base, key, value, self, throws) {
  $setWithReceiver(base, key, value, self, throws);
  return value;
}

function defineFieldOnProxy(proxy, key, value) {
  $createDataProperty(proxy, key, value);
  return proxy;
}
