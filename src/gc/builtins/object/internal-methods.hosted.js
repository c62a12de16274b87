function callSetter(setter, receiver, value) {
  $call(setter, receiver, value);
  return true;
}

// The end of an assignment that has met no setter.
function setOnReceiver(receiver, key, value, throws) {
  const own = $getOwnProperty(receiver, key);
  if (own === undefined) return $defineOwnProperty(receiver, key, $ordinaryDescriptor(value), throws);
  if (own.writable) return $defineOwnProperty(receiver, key, { __proto__: null, value }, throws);
  return throws && $throwError('TypeError', `Cannot redefine property: ${$describe(key)}`);
}

function ordinaryDescriptor(value) {
  return { __proto__: null, value, writable: true, enumerable: true, configurable: true };
}

// For a proxy, or a property that converts its value when that is an object.
function defineOwnProperty(object, key, descriptor, throws) {
  if ($isProxy(object)) return $proxyDefine(object, key, descriptor, throws);
  if ($isTypedArray(object)) {
    const { value } = descriptor;
    delete descriptor.value;
    if (!$defineOwnProperty(object, key, descriptor, throws)) return false;
    return $setWithReceiver(object, key, value, object, throws);
  }
  // The standard converts an array's new length twice, and the two must agree.
  const length = descriptor.value >>> 0;
  if (length !== +descriptor.value) $throwError('RangeError', 'Invalid array length');
  descriptor.value = length;
  return $defineOwnProperty(object, key, descriptor, throws);
}

function fixedProperty(proxy, key) {
  const descriptor = $getOwnProperty(proxy, key);
  return descriptor?.configurable ? undefined : descriptor;
}

// Runs a descriptor's getters, in the standard's order, and leaves a copy that native code can read.
function snapshotDescriptor(attributes) {
  if (!$isObject(attributes)) $checkDescriptor(attributes);
  const copy = { __proto__: null };
  if ('enumerable' in attributes) copy.enumerable = !!attributes.enumerable;
  if ('configurable' in attributes) copy.configurable = !!attributes.configurable;
  if ('value' in attributes) copy.value = attributes.value;
  if ('writable' in attributes) copy.writable = !!attributes.writable;
  if ('get' in attributes) copy.get = attributes.get;
  if (copy.get !== undefined && typeof copy.get !== 'function') $checkDescriptor(copy);
  if ('set' in attributes) copy.set = attributes.set;
  $checkDescriptor(copy);
  return copy;
}
