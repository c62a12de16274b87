function reflectApply(callee, self, values) {
  if (typeof callee !== 'function') {
    const subject = `${$describe(callee)}, which is ${callee === null ? 'null' : `a ${typeof callee}`}`;
    $throwError('TypeError', `Function.prototype.apply was called on ${subject} and not a function`);
  }
  return $callWithList(callee, self, $argumentList(values));
}

function reflectConstruct(callee, values, ...rest) {
  const newTarget = rest.length > 0 ? rest[0] : callee;
  if (!$isConstructor(callee)) $throwError('TypeError', `${$describe(callee)} is not a constructor`);
  if (!$isConstructor(newTarget)) $throwError('TypeError', `${$describe(newTarget)} is not a constructor`);
  return $constructWithList(callee, newTarget, $argumentList(values));
}

function reflectDefineProperty(target, key, attributes) {
  $reflectTarget(target, 'defineProperty');
  return $defineOwnProperty(target, $toPropertyKey(key), $snapshotDescriptor(attributes), false);
}

function reflectDeleteProperty(target, key) {
  return $deleteOwnProperty($reflectTarget(target, 'deleteProperty'), $toPropertyKey(key), false);
}

function reflectGetOwnPropertyDescriptor(target, key) {
  return $objectGetOwnPropertyDescriptor($reflectTarget(target, 'getOwnPropertyDescriptor'), key);
}

function reflectGetPrototypeOf(target) {
  return $getPrototypeOf($reflectTarget(target, 'getPrototypeOf'));
}

function reflectHas(target, key) {
  return key in $reflectTarget(target, 'has');
}

function reflectIsExtensible(target) {
  return $isExtensible($reflectTarget(target, 'isExtensible'));
}

function reflectOwnKeys(target) {
  return $keysForScript($ownPropertyKeys($reflectTarget(target, 'ownKeys')), true, true);
}

function reflectPreventExtensions(target) {
  return $preventExtensions($reflectTarget(target, 'preventExtensions'), false);
}

function reflectSetPrototypeOf(target, prototype) {
  return $setPrototypeOf($reflectTarget(target, 'setPrototypeOf'), $requirePrototype(prototype), false);
}
