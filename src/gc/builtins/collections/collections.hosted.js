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

function mapGroupBy(items, callback) {
  $checkGrouping(items, callback, 'Map.groupBy');
  const groups = new Map();
  let count = 0;
  for (const item of items) {
    const key = callback(item, count++);
    let group = $collectionValue(groups, key);
    if (group === undefined) $collectionPut(groups, key, (group = $adopt($newList())));
    $appendToList(group, item);
  }
  return groups;
}

function objectGroupBy(items, callback) {
  $checkGrouping(items, callback, 'Object.groupBy');
  const groups = $adopt({ __proto__: null });
  let count = 0;
  for (const item of items) {
    const key = $toPropertyKey(callback(item, count++));
    $appendToList((groups[key] ??= $adopt($newList())), item);
  }
  return groups;
}

function checkGrouping(items, callback, method) {
  if (items === undefined || items === null)
    $throwError('TypeError', `${method} called on null or undefined`);
  $arrayCheckCallback(callback);
}
