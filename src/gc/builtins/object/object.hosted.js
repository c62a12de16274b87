function objectAssign(target, ...sources) {
  const to = $toScriptObject(target);
  for (let i = 0; i < sources.length; i++) {
    if (sources[i] === undefined || sources[i] === null) continue;
    const from = $toObject(sources[i]);
    const keys = $ownPropertyKeys(from);
    for (let j = 0; j < keys.length; j++) {
      const key = keys[j];
      if ($hasEnumerableKey(from, key)) to[key] = from[key];
    }
  }
  return to;
}

function objectValues(object) {
  return $objectEnumerate(object, false);
}

function objectEntries(object) {
  return $objectEnumerate(object, true);
}

function objectEnumerate(object, withKeys) {
  const keys = $ownPropertyKeys(object);
  const result = $adopt($newList());
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key === 'symbol' || !$hasEnumerableKey(object, key)) continue;
    $appendToList(result, withKeys ? $adopt([`${key}`, object[key]]) : object[key]);
  }
  return result;
}

function objectFromEntries(entries) {
  if (entries === undefined || entries === null) $throwError('TypeError', 'undefined is not iterable');
  const object = $adopt({});
  for (const entry of entries) {
    if (!$isObject(entry)) $throwNotAnEntry(entry);
    $createDataProperty(object, entry[0], entry[1]);
  }
  return object;
}

function objectDefineProperty(object, key, attributes) {
  $defineOwnProperty(object, $toPropertyKey(key), $snapshotDescriptor(attributes), true);
  return object;
}

function objectDefineProperties(object, properties) {
  if (!$isObject(object)) $throwError('TypeError', 'Object.defineProperties called on non-object');
  const source = $toObject(properties);
  const keys = $ownPropertyKeys(source);
  const pending = $newList();
  for (let i = 0; i < keys.length; i++) {
    $appendToList(pending, $hasEnumerableKey(source, keys[i]) && $snapshotDescriptor(source[keys[i]]));
  }
  for (let i = 0; i < keys.length; i++) if (pending[i]) $defineOwnProperty(object, keys[i], pending[i], true);
  return object;
}

function objectGetOwnPropertyDescriptor(object, key) {
  const descriptor = $getOwnProperty(object, $toPropertyKey(key));
  return descriptor && $descriptorForScript(descriptor);
}

// The rest are for proxies.

function objectGetOwnPropertyDescriptors(proxy) {
  const keys = $ownPropertyKeys(proxy);
  const result = $adopt({});
  for (let i = 0; i < keys.length; i++) {
    const descriptor = $objectGetOwnPropertyDescriptor(proxy, keys[i]);
    if (descriptor) $createDataProperty(result, keys[i], descriptor);
  }
  return result;
}

function objectGetOwnPropertyNames(proxy) {
  return $keysForScript($ownPropertyKeys(proxy), true, false);
}

function objectGetOwnPropertySymbols(proxy) {
  return $keysForScript($ownPropertyKeys(proxy), false, true);
}

function keysForScript(keys, names, symbols) {
  const result = $adopt($newList());
  for (let i = 0; i < keys.length; i++) {
    if (typeof keys[i] === 'symbol' ? symbols : names) $appendToList(result, $trapKey(keys[i]));
  }
  return result;
}

function objectKeys(proxy) {
  return $adopt($enumerableKeys(proxy));
}

function objectSetPrototypeOf(proxy, prototype) {
  $setPrototypeOf(proxy, $requirePrototype(prototype), true);
  return proxy;
}

function objectPreventExtensions(proxy) {
  $preventExtensions(proxy, true);
  return proxy;
}

function objectSeal(proxy) {
  return $lockProxy(proxy, false);
}

function objectFreeze(proxy) {
  return $lockProxy(proxy, true);
}

function lockProxy(proxy, freezes) {
  $preventExtensions(proxy, true);
  const keys = $ownPropertyKeys(proxy);
  for (let i = 0; i < keys.length; i++) {
    const change = { __proto__: null, configurable: false };
    if (freezes) {
      const current = $getOwnProperty(proxy, keys[i]);
      if (current === undefined) continue;
      if ('value' in current) change.writable = false;
    }
    $defineOwnProperty(proxy, keys[i], change, true);
  }
  return proxy;
}

function objectIsSealed(proxy) {
  return $isProxyLocked(proxy, false);
}

function objectIsFrozen(proxy) {
  return $isProxyLocked(proxy, true);
}

function isProxyLocked(proxy, frozen) {
  if ($isExtensible(proxy)) return false;
  const keys = $ownPropertyKeys(proxy);
  for (let i = 0; i < keys.length; i++) {
    const current = $getOwnProperty(proxy, keys[i]);
    if (current && (current.configurable || (frozen && current.writable))) return false;
  }
  return true;
}
