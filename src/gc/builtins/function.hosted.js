function functionApply(self, arrayLike) {
  const count = $argumentCount(arrayLike.length);
  const list = $newList();
  for (let i = 0; i < count; i++) $appendToList(list, arrayLike[i]);
  return $callWithList(this, self, list);
}

function functionBind(self, ...values) {
  return $newBound(this, self, values, $hasOwnKey(this, 'length') ? this.length : 0, this.name);
}

function functionHasInstance(value) {
  if (typeof this !== 'function') return false;
  const target = $boundTarget(this);
  if (target !== undefined) return value instanceof target;
  return $isObject(value) && $hasPrototype(value, this.prototype);
}

function instanceOf(value, target) {
  const handler = target[Symbol.hasInstance];
  if (handler !== undefined && handler !== null) return !!$call($requireMethod(handler), target, value);
  if (typeof target !== 'function')
    $throwError('TypeError', "Right-hand side of 'instanceof' is not callable");
  return $call(functionHasInstance, target, value);
}
