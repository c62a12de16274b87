// Array's methods for any array-like object, in the standard's order of operations.

function arrayPut(target, index, value) {
  $createDataProperty(target, index, value);
}

function arraySpeciesCreate(original, length) {
  if (!$arrayIsArray(original)) return $arrayCreate(length);
  let species = original.constructor;
  if ($isObject(species)) species = species[Symbol.species] ?? undefined;
  if (species === undefined) return $arrayCreate(length);
  if (!$isConstructor(species))
    $throwError('TypeError', 'object.constructor[Symbol.species] is not a constructor');
  return new species(length);
}

function arrayCheckLength(length) {
  if (length > 9007199254740991) $throwError('TypeError', 'Invalid array length');
}

// Moves `count` elements, holes included, starting from the end if `backwards`.
function arrayMove(object, to, from, count, backwards) {
  for (let n = 0; n < count; n++) {
    const i = backwards ? count - 1 - n : n;
    if (from + i in object) object[to + i] = object[from + i];
    else delete object[to + i];
  }
}

function arrayCopyRange(target, to, source, from, count) {
  for (let i = 0; i < count; i++) {
    if (from + i in source) $arrayPut(target, to + i, source[from + i]);
  }
}

function arrayFrom(items, mapper, self) {
  if (mapper !== undefined) $arrayCheckCallback(mapper);
  if (items === undefined || items === null) {
    const subject = items === null ? 'object null' : 'undefined';
    $throwError('TypeError', `${subject} is not iterable (cannot read property Symbol(Symbol.iterator))`);
  }
  const iterate = items[Symbol.iterator];
  if (iterate !== undefined && iterate !== null) {
    $arrayCheckCallback(iterate);
    const result = $isConstructor(this) ? new this() : $arrayCreate(0);
    let count = 0;
    for (const item of { [Symbol.iterator]: () => $call(iterate, items) }) {
      $arrayPut(result, count, mapper === undefined ? item : $call(mapper, self, item, count));
      count++;
    }
    result.length = count;
    return result;
  }
  const object = $toObject(items);
  const length = $arrayToLength(object.length);
  const result = $isConstructor(this) ? new this(length) : $arrayCreate(length);
  for (let i = 0; i < length; i++) {
    $arrayPut(result, i, mapper === undefined ? object[i] : $call(mapper, self, object[i], i));
  }
  result.length = length;
  return result;
}

function arrayFromAsync(items, mapper, self) {
  const fromAsync = async () => {
    if (mapper !== undefined) $arrayCheckCallback(mapper);
    const iterable = $arrayAsyncSource(items);
    const object = iterable ?? $toObject(items);
    const length = iterable ? 0 : $arrayToLength(object.length);
    const result = !$isConstructor(this) ? $arrayCreate(length) : iterable ? new this() : new this(length);
    let count = 0;
    if (iterable) {
      for await (const item of iterable) {
        $arrayPut(result, count, mapper === undefined ? item : await $call(mapper, self, item, count));
        count++;
      }
    } else {
      for (; count < length; count++) {
        const item = await object[count];
        $arrayPut(result, count, mapper === undefined ? item : await $call(mapper, self, item, count));
      }
    }
    result.length = count;
    return result;
  };
  return fromAsync();
}

// What `for await` can take without looking up the method again, or undefined for an array-like.
function arrayAsyncSource(items) {
  let key = Symbol.asyncIterator;
  let iterate = items[key];
  if (iterate === undefined || iterate === null) iterate = items[(key = Symbol.iterator)];
  if (iterate === undefined || iterate === null) return undefined;
  $arrayCheckCallback(iterate);
  return { __proto__: null, [key]: () => $call(iterate, items) };
}

function arrayOfItems(...items) {
  const result = $isConstructor(this) ? new this(items.length) : $arrayCreate(items.length);
  $arrayCopyRange(result, 0, items, 0, items.length);
  result.length = items.length;
  return result;
}

function arrayAt(position) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  let index = $arrayToInteger(position);
  if (index < 0) index += length;
  return index >= 0 && index < length ? object[index] : undefined;
}

function arrayPush(...items) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  if (length + items.length > 9007199254740991) {
    const action = `Pushing ${items.length} elements on an array-like of length ${length}`;
    $throwError('TypeError', `${action} is disallowed, as the total surpasses 2**53-1`);
  }
  for (let i = 0; i < items.length; i++) object[length + i] = items[i];
  return (object.length = length + items.length);
}

function arrayPop() {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  if (length === 0) {
    object.length = 0;
    return undefined;
  }
  const last = object[length - 1];
  delete object[length - 1];
  object.length = length - 1;
  return last;
}

function arrayShift() {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  if (length === 0) {
    object.length = 0;
    return undefined;
  }
  const first = object[0];
  $arrayMove(object, 0, 1, length - 1, false);
  delete object[length - 1];
  object.length = length - 1;
  return first;
}

function arrayUnshift(...items) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  if (items.length > 0) {
    $arrayCheckLength(length + items.length);
    $arrayMove(object, items.length, 0, length, true);
    for (let i = 0; i < items.length; i++) object[i] = items[i];
  }
  return (object.length = length + items.length);
}

function arraySlice(start, end) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const from = $arrayPosition(start, length);
  const count = $arrayToLength($arrayPosition(end, length, length) - from);
  const result = $arraySpeciesCreate(object, count);
  $arrayCopyRange(result, 0, object, from, count);
  result.length = count;
  return result;
}

// How many elements `splice(...args)` removes, of the `available` ones.
function arraySpliceCount(args, available) {
  if (args.length < 2) return args.length === 0 ? 0 : available;
  const count = $arrayToLength(args[1]);
  return count < available ? count : available;
}

function arraySplice(...args) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const start = args.length > 0 ? $arrayPosition(args[0], length) : 0;
  const count = $arraySpliceCount(args, length - start);
  const added = args.length > 2 ? args.length - 2 : 0;
  const newLength = length - count + added;
  $arrayCheckLength(newLength);
  const removed = $arraySpeciesCreate(object, count);
  $arrayCopyRange(removed, 0, object, start, count);
  removed.length = count;
  if (added !== count)
    $arrayMove(object, start + added, start + count, length - start - count, added > count);
  for (let i = length - 1; i >= newLength; i--) delete object[i];
  for (let i = 0; i < added; i++) object[start + i] = args[i + 2];
  object.length = newLength;
  return removed;
}

function arrayToSpliced(...args) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const start = args.length > 0 ? $arrayPosition(args[0], length) : 0;
  const count = $arraySpliceCount(args, length - start);
  const added = args.length > 2 ? args.length - 2 : 0;
  const newLength = length - count + added;
  $arrayCheckLength(newLength);
  const result = $arrayCreate(newLength);
  for (let i = 0; i < start; i++) $arrayPut(result, i, object[i]);
  $arrayCopyRange(result, start, args, 2, added);
  for (let i = start + added; i < newLength; i++) $arrayPut(result, i, object[i - added + count]);
  return result;
}

function arrayConcat(...items) {
  const object = $arrayReceiver(this, 'concat');
  const result = $arraySpeciesCreate(object, 0);
  let next = 0;
  for (let i = -1; i < items.length; i++) {
    const part = i < 0 ? object : items[i];
    const spreadable = $isObject(part) && part[Symbol.isConcatSpreadable];
    if (spreadable === undefined ? $arrayIsArray(part) : spreadable) {
      const length = $arrayToLength(part.length);
      $arrayCheckLength(next + length);
      $arrayCopyRange(result, next, part, 0, length);
      next += length;
    } else {
      $arrayCheckLength(next + 1);
      $arrayPut(result, next++, part);
    }
  }
  result.length = next;
  return result;
}

function arrayCopyWithin(target, start, end) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const to = $arrayPosition(target, length);
  const from = $arrayPosition(start, length);
  let count = $arrayPosition(end, length, length) - from;
  if (count > length - to) count = length - to;
  $arrayMove(object, to, from, count, from < to && to < from + count);
  return object;
}

function arrayFill(value, start, end) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const from = $arrayPosition(start, length);
  const to = $arrayPosition(end, length, length);
  for (let i = from; i < to; i++) object[i] = value;
  return object;
}

function arrayIndexOf(wanted, start) {
  const object = $arrayReceiver(this, 'indexOf');
  const length = $arrayToLength(object.length);
  if (length === 0) return -1;
  for (let i = $arrayPosition(start, length); i < length; i++) {
    if (i in object && object[i] === wanted) return i;
  }
  return -1;
}

function arrayLastIndexOf(wanted, ...rest) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  if (length === 0) return -1;
  const start = rest.length > 0 ? $arrayToInteger(rest[0]) : length;
  for (let i = start < 0 ? length + start : start < length ? start : length - 1; i >= 0; i--) {
    if (i in object && object[i] === wanted) return i;
  }
  return -1;
}

function arrayIncludes(wanted, start) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  if (length === 0) return false;
  for (let i = $arrayPosition(start, length); i < length; i++) {
    const element = object[i];
    if (element === wanted || (element !== element && wanted !== wanted)) return true;
  }
  return false;
}

function arrayReverse() {
  const object = $toObject(this);
  for (let low = 0, high = $arrayToLength(object.length) - 1; low < high; low++, high--) {
    const hasLow = low in object;
    const lowValue = hasLow ? object[low] : undefined;
    const hasHigh = high in object;
    if (hasHigh) object[low] = object[high];
    else if (hasLow) delete object[low];
    if (hasLow) object[high] = lowValue;
    else if (hasHigh) delete object[high];
  }
  return object;
}

function arrayToReversed() {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const result = $arrayCreate(length);
  for (let i = 0; i < length; i++) $arrayPut(result, i, object[length - 1 - i]);
  return result;
}

function arrayWith(position, value) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const relative = $arrayToInteger(position);
  const index = relative < 0 ? length + relative : relative;
  if (index < 0 || index >= length) $throwError('RangeError', `Invalid index : ${relative}`);
  const result = $arrayCreate(length);
  for (let i = 0; i < length; i++) $arrayPut(result, i, i === index ? value : object[i]);
  return result;
}

function arrayJoin(separator) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const glue = separator === undefined ? ',' : `${separator}`;
  return $arrayIsBeingJoined(object) ? '' : $arrayJoinElements(object, length, glue, false);
}

function arrayToLocaleString(locales, options) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  return $arrayIsBeingJoined(object) ? '' : $arrayJoinElements(object, length, ',', true, locales, options);
}

// `arrayIsBeingJoined` looks for this function's frames, and at their first argument.
function arrayJoinElements(object, length, glue, localised, locales, options) {
  if (length > 4294967295) $throwError('TypeError', 'Invalid array length');
  let text = '';
  for (let i = 0; i < length; i++) {
    if (i > 0) text += glue;
    const element = object[i];
    if (element === undefined || element === null) continue;
    text += `${localised ? element.toLocaleString(locales, options) : element}`;
  }
  return text;
}

function arrayToString() {
  const object = $toObject(this);
  const join = object.join;
  return typeof join === 'function' ? $call(join, object) : $arrayDefaultToString(object);
}
