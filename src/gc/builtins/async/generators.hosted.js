// An async generator answers its requests one at a time. A `mode` is a `Resume`: 0 next, 1 throw, 2 return.

function asyncGeneratorNext(value) {
  return $requestOfGenerator(this, value, 0, 'next');
}

function asyncGeneratorThrow(value) {
  return $requestOfGenerator(this, value, 1, 'throw');
}

function asyncGeneratorReturn(value) {
  return $requestOfGenerator(this, value, 2, 'return');
}

function requestOfGenerator(generator, value, mode, name) {
  const promise = $newPromise();
  if (!$isAsyncGenerator(generator)) {
    const message = `${name} method called on incompatible receiver ${$describe(generator)}`;
    return $rejectPromise(promise, new TypeError(message));
  }
  $appendToList($outletOf(generator), { promise, value, mode });
  $serveRequests(generator);
  return promise;
}

function serveRequests(generator) {
  const requests = $outletOf(generator);
  while (requests.length > 0 && !$isGeneratorBusy(generator)) {
    const { value, mode } = requests[0];
    $setGeneratorBusy(generator, true);
    if (!$isGeneratorFinished(generator)) $resumeCoroutine(generator, value, mode);
    else if (mode === 0) $finishAsyncGenerator(generator, undefined);
    else if (mode === 1) $failAsyncGenerator(generator, value);
    else $returnFromFinished(generator, value);
  }
}

function returnFromFinished(generator, value) {
  const answer = (finish) => (outcome) => {
    finish(generator, outcome);
    $serveRequests(generator);
  };
  try {
    $react($promiseOf(Promise, value), answer(finishAsyncGenerator), answer(failAsyncGenerator));
  } catch (error) {
    $failAsyncGenerator(generator, error);
  }
}

// The job that resumes an async generator after an `await`.
function continueAsyncGenerator(generator, value, mode) {
  $resumeCoroutine(generator, value, mode);
  $serveRequests(generator);
}

function asyncYield(value, generator) {
  $resolvePromise($takeRequest(generator).promise, { value, done: false });
  $setGeneratorBusy(generator, false);
}

function finishAsyncGenerator(generator, value) {
  $setGeneratorFinished(generator, true);
  $resolvePromise($takeRequest(generator).promise, { value, done: true });
  $setGeneratorBusy(generator, false);
}

function failAsyncGenerator(generator, error) {
  $setGeneratorFinished(generator, true);
  $rejectPromise($takeRequest(generator).promise, error);
  $setGeneratorBusy(generator, false);
}
