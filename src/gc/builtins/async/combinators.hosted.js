// `follow` is called with each promise, and once more when there are no more.
function combinePromises(Constructor, iterable, follow) {
  const capability = $newCapability(Constructor);
  try {
    const resolve = Constructor.resolve;
    if (typeof resolve !== 'function')
      $throwError('TypeError', 'Promise resolve or reject function is not callable');
    for (const value of iterable) follow(capability, false, $call(resolve, Constructor, value));
    follow(capability, true, undefined);
  } catch (error) {
    $call(capability.reject, undefined, error);
  }
  return capability.promise;
}

// Gathers one outcome of each promise. `subscribe` is given a function that records it, which works only once.
function gatherPromises(Constructor, iterable, subscribe, finish) {
  const outcomes = $adopt($newList());
  let remaining = 1;
  return $combinePromises(Constructor, iterable, (capability, isLast, promise) => {
    if (isLast) return --remaining === 0 ? finish(capability, outcomes, true) : undefined;
    const index = outcomes.length;
    let isRecorded = false;
    $appendToList(outcomes, undefined);
    remaining++;
    subscribe(promise, capability, (outcome) => {
      if (isRecorded) return undefined;
      isRecorded = true;
      outcomes[index] = outcome;
      return --remaining === 0 ? finish(capability, outcomes, false) : undefined;
    });
  });
}

function resolveGathered({ resolve }, outcomes) {
  return resolve(outcomes);
}

function promiseAll(iterable) {
  $requireObjectFor(this, 'Promise.all');
  return $gatherPromises(
    this,
    iterable,
    (promise, { reject }, record) => promise.then(record, reject),
    resolveGathered,
  );
}

function promiseAllSettled(iterable) {
  $requireObjectFor(this, 'Promise.allSettled');
  const subscribe = (promise, _capability, record) =>
    promise.then(
      (value) => record($adopt({ status: 'fulfilled', value })),
      (reason) => record($adopt({ status: 'rejected', reason })),
    );
  return $gatherPromises(this, iterable, subscribe, resolveGathered);
}

function promiseAny(iterable) {
  $requireObjectFor(this, 'Promise.any');
  const finish = ({ reject }, reasons, isCombining) => {
    const error = new AggregateError(reasons, 'All promises were rejected');
    if (isCombining) throw error;
    return reject(error);
  };
  return $gatherPromises(
    this,
    iterable,
    (promise, { resolve }, record) => promise.then(resolve, record),
    finish,
  );
}

function promiseRace(iterable) {
  $requireObjectFor(this, 'Promise.race');
  return $combinePromises(this, iterable, ({ resolve, reject }, isLast, promise) => {
    if (!isLast) promise.then(resolve, reject);
  });
}
