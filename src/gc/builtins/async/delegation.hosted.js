// What `yield*` and `for await` need of an iterator. A `mode` is a `Resume`: 0 next, 1 throw, 2 return.

function openIterator(iterable) {
  const method = iterable?.[Symbol.iterator];
  if (typeof method !== 'function') $throwNotIterable(iterable);
  return $recordOfIterator($call(method, iterable), 'iterator');
}

function openAsyncIterator(iterable) {
  const method = iterable[Symbol.asyncIterator];
  if (method !== undefined && method !== null) {
    return $recordOfIterator($call($requireMethod(method), iterable), 'asyncIterator');
  }
  const plain = iterable[Symbol.iterator];
  if (typeof plain !== 'function')
    $throwError('TypeError', `${$subjectOfCaller(iterable)} is not async iterable`);
  const record = $recordOfIterator($call(plain, iterable), 'iterator');
  const stepper =
    (mode) =>
    (...values) =>
      $stepAsIfAsync(record, mode, values);
  const iterator = { next: stepper(0), throw: stepper(1), return: stepper(2) };
  return { iterator, next: iterator.next };
}

function recordOfIterator(iterator, symbol) {
  if (!$isObject(iterator))
    $throwError('TypeError', `Result of the Symbol.${symbol} method is not an object`);
  return { iterator, next: iterator.next };
}

function iteratorMethod({ iterator, next }, mode) {
  const method = mode === 0 ? next : mode === 1 ? iterator.throw : iterator.return;
  if (typeof method === 'function') return method;
  return mode !== 0 && (method === undefined || method === null) ? undefined : $requireMethod(method);
}

function stepAsIfAsync(record, mode, values) {
  const promise = $newInnerPromise();
  const sent = values.length > 0 ? values[0] : undefined;
  try {
    const method = $iteratorMethod(record, mode);
    const iteration = { iterator: record.iterator, done: false };
    if (method === undefined) {
      if (mode === 2) return $resolvePromise(promise, { value: sent, done: true });
      $closeIteration(iteration);
      $throwError('TypeError', "The iterator does not provide a 'throw' method.");
    }
    const result = $requireResult($callWithList(method, record.iterator, values));
    const done = !!result.done;
    iteration.done = done || mode === 2;
    return $awaitIterated(promise, iteration, result.value, done);
  } catch (error) {
    return $rejectPromise(promise, error);
  }
}

// A loop does not close an iterator whose `next` fails, so one that yields a rejection is closed here.
function awaitIterated(promise, iteration, value, done) {
  const fail = (error) => {
    $abortIteration(iteration);
    throw error;
  };
  try {
    return $react(
      $promiseOf(Promise, value),
      (value) => ({ value, done }),
      iteration.done ? undefined : fail,
      promise,
    );
  } catch (error) {
    fail(error);
  }
}

function asyncIteratorDispose() {
  const promise = $newPromise();
  try {
    const close = this.return;
    if (close === undefined || close === null) return $resolvePromise(promise, undefined);
    return $react(
      $promiseOf(Promise, $call($requireMethod(close), this, undefined)),
      () => {},
      undefined,
      promise,
    );
  } catch (error) {
    return $rejectPromise(promise, error);
  }
}
