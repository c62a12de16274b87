// A proxy's internal methods. Those not named after proxies are the fallbacks of the natives in
// `builtins/object/internal-methods.ts`. The target and handler are read before the trap is, as looking the trap up may
// revoke the proxy.

function proxyRevocable(target, handler) {
  let proxy = $newProxy(target, handler);
  // The comma keeps the function anonymous.
  const revoke =
    (0,
    () => {
      if (proxy !== null) $revokeProxy(proxy);
      proxy = null;
    });
  return $adopt({ proxy, revoke: $adopt(revoke) });
}

function proxyTrap(handler, name) {
  if (handler === null) $throwError('TypeError', `Cannot perform '${name}' on a proxy that has been revoked`);
  const trap = handler[name];
  if (typeof trap === 'function') return trap;
  if (trap !== undefined && trap !== null) $throwError('TypeError', `${$describe(trap)} is not a function`);
  return undefined;
}

// A trap never sees an index as a number.
function trapKey(key) {
  return typeof key === 'symbol' ? key : `${key}`;
}

// With a key, `problem` goes up to its name and `rest` follows it.
function trapFailed(name, problem, key, rest) {
  const detail = key === undefined ? problem : `${problem} '${$describe(key)}'${rest ?? ''}`;
  $throwError('TypeError', `'${name}' on proxy: ${detail}`);
}

function proxyApply(proxy, self, values) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'apply');
  if (trap === undefined) return $callWithList(target, self, values);
  return $call(trap, handler, target, self, $adopt(values));
}

function proxyConstruct(proxy, newTarget, values) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'construct');
  if (trap === undefined) return $constructWithList(target, newTarget, values);
  const object = $call(trap, handler, target, $adopt(values), newTarget);
  if (!$isObject(object)) $throwError('TypeError', 'proxy [[Construct]] must return an object');
  return object;
}

function proxyGet(proxy, key, receiver) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'get');
  if (trap === undefined) return $getWithReceiver(target, key, receiver);
  const value = $call(trap, handler, target, $trapKey(key), receiver);
  const fixed = $fixedProperty(target, key);
  if (fixed === undefined) return value;
  if (fixed.writable === false && !$isSameValue(value, fixed.value)) {
    const what = ' is a read-only and non-configurable data property on the proxy target';
    const values = `expected '${$describe(fixed.value)}' but got '${$describe(value)}'`;
    $trapFailed('get', 'property', key, `${what} but the proxy did not return its actual value (${values})`);
  }
  if ('get' in fixed && fixed.get === undefined && value !== undefined) {
    const what =
      ' is a non-configurable accessor property on the proxy target and does not have a getter function';
    $trapFailed(
      'get',
      'property',
      key,
      `${what}, but the trap did not return 'undefined' (got '${$describe(value)}')`,
    );
  }
  return value;
}

function proxySet(proxy, key, value, receiver, throws) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'set');
  if (trap === undefined) return $setWithReceiver(target, key, value, receiver, throws);
  if (!$call(trap, handler, target, $trapKey(key), value, receiver)) {
    return throws && $trapFailed('set', 'trap returned falsish for property', key);
  }
  const fixed = $fixedProperty(target, key);
  if (fixed === undefined) return true;
  const problem = 'trap returned truish for property';
  const exists = ' which exists in the proxy target as a non-configurable and non-writable';
  if (fixed.writable === false && !$isSameValue(value, fixed.value)) {
    $trapFailed('set', problem, key, `${exists} data property with a different value`);
  }
  if ('set' in fixed && fixed.set === undefined) {
    $trapFailed('set', problem, key, `${exists} accessor property without a setter`);
  }
  return true;
}

function proxyHas(proxy, key) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'has');
  if (trap === undefined) return key in target;
  if ($call(trap, handler, target, $trapKey(key))) return true;
  const actual = $getOwnProperty(target, key);
  if (actual === undefined) return false;
  const problem = 'trap returned falsish for property';
  if (!actual.configurable)
    $trapFailed('has', problem, key, ' which exists in the proxy target as non-configurable');
  if (!$isExtensible(target)) $trapFailed('has', problem, key, ' but the proxy target is not extensible');
  return false;
}

function deleteOwnProperty(proxy, key, throws) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'deleteProperty');
  if (trap === undefined) return $deleteOwnProperty(target, key, throws);
  if (!$call(trap, handler, target, $trapKey(key))) {
    return throws && $trapFailed('deleteProperty', 'trap returned falsish for property', key);
  }
  const actual = $getOwnProperty(target, key);
  if (actual === undefined) return true;
  const problem = 'trap returned truish for property';
  if (!actual.configurable)
    $trapFailed('deleteProperty', problem, key, ' which is non-configurable in the proxy target');
  if (!$isExtensible(target))
    $trapFailed('deleteProperty', problem, key, ' but the proxy target is non-extensible');
  return true;
}

function getOwnProperty(proxy, key) {
  const name = 'getOwnPropertyDescriptor';
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, name);
  if (trap === undefined) return $getOwnProperty(target, key);
  const result = $call(trap, handler, target, $trapKey(key));
  if (result !== undefined && !$isObject(result)) {
    $trapFailed(name, 'trap returned neither object nor undefined for property', key);
  }
  const actual = $getOwnProperty(target, key);
  if (result === undefined) {
    if (actual === undefined) return undefined;
    const problem = 'trap returned undefined for property';
    if (!actual.configurable)
      $trapFailed(name, problem, key, ' which is non-configurable in the proxy target');
    if (!$isExtensible(target))
      $trapFailed(name, problem, key, ' which exists in the non-extensible proxy target');
    return undefined;
  }
  const extensible = $isExtensible(target);
  const reported = $completeDescriptor($snapshotDescriptor(result));
  if (actual === undefined ? !extensible : !$isCompatibleDescriptor(actual, reported)) {
    const rest = ' that is incompatible with the existing property in the proxy target';
    $trapFailed(name, 'trap returned descriptor for property', key, rest);
  }
  if (reported.configurable) return reported;
  if (actual === undefined || actual.configurable) {
    const rest = ' which is either non-existent or configurable in the proxy target';
    $trapFailed(name, 'trap reported non-configurability for property', key, rest);
  }
  if (reported.writable === false && actual.writable) {
    const rest = ' which is non-configurable, non-writable in the proxy target';
    $trapFailed(name, 'trap reported non-configurable and writable for property', key, rest);
  }
  return reported;
}

function proxyDefine(proxy, key, descriptor, throws) {
  const name = 'defineProperty';
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, name);
  if (trap === undefined) return $defineOwnProperty(target, key, descriptor, throws);
  if (!$call(trap, handler, target, $trapKey(key), $descriptorForScript(descriptor))) {
    return throws && $trapFailed(name, 'trap returned falsish for property', key);
  }
  const actual = $getOwnProperty(target, key);
  const extensible = $isExtensible(target);
  const adding = 'trap returned truish for adding property';
  if (actual === undefined && !extensible)
    $trapFailed(name, adding, key, '  to the non-extensible proxy target');
  if (actual !== undefined && !$isCompatibleDescriptor(actual, descriptor)) {
    $trapFailed(name, adding, key, '  that is incompatible with the existing property in the proxy target');
  }
  const fixing = 'trap returned truish for defining non-configurable property';
  if (actual === undefined || actual.configurable) {
    const rest = ' which is either non-existent or configurable in the proxy target';
    if (descriptor.configurable === false) $trapFailed(name, fixing, key, rest);
  } else if (actual.writable && descriptor.writable === false) {
    const unless =
      'unless there exists a corresponding non-configurable, non-writable own property of the target object.';
    $trapFailed(name, fixing, key, ` which cannot be non-writable, ${unless}`);
  }
  return true;
}

function ownPropertyKeys(proxy) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'ownKeys');
  if (trap === undefined) return $ownPropertyKeys(target);
  const result = $call(trap, handler, target);
  if (!$isObject(result)) $throwError('TypeError', 'CreateListFromArrayLike called on non-object');
  const keys = $newList();
  for (let i = 0, length = $arrayToLength(result.length); i < length; i++) {
    const key = result[i];
    if (typeof key !== 'string' && typeof key !== 'symbol') {
      $throwError('TypeError', `${$describe(key)} is not a valid property name`);
    }
    $appendToList(keys, $toPropertyKey(key));
  }
  $checkReportedKeys(target, keys);
  return keys;
}

function checkReportedKeys(target, keys) {
  const reported = { __proto__: null };
  for (let i = 0; i < keys.length; i++) {
    if (reported[keys[i]]) $trapFailed('ownKeys', 'trap returned duplicate entries');
    reported[keys[i]] = true;
  }
  const extensible = $isExtensible(target);
  const actual = $ownPropertyKeys(target);
  let omitted;
  for (let i = 0; i < actual.length; i++) {
    const isRequired = $fixedProperty(target, actual[i]) !== undefined || !extensible;
    if (isRequired && !reported[actual[i]]) omitted ??= actual[i];
  }
  if (omitted !== undefined) $trapFailed('ownKeys', 'trap result did not include', omitted);
  if (!extensible && keys.length > actual.length) {
    $trapFailed('ownKeys', 'trap returned extra keys but proxy target is non-extensible');
  }
}

function getPrototypeOf(proxy) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'getPrototypeOf');
  if (trap === undefined) return $getPrototypeOf(target);
  const prototype = $call(trap, handler, target);
  if (prototype !== null && !$isObject(prototype))
    $trapFailed('getPrototypeOf', 'trap returned neither object nor null');
  if (!$isExtensible(target) && prototype !== $getPrototypeOf(target)) {
    $trapFailed(
      'getPrototypeOf',
      'proxy target is non-extensible but the trap did not return its actual prototype',
    );
  }
  return prototype;
}

function setPrototypeOf(proxy, prototype, throws) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'setPrototypeOf');
  if (trap === undefined) return $setPrototypeOf(target, prototype, throws);
  if (!$call(trap, handler, target, prototype)) {
    return throws && $trapFailed('setPrototypeOf', "trap returned falsish for property 'undefined'");
  }
  if (!$isExtensible(target) && prototype !== $getPrototypeOf(target)) {
    $trapFailed(
      'setPrototypeOf',
      'trap returned truish for setting a new prototype on the non-extensible proxy target',
    );
  }
  return true;
}

function isExtensible(proxy) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'isExtensible');
  if (trap === undefined) return $isExtensible(target);
  const reported = !!$call(trap, handler, target);
  if (reported !== $isExtensible(target)) {
    $trapFailed(
      'isExtensible',
      `trap result does not reflect extensibility of proxy target (which is '${!reported}')`,
    );
  }
  return reported;
}

function preventExtensions(proxy, throws) {
  const target = $proxyTarget(proxy);
  const handler = $proxyHandler(proxy);
  const trap = $proxyTrap(handler, 'preventExtensions');
  if (trap === undefined) return $preventExtensions(target, throws);
  if (!$call(trap, handler, target))
    return throws && $trapFailed('preventExtensions', 'trap returned falsish');
  if ($isExtensible(target))
    $trapFailed('preventExtensions', 'trap returned truish but the proxy target is extensible');
  return true;
}
