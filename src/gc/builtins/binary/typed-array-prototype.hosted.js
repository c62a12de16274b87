function typedAt(position) {
  const length = $typedValidLength(this, 'at');
  let index = $arrayToInteger(position);
  if (index < 0) index += length;
  return index >= 0 && index < length ? this[index] : undefined;
}

function typedCopyWithin(target, start, end) {
  const length = $typedValidLength(this, 'copyWithin');
  const to = $arrayPosition(target, length);
  const from = $arrayPosition(start, length);
  let count = $arrayPosition(end, length, length) - from;
  if (count > length - to) count = length - to;
  if (count <= 0) return this;
  $typedValidLength(this, 'copyWithin');
  return $typedCopy(this, to, this, from, from + count);
}

function typedFill(value, start, end) {
  const length = $typedValidLength(this, 'fill');
  const element = $typedConvert(this, value);
  const from = $arrayPosition(start, length);
  const to = $arrayPosition(end, length, length);
  $typedValidLength(this, 'fill');
  return $typedFillRange(this, element, from, to);
}

function typedIncludes(wanted, start) {
  const length = $typedValidLength(this, 'includes');
  if (length === 0) return false;
  const from = $arrayPosition(start, length);
  // Elements that the array has lost meanwhile read as undefined.
  if (wanted === undefined) return from < length && $typedLength(this) < length;
  return $typedFindAny(this, wanted, from, length) >= 0;
}

function typedIndexOf(wanted, start) {
  const length = $typedValidLength(this, 'indexOf');
  return length === 0 ? -1 : $typedFindFirst(this, wanted, $arrayPosition(start, length), length);
}

function typedLastIndexOf(wanted, ...rest) {
  const length = $typedValidLength(this, 'lastIndexOf');
  if (length === 0) return -1;
  const start = rest.length > 0 ? $arrayToInteger(rest[0]) : length;
  const last = start < 0 ? length + start : start < length ? start : length - 1;
  return last < 0 ? -1 : $typedFindFinal(this, wanted, 0, last + 1);
}

function typedJoin(separator) {
  const length = $typedValidLength(this, 'join');
  return $arrayJoinElements(this, length, separator === undefined ? ',' : `${separator}`, false);
}

function typedToLocaleString(locales, options) {
  return $arrayJoinElements(this, $typedValidLength(this, 'toLocaleString'), ',', true, locales, options);
}

function typedReverse() {
  $typedValidLength(this, 'reverse');
  return $typedReverseAll(this);
}

function typedToReversed() {
  $typedValidLength(this, 'toReversed');
  return $typedReverseAll($typedClone(this));
}

function typedSet(source, position) {
  $typedLength(this);
  const offset = $arrayToInteger(position);
  if (offset < 0) $throwError('RangeError', 'offset is out of bounds');
  const room = $typedValidLength(this, 'set') - offset;
  const isTyped = $isTypedArray(source);
  const values = $toObject(source);
  const length = isTyped ? $typedValidLength(values, 'set') : $arrayToLength(values.length);
  if (isTyped) $typedRequireSameContent(this, values);
  if (length > room) $throwError('RangeError', 'offset is out of bounds');
  if (isTyped) $typedCopy(this, offset, values, 0, length);
  else for (let i = 0; i < length; i++) this[offset + i] = values[i];
}

function typedSlice(start, end) {
  const length = $typedValidLength(this, 'slice');
  const from = $arrayPosition(start, length);
  const count = $arrayToLength($arrayPosition(end, length, length) - from);
  const result = $typedSpeciesCreate(this, count, 'slice');
  if (count === 0) return result;
  const left = $typedValidLength(this, 'slice') - from;
  if ($typedBuffer(result) !== $typedBuffer(this)) return $typedCopy(result, 0, this, from, from + count);
  // The standard copies forwards, even over what it has yet to read.
  for (let i = 0; i < count && i < left; i++) result[i] = this[from + i];
  return result;
}

function typedSubarray(start, end) {
  const length = $typedLength(this);
  const from = $arrayPosition(start, length);
  const count = $arrayToLength($arrayPosition(end, length, length) - from);
  const offset = $typedOffset(this) + from * $typedSize(this);
  const species = $binarySpecies(this, $typedConstructor(this));
  const buffer = $adopt($typedBuffer(this));
  const tracks = end === undefined && $typedTracksBuffer(this);
  const result = tracks ? new species(buffer, offset) : new species(buffer, offset, count);
  $typedValidLength(result, 'subarray');
  return $typedRequireSameContent(result, this);
}

function typedSort(compare) {
  $arrayCheckComparison(compare);
  return $typedSortBy(this, $typedValidLength(this, 'sort'), compare);
}

function typedToSorted(compare) {
  $arrayCheckComparison(compare);
  const length = $typedValidLength(this, 'toSorted');
  return $typedSortBy($typedClone(this), length, compare);
}

function typedSortBy(array, length, compare) {
  if (compare === undefined) return $typedSortNumerically(array);
  const sorted = $arraySortedElements(array, length, compare, false);
  for (let i = 0; i < length; i++) array[i] = sorted[i];
  return array;
}

function typedWith(position, value) {
  const length = $typedValidLength(this, 'with');
  const relative = $arrayToInteger(position);
  const index = relative < 0 ? length + relative : relative;
  const element = $typedConvert(this, value);
  if (index < 0 || index >= $typedLength(this)) $throwError('RangeError', 'Invalid typed array index');
  const result = new ($typedConstructor(this))(length);
  for (let i = 0; i < length; i++) result[i] = i === index ? element : this[i];
  return result;
}

function typedForEach(callback, self) {
  const length = $typedValidLength(this, 'forEach');
  $arrayCheckCallback(callback);
  for (let i = 0; i < length; i++) $call(callback, self, this[i], i, this);
}

function typedEvery(callback, self) {
  const length = $typedValidLength(this, 'every');
  $arrayCheckCallback(callback);
  for (let i = 0; i < length; i++) if (!$call(callback, self, this[i], i, this)) return false;
  return true;
}

function typedSome(callback, self) {
  return $arraySearch(this, callback, self, 1, true, $typedValidLength(this, 'some')) >= 0;
}

function typedFind(callback, self) {
  return $arraySearch(this, callback, self, 1, false, $typedValidLength(this, 'find'));
}

function typedFindIndex(callback, self) {
  return $arraySearch(this, callback, self, 1, true, $typedValidLength(this, 'findIndex'));
}

function typedFindLast(callback, self) {
  return $arraySearch(this, callback, self, -1, false, $typedValidLength(this, 'findLast'));
}

function typedFindLastIndex(callback, self) {
  return $arraySearch(this, callback, self, -1, true, $typedValidLength(this, 'findLastIndex'));
}

function typedMap(callback, self) {
  const length = $typedValidLength(this, 'map');
  $arrayCheckCallback(callback);
  const result = $typedSpeciesCreate(this, length, 'map');
  for (let i = 0; i < length; i++) result[i] = $call(callback, self, this[i], i, this);
  return result;
}

function typedFilter(callback, self) {
  const length = $typedValidLength(this, 'filter');
  $arrayCheckCallback(callback);
  const kept = $newList();
  for (let i = 0; i < length; i++) {
    const element = this[i];
    if ($call(callback, self, element, i, this)) $appendToList(kept, element);
  }
  const result = $typedSpeciesCreate(this, kept.length, 'filter');
  for (let i = 0; i < kept.length; i++) result[i] = kept[i];
  return result;
}

function typedReduce(callback, ...initial) {
  return $typedFold(this, $typedValidLength(this, 'reduce'), callback, initial, 1);
}

function typedReduceRight(callback, ...initial) {
  return $typedFold(this, $typedValidLength(this, 'reduceRight'), callback, initial, -1);
}

function typedFold(array, length, callback, initial, step) {
  $arrayCheckCallback(callback);
  if (length + initial.length === 0) $throwError('TypeError', 'Reduce of empty array with no initial value');
  let i = step > 0 ? 0 : length - 1;
  let total = initial.length > 0 ? initial[0] : array[i];
  if (initial.length === 0) i += step;
  for (; i >= 0 && i < length; i += step) total = callback(total, array[i], i, array);
  return total;
}
