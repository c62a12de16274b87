function awaitValue(value, coroutine) {
  const promise = $isPromise(value) ? $promiseOf(Promise, value) : $resolvePromise($newInnerPromise(), value);
  return $awaitPromise(promise, coroutine);
}

function finishAsyncCall(call, value) {
  return $resolvePromise($outletOf(call), value);
}
