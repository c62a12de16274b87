function dateCall() {
  return $dateFullText($dateNow());
}

function dateToJson(key) {
  const object = $toObject(this);
  const time = $toPrimitive(object, 'number');
  if (typeof time === 'number' && time - time !== 0) return null;
  return $call($requireMethod(object.toISOString), object);
}

function dateToPrimitive(hint) {
  if (!$isObject(this)) {
    $throwError(
      'TypeError',
      `Method Date.prototype [ @@toPrimitive ] called on incompatible receiver ${$describe(this)}`,
    );
  }
  if (hint !== 'string' && hint !== 'number' && hint !== 'default') {
    $throwError('TypeError', `Invalid hint: ${$describe(hint)}`);
  }
  for (let attempt = 0; attempt < 2; attempt++) {
    const method = (hint === 'number') === (attempt === 0) ? this.valueOf : this.toString;
    if (typeof method !== 'function') continue;
    const result = $call(method, this);
    if (!$isObject(result)) return result;
  }
  $throwError('TypeError', 'Cannot convert object to primitive value');
}
