// Array's methods that call the script for each element.

function arrayForEach(callback, self) {
  const object = $arrayReceiver(this, 'forEach');
  const length = $arrayToLength(object.length);
  $arrayCheckCallback(callback);
  for (let i = 0; i < length; i++) {
    if (i in object) $call(callback, self, object[i], i, object);
  }
}

function arrayMap(callback, self) {
  const object = $arrayReceiver(this, 'map');
  const length = $arrayToLength(object.length);
  $arrayCheckCallback(callback);
  const result = $arraySpeciesCreate(object, length);
  for (let i = 0; i < length; i++) {
    if (i in object) $arrayPut(result, i, $call(callback, self, object[i], i, object));
  }
  return result;
}

function arrayFilter(callback, self) {
  const object = $arrayReceiver(this, 'filter');
  const length = $arrayToLength(object.length);
  $arrayCheckCallback(callback);
  const result = $arraySpeciesCreate(object, 0);
  for (let i = 0, kept = 0; i < length; i++) {
    if (!(i in object)) continue;
    const element = object[i];
    if ($call(callback, self, element, i, object)) $arrayPut(result, kept++, element);
  }
  return result;
}

function arrayEvery(callback, self) {
  const object = $arrayReceiver(this, 'every');
  const length = $arrayToLength(object.length);
  $arrayCheckCallback(callback);
  for (let i = 0; i < length; i++) {
    if (i in object && !$call(callback, self, object[i], i, object)) return false;
  }
  return true;
}

function arraySome(callback, self) {
  const object = $arrayReceiver(this, 'some');
  const length = $arrayToLength(object.length);
  $arrayCheckCallback(callback);
  for (let i = 0; i < length; i++) {
    if (i in object && $call(callback, self, object[i], i, object)) return true;
  }
  return false;
}

function arrayFind(callback, self) {
  return $arraySearch($arrayReceiver(this, 'find'), callback, self, 1, false);
}

function arrayFindIndex(callback, self) {
  return $arraySearch($arrayReceiver(this, 'findIndex'), callback, self, 1, true);
}

function arrayFindLast(callback, self) {
  return $arraySearch($arrayReceiver(this, 'findLast'), callback, self, -1, false);
}

function arrayFindLastIndex(callback, self) {
  return $arraySearch($arrayReceiver(this, 'findLastIndex'), callback, self, -1, true);
}

function arraySearch(object, callback, self, step, wantsIndex, length) {
  length ??= $arrayToLength(object.length);
  $arrayCheckCallback(callback);
  const end = step > 0 ? length : -1;
  for (let i = step > 0 ? 0 : length - 1; i !== end; i += step) {
    const element = object[i];
    if ($call(callback, self, element, i, object)) return wantsIndex ? i : element;
  }
  return wantsIndex ? -1 : undefined;
}

function arrayReduce(callback, ...initial) {
  return $arrayFold($arrayReceiver(this, 'reduce'), callback, initial, 1);
}

function arrayReduceRight(callback, ...initial) {
  return $arrayFold($arrayReceiver(this, 'reduceRight'), callback, initial, -1);
}

function arrayFold(object, callback, initial, step) {
  const length = $arrayToLength(object.length);
  $arrayCheckCallback(callback);
  let started = initial.length > 0;
  let total = started ? initial[0] : undefined;
  const end = step > 0 ? length : -1;
  for (let i = step > 0 ? 0 : length - 1; i !== end; i += step) {
    if (!(i in object)) continue;
    total = started ? $call(callback, undefined, total, object[i], i, object) : object[i];
    started = true;
  }
  if (!started) $throwError('TypeError', 'Reduce of empty array with no initial value');
  return total;
}

function arrayFlat(depth) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  const levels = depth === undefined ? 1 : $arrayToInteger(depth);
  const result = $arraySpeciesCreate(object, 0);
  $arrayFlatten(result, 0, object, length, levels);
  return result;
}

function arrayFlatMap(callback, self) {
  const object = $toObject(this);
  const length = $arrayToLength(object.length);
  if (typeof callback !== 'function') $throwError('TypeError', 'flatMap mapper function is not callable');
  const result = $arraySpeciesCreate(object, 0);
  $arrayFlatten(result, 0, object, length, 1, callback, self);
  return result;
}

// Returns the next free index of `target`.
function arrayFlatten(target, next, source, length, levels, callback, self) {
  for (let i = 0; i < length; i++) {
    if (!(i in source)) continue;
    const element = callback === undefined ? source[i] : $call(callback, self, source[i], i, source);
    if (levels > 0 && $arrayIsArray(element))
      next = $arrayFlatten(target, next, element, $arrayToLength(element.length), levels - 1);
    else $arrayPut(target, next++, element);
  }
  return next;
}
