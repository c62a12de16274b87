function iteratorFrom(source) {
  const iterator = $flattenableIterator(
    typeof source === 'string' ? source : $requireObjectFor(source, 'Iterator.from'),
  );
  const next = iterator.next;
  for (let link = $getPrototypeOf(iterator); link !== null; link = $getPrototypeOf(link)) {
    if (link === IteratorPrototype) return iterator;
  }
  return $newIteratorWrapper(iterator, next);
}

// An iterable's iterator. Anything else is taken to be an iterator itself.
function flattenableIterator(source) {
  const iterate = source[Symbol.iterator];
  if (iterate === undefined || iterate === null) return $requireIteratorOf(source, source);
  if (typeof iterate === 'function') return $requireIteratorOf(source, $call(iterate, source));
  const place = `property 'Symbol(Symbol.iterator)' of object '${$describe(source)}'`;
  $throwError('TypeError', `'${$describe(iterate)}' returned for ${place} is not a function`);
}

function requireIteratorOf(source, iterator) {
  if ($isObject(iterator)) return iterator;
  $throwError('TypeError', `${$describe(source)} is not iterable`);
}

function iteratorSetConstructor(value) {
  $shadowIteratorProperty(
    $requireObjectFor(this, 'set Iterator.prototype.constructor'),
    'constructor',
    value,
  );
}

function iteratorSetTag(value) {
  $requireObjectFor(this, 'set Iterator.prototype[Symbol.toStringTag]');
  $shadowIteratorProperty(this, Symbol.toStringTag, value);
}

// A setter that acts as if the prototype had a read-only property, which objects that inherit it may still override.
function shadowIteratorProperty(object, key, value) {
  if (object === IteratorPrototype) {
    $throwError(
      'TypeError',
      `Cannot assign to read only property '${$describe(key)}' of object '[object Object]'`,
    );
  }
  if ($hasOwnKey(object, key)) object[key] = value;
  else $createDataProperty(object, key, value);
}

function iteratorDispose() {
  const close = this.return;
  if (close !== undefined && close !== null) $call($requireMethod(close), this);
}

function checkIteratorCall(iterator, callback, name) {
  if (!$isObject(iterator)) $requireObjectFor(iterator, `Iterator.prototype.${name}`);
  if (typeof callback === 'function') return;
  $abortIteration({ iterator, done: false });
  $requireMethod(callback);
}

// Lets `for...of` step and close an iterator that need not be iterable.
function iterableOver(iterator) {
  return { [Symbol.iterator]: () => iterator };
}

function iteratorReduce(callback, ...initial) {
  $checkIteratorCall(this, callback, 'reduce');
  let total = initial.length > 0 ? initial[0] : undefined;
  let count = 0;
  for (const value of $iterableOver(this)) {
    total = count + initial.length === 0 ? value : callback(total, value, count);
    count++;
  }
  if (count + initial.length === 0)
    $throwError('TypeError', 'Reduce of a done iterator with no initial value');
  return total;
}

function iteratorToArray() {
  $requireObjectFor(this, 'Iterator.prototype.toArray');
  return $appendAll($adopt($newList()), $iterableOver(this));
}

function iteratorForEach(callback) {
  $checkIteratorCall(this, callback, 'forEach');
  let count = 0;
  for (const value of $iterableOver(this)) callback(value, count++);
}

function iteratorSome(callback) {
  $checkIteratorCall(this, callback, 'some');
  let count = 0;
  for (const value of $iterableOver(this)) if (callback(value, count++)) return true;
  return false;
}

function iteratorEvery(callback) {
  $checkIteratorCall(this, callback, 'every');
  let count = 0;
  for (const value of $iterableOver(this)) if (!callback(value, count++)) return false;
  return true;
}

function iteratorFind(callback) {
  $checkIteratorCall(this, callback, 'find');
  let count = 0;
  for (const value of $iterableOver(this)) if (callback(value, count++)) return value;
}
