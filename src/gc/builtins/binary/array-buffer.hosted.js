function arrayBufferConstruct(length, options) {
  return $newArrayBuffer(length, options.maxByteLength, new.target);
}

function arrayBufferSlice(start, end) {
  const length = $slicedLength(this);
  const from = $arrayPosition(start, length);
  const count = $arrayToLength($arrayPosition(end, length, length) - from);
  const result = new ($binarySpecies(this, ArrayBuffer))(count);
  const room = $slicedLength(result);
  if (result === this)
    $throwError('TypeError', 'ArrayBuffer subclass returned this from species constructor');
  if (room < count) $throwError('TypeError', 'ArrayBuffer subclass returned too small a buffer');
  // Throws if the script's code has detached the buffer meanwhile.
  $slicedLength(this);
  return $copyBytes(result, this, from, count);
}

// The standard's SpeciesConstructor.
function binarySpecies(object, original) {
  const constructor = object.constructor;
  if (constructor === undefined) return original;
  if (!$isObject(constructor)) $throwError('TypeError', 'The .constructor property is not an object');
  const species = constructor[Symbol.species] ?? original;
  if (!$isConstructor(species))
    $throwError('TypeError', 'object.constructor[Symbol.species] is not a constructor');
  return species;
}
