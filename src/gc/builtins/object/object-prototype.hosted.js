function objectToString() {
  if (this === undefined) return '[object Undefined]';
  if (this === null) return '[object Null]';
  const object = $toObject(this);
  const builtinTag = $builtinTag(object);
  const tag = object[Symbol.toStringTag];
  return `[object ${typeof tag === 'string' ? tag : builtinTag}]`;
}

function objectToLocaleString() {
  if (this === undefined || this === null) {
    $throwError('TypeError', 'Object.prototype.toLocaleString called on null or undefined');
  }
  return $call($requireMethod(this.toString), this);
}

// The rest are for proxies, and for objects that inherit from one.

function objectIsPrototypeOf(object) {
  return $hasPrototype(object, $toObject(this));
}

function setProtoOfProxy(proxy, prototype) {
  $setPrototypeOf(proxy, prototype, true);
}

function defineAccessorOnProxy(proxy, key, descriptor) {
  $proxyDefine(proxy, key, descriptor, true);
}

function lookUpAccessor(object, key, part) {
  for (; object !== null; object = $getPrototypeOf(object)) {
    const descriptor = $getOwnProperty(object, key);
    if (descriptor) return descriptor[part];
  }
  return undefined;
}
