function toPrimitive(object, hint) {
  const convert = object[Symbol.toPrimitive];
  if (convert !== undefined && convert !== null) {
    const result = $call($requireMethod(convert), object, hint);
    if (!$isObject(result)) return result;
  } else {
    for (let attempt = 0; attempt < 2; attempt++) {
      const method = (hint === 'string') === (attempt === 0) ? object.toString : object.valueOf;
      if (typeof method !== 'function') continue;
      const result = $call(method, object);
      if (!$isObject(result)) return result;
    }
  }
  $throwError('TypeError', 'Cannot convert object to primitive value');
}

// The result replaces the object among the arguments. Undefined would look like a missing argument, so it is converted.
function convertOperand(object, hint) {
  const primitive = $toPrimitive(object, hint);
  if (primitive !== undefined || hint === 'default') return primitive;
  return hint === 'number' ? NaN : 'undefined';
}

function requireMethod(method) {
  if (typeof method === 'function') return method;
  $throwError('TypeError', `${$describeWithType(method)} is not a function`);
}

function requireObjectFor(value, method) {
  if ($isObject(value)) return value;
  $throwError('TypeError', `${method} called on non-object`);
}

// How Node names a value that no expression of the script stands for.
function describeWithType(value) {
  if (typeof value === 'string') return `string "${$describe(value)}"`;
  const shown = value === null || typeof value === 'number' || typeof value === 'boolean';
  return shown ? `${typeof value} ${value}` : typeof value;
}

function newTargetStandIn(newTarget) {
  return { __proto__: null, prototype: newTarget.prototype, constructor: newTarget };
}

function enumerableKeys(proxy) {
  const keys = $ownPropertyKeys(proxy);
  const names = $newList();
  for (let i = 0; i < keys.length; i++) {
    if (typeof keys[i] !== 'symbol' && $hasEnumerableKey(proxy, keys[i])) $appendToList(names, `${keys[i]}`);
  }
  return names;
}

function hasOwnKey(proxy, key) {
  return $getOwnProperty(proxy, $toPropertyKey(key)) !== undefined;
}

function hasEnumerableKey(proxy, key) {
  return $getOwnProperty(proxy, $toPropertyKey(key))?.enumerable === true;
}

function createDataProperty(object, key, value) {
  $defineOwnProperty(object, $toPropertyKey(key), $ordinaryDescriptor(value), true);
}
