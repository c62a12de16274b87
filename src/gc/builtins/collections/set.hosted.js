// The standard fixes which of the two sets each method walks, since that decides the result's order.

function setRecord(set, name) {
  if (!$isObject(set)) $throwError('TypeError', `Set.prototype.${name} argument must be an object`);
  const number = +set.size;
  if (number !== number) $throwError('TypeError', 'The .size property is NaN');
  const size = $arrayToInteger(number);
  if (size < 0) $throwError('RangeError', `'${size}' is an invalid size`);
  return { set, size, has: $setLikeMethod(set, 'has'), keys: $setLikeMethod(set, 'keys') };
}

function setLikeMethod(object, name) {
  const method = object[name];
  return typeof method === 'function' ? method : $requireMethod(name);
}

// An iteration over the other set's keys.
function setRecordKeys({ set, keys }) {
  const iterator = $call(keys, set);
  if (!$isObject(iterator)) $throwError('TypeError', 'Result of the keys method is not an object');
  return $stepsNatively(iterator)
    ? iterator
    : { iterator, next: $setLikeMethod(iterator, 'next'), done: false };
}

function setRecordHas({ set, has }, key) {
  return !!$call(has, set, key);
}

// Calls `visit` until it returns true, and says whether it did.
function someKey(keys, visit) {
  for (;;) {
    const key = $stepIteration(keys);
    if ($isEndOfIteration(key)) return false;
    if (visit(key)) return true;
  }
}

function someOtherKey(record, visit) {
  const keys = $setRecordKeys(record);
  if (!$someKey(keys, visit)) return false;
  $closeIteration(keys);
  return true;
}

function setUnion(other) {
  const keys = $setRecordKeys($setRecord(other, 'union'));
  const result = $setCopy(this);
  $someKey(keys, (key) => void $collectionPut(result, key));
  return result;
}

function setIntersection(other) {
  const record = $setRecord(other, 'intersection');
  const result = new Set();
  const isSmaller = $collectionSize(this) <= record.size;
  $someKey(isSmaller ? $setIterator(this) : $setRecordKeys(record), (key) => {
    if (isSmaller ? $setRecordHas(record, key) : $collectionHas(this, key)) $collectionPut(result, key);
  });
  return result;
}

function setDifference(other) {
  const record = $setRecord(other, 'difference');
  const result = $setCopy(this);
  const isSmaller = $collectionSize(this) <= record.size;
  $someKey(isSmaller ? $setIterator(result) : $setRecordKeys(record), (key) => {
    if (!isSmaller || $setRecordHas(record, key)) $collectionDelete(result, key);
  });
  return result;
}

function setSymmetricDifference(other) {
  const keys = $setRecordKeys($setRecord(other, 'symmetricDifference'));
  const result = $setCopy(this);
  $someKey(keys, (key) => {
    if ($collectionHas(this, key)) $collectionDelete(result, key);
    else $collectionPut(result, key);
  });
  return result;
}

function setIsSubsetOf(other) {
  const record = $setRecord(other, 'isSubsetOf');
  if ($collectionSize(this) > record.size) return false;
  return !$someKey($setIterator(this), (key) => !$setRecordHas(record, key));
}

function setIsSupersetOf(other) {
  const record = $setRecord(other, 'isSupersetOf');
  if ($collectionSize(this) < record.size) return false;
  return !$someOtherKey(record, (key) => !$collectionHas(this, key));
}

function setIsDisjointFrom(other) {
  const record = $setRecord(other, 'isDisjointFrom');
  if ($collectionSize(this) > record.size) return !$someOtherKey(record, (key) => $collectionHas(this, key));
  return !$someKey($setIterator(this), (key) => $setRecordHas(record, key));
}
