function functionApply(self, arrayLike) {
  return $callWithList(this, self, $argumentList(arrayLike));
}

function argumentList(arrayLike) {
  const count = $argumentCount(arrayLike.length);
  const list = $newList();
  for (let i = 0; i < count; i++) $appendToList(list, arrayLike[i]);
  return list;
}

function functionBind(self, ...values) {
  const prototype = $getPrototypeOf(this);
  return $newBound(this, self, values, prototype, $hasOwnKey(this, 'length') ? this.length : 0, this.name);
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

function hasPrototype(object, prototype) {
  for (let link = $getPrototypeOf(object); link !== null; link = $getPrototypeOf(link)) {
    if (link === prototype) return true;
  }
  return false;
}
