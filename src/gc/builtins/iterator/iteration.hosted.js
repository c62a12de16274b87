function iterate(iterable) {
  const method = iterable === undefined || iterable === null ? undefined : iterable[Symbol.iterator];
  if (typeof method !== 'function') $throwNotIterable(iterable);
  const iterator = $call(method, iterable);
  if (!$isObject(iterator)) $throwError('TypeError', 'Result of the Symbol.iterator method is not an object');
  return $stepsNatively(iterator) ? iterator : { iterator, next: iterator.next, done: false };
}

function throwNotIterable(value) {
  const blame = $blameIterated();
  if (blame !== undefined) $throwError('TypeError', blame);
  const reason = 'cannot read property Symbol(Symbol.iterator)';
  $throwError('TypeError', `${$describeWithType(value)} is not iterable (${reason})`);
}

function stepIteration(iteration, skipsValue) {
  if ($isBuiltinIterator(iteration)) return $stepArrayLike(iteration);
  if (iteration.done) return $endOfIteration();
  // An iterator that throws is not closed, so it counts as done until it has given a value.
  iteration.done = true;
  const next = iteration.next;
  if (typeof next !== 'function') $requireMethod(next);
  const result = $call(next, iteration.iterator);
  if (!$isObject(result)) $throwError('TypeError', `Iterator result ${$describe(result)} is not an object`);
  if (result.done) return $endOfIteration();
  const value = skipsValue ? undefined : result.value;
  iteration.done = false;
  return value;
}

function iterationValue(iteration) {
  const value = $stepIteration(iteration);
  return $isEndOfIteration(value) ? undefined : value;
}

// An elision in an array pattern, which does not read the result's `value`.
function skipIteration(iteration) {
  $stepIteration(iteration, true);
}

function iterationRest(iteration) {
  const rest = $adopt($newList());
  for (;;) {
    const value = $stepIteration(iteration);
    if ($isEndOfIteration(value)) return rest;
    $appendToList(rest, value);
  }
}

function closeIteration(iteration) {
  let iterator = iteration;
  if (!$isBuiltinIterator(iteration)) {
    if (iteration.done) return;
    iteration.done = true;
    iterator = iteration.iterator;
  }
  const close = iterator.return;
  if (close === undefined || close === null) return;
  const result = $call($requireMethod(close), iterator);
  if (!$isObject(result)) $throwError('TypeError', `Iterator result ${$describe(result)} is not an object`);
}

function abortIteration(iteration) {
  try {
    $closeIteration(iteration);
  } catch {
    // The exception that is already in flight wins.
  }
}

function appendAll(array, iterable) {
  for (const value of iterable) $appendToList(array, value);
  return array;
}

// `for...in` where there is a proxy. As in Node, it is asked whether a key is enumerable when that key's turn comes.
function iterateKeys(value) {
  const object = $toObject(value);
  const names = $newList();
  const seen = { __proto__: null };
  for (let link = object; link !== null; link = $getPrototypeOf(link)) {
    const keys = $ownPropertyKeys(link);
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (typeof key === 'symbol' || seen[key]) continue;
      seen[key] = true;
      if ($isProxy(link) || $hasEnumerableKey(link, key)) $appendToList(names, key);
    }
  }
  return { iterator: { object, names, index: 0 }, next: nextEnumerableName, done: false };
}

function nextEnumerableName() {
  while (this.index < this.names.length) {
    const key = this.names[this.index++];
    let descriptor;
    for (let link = this.object; link !== null; link = $getPrototypeOf(link)) {
      if ((descriptor = $getOwnProperty(link, key))) break;
    }
    if (descriptor?.enumerable) return { value: `${key}`, done: false };
  }
  return { value: undefined, done: true };
}
