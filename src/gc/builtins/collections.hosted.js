function collectionAddEntries(map, entries) {
  const set = $collectionAdder(map, 'set');
  for (const entry of entries) {
    if (!$isObject(entry)) $throwNotAnEntry(entry);
    $call(set, map, entry[0], entry[1]);
  }
  return map;
}

function collectionAddValues(set, values) {
  const add = $collectionAdder(set, 'add');
  for (const value of values) $call(add, set, value);
  return set;
}

function collectionAdder(collection, name) {
  const adder = collection[name];
  if (typeof adder === 'function') return adder;
  const source = `property '${name}' of object '${$describe(collection)}'`;
  $throwError('TypeError', `'${$describe(adder)}' returned for ${source} is not a function`);
}

function throwNotAnEntry(value) {
  $throwError('TypeError', `Iterator value ${$describe(value)} is not an entry object`);
}

function collectionForEach(collection, keys, hasValues, callback, self) {
  $requireMethod(callback);
  for (;;) {
    const key = $stepIteration(keys);
    if ($isEndOfIteration(key)) return;
    $call(callback, self, hasValues ? $collectionValue(collection, key) : key, key, collection);
  }
}
