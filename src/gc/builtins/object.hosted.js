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
  return $applyDescriptor(object, $toPropertyKey(key), $snapshotDescriptor(attributes));
}

function objectDefineProperties(object, properties) {
  if (!$isObject(object)) $throwError('TypeError', 'Object.defineProperties called on non-object');
  const source = $toObject(properties);
  const keys = $ownPropertyKeys(source);
  const pending = $newList();
  for (let i = 0; i < keys.length; i++) {
    $appendToList(pending, $hasEnumerableKey(source, keys[i]) && $snapshotDescriptor(source[keys[i]]));
  }
  for (let i = 0; i < keys.length; i++) if (pending[i]) $applyDescriptor(object, keys[i], pending[i]);
  return object;
}

// Runs a descriptor's getters, in the standard's order, and leaves a copy that native code can read.
function snapshotDescriptor(attributes) {
  if (!$isObject(attributes)) $checkDescriptor(attributes);
  const copy = { __proto__: null };
  if ('enumerable' in attributes) copy.enumerable = attributes.enumerable;
  if ('configurable' in attributes) copy.configurable = attributes.configurable;
  if ('value' in attributes) copy.value = attributes.value;
  if ('writable' in attributes) copy.writable = attributes.writable;
  if ('get' in attributes) copy.get = attributes.get;
  if (copy.get !== undefined && typeof copy.get !== 'function') $checkDescriptor(copy);
  if ('set' in attributes) copy.set = attributes.set;
  $checkDescriptor(copy);
  return copy;
}

function applyDescriptor(object, key, snapshot) {
  if ($isObject(snapshot.value) && $isArrayLength(object, key)) {
    // The standard converts a new length twice, and the two must agree.
    const length = snapshot.value >>> 0;
    if (length !== +snapshot.value) $throwError('RangeError', 'Invalid array length');
    snapshot.value = length;
  }
  return $defineFromSnapshot(object, key, snapshot);
}
