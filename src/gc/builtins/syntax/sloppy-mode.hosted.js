function holderOfName(object, name) {
  if (!(name in object)) return undefined;
  const unscopables = object[Symbol.unscopables];
  return $isObject(unscopables) && unscopables[name] ? undefined : object;
}

function requireName(object, name) {
  if (!(name in object)) $throwError('ReferenceError', `${name} is not defined`);
  return object;
}
