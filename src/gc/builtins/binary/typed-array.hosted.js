function typedFromObject(type, prototype, source) {
  const values = $typedSourceValues(source);
  const length = $arrayToLength(values.length);
  const array = $typedAllocate(type, prototype, length);
  for (let i = 0; i < length; i++) array[i] = values[i];
  return array;
}

// A list of all that an iterable yields; anything else is taken for an array-like.
function typedSourceValues(source) {
  const iterate = source[Symbol.iterator];
  if (iterate === undefined || iterate === null) return $toObject(source);
  $requireMethod(iterate);
  return $appendAll($newList(), { [Symbol.iterator]: () => $call(iterate, source) });
}

function typedFrom(source, mapper, self) {
  if (!$isConstructor(this)) $throwError('TypeError', `${$describe(this)} is not a constructor`);
  if (mapper !== undefined) $arrayCheckCallback(mapper);
  const values = $typedSourceValues(source);
  const length = $arrayToLength(values.length);
  const array = $typedCreate(this, length, 'from');
  for (let i = 0; i < length; i++)
    array[i] = mapper === undefined ? values[i] : $call(mapper, self, values[i], i);
  return array;
}

function typedOf(...values) {
  if (!$isConstructor(this)) $throwError('TypeError', `${$describe(this)} is not a constructor`);
  const array = $typedCreate(this, values.length, 'of');
  for (let i = 0; i < values.length; i++) array[i] = values[i];
  return array;
}

function typedCreate(constructor, length, method) {
  const array = new constructor(length);
  if ($typedValidLength(array, method) < length) {
    $throwError('TypeError', 'Derived TypedArray constructor created an array which was too small');
  }
  return array;
}

function typedSpeciesCreate(original, length, method) {
  const array = $typedCreate($binarySpecies(original, $typedConstructor(original)), length, method);
  return $typedRequireSameContent(array, original);
}
