function objectToString() {
  if (this === undefined) return '[object Undefined]';
  if (this === null) return '[object Null]';
  const object = $toObject(this);
  const tag = object[Symbol.toStringTag];
  return `[object ${typeof tag === 'string' ? tag : $builtinTag(object)}]`;
}

function objectToLocaleString() {
  if (this === undefined || this === null) {
    $throwError('TypeError', 'Object.prototype.toLocaleString called on null or undefined');
  }
  return $call($requireMethod(this.toString), this);
}
