// The functions that are handed to the script must have no name, so none is assigned to a variable.

function resolvePromise(promise, value) {
  if (value === promise)
    return $rejectPromise(promise, new TypeError('Chaining cycle detected for promise #<Promise>'));
  let then;
  try {
    then = value.then;
  } catch (error) {
    return $rejectPromise(promise, error);
  }
  return $resolvePromiseBy(promise, value, then);
}

function callWithResolvers(promise, callback, self) {
  let isResolved = false;
  try {
    $call(
      callback,
      self,
      (value) => {
        if (isResolved) return;
        isResolved = true;
        $resolvePromise(promise, value);
      },
      (reason) => {
        if (isResolved) return;
        isResolved = true;
        $rejectPromise(promise, reason);
      },
    );
  } catch (error) {
    if (!isResolved) $rejectPromise(promise, error);
    isResolved = true;
  }
  return promise;
}

function newCapability(Constructor) {
  if (!$isConstructor(Constructor))
    $throwError('TypeError', `${$describe(Constructor)} is not a constructor`);
  const capability = { promise: undefined, resolve: undefined, reject: undefined };
  capability.promise = new Constructor((resolve, reject) => {
    if (capability.resolve !== undefined || capability.reject !== undefined) {
      $throwError('TypeError', 'Promise executor has already been invoked with non-undefined arguments');
    }
    capability.resolve = resolve;
    capability.reject = reject;
  });
  if (typeof capability.resolve !== 'function' || typeof capability.reject !== 'function') {
    $throwError('TypeError', 'Promise resolve or reject function is not callable');
  }
  return capability;
}

function promiseSpecies(promise) {
  const constructor = promise.constructor;
  if (constructor === undefined) return Promise;
  if (!$isObject(constructor)) $throwError('TypeError', 'The .constructor property is not an object');
  const species = constructor[Symbol.species] ?? Promise;
  if ($isConstructor(species)) return species;
  $throwError('TypeError', 'object.constructor[Symbol.species] is not a constructor');
}

// The job of a reaction. `continues` is a promise, a capability or undefined.
function runReaction(handler, value, continues, isRejected) {
  if (continues === undefined) return handler?.(value);
  if (handler !== undefined) {
    try {
      value = handler(value);
      isRejected = false;
    } catch (error) {
      value = error;
      isRejected = true;
    }
  }
  if (!$isPromise(continues)) $call(isRejected ? continues.reject : continues.resolve, undefined, value);
  else if (isRejected) $rejectPromise(continues, value);
  else $resolvePromise(continues, value);
}

function promiseThen(onFulfilled, onRejected) {
  return $react(this, onFulfilled, onRejected, $newCapability($promiseSpecies(this))).promise;
}

function promiseCatch(onRejected) {
  return this.then(undefined, onRejected);
}

function promiseFinally(onFinally) {
  if (!$isObject(this)) $throwError('TypeError', 'Promise.prototype.finally called on a non-object');
  const Constructor = $promiseSpecies(this);
  if (typeof onFinally !== 'function') return this.then(onFinally, onFinally);
  return this.then(
    (value) => $promiseOf(Constructor, onFinally()).then(() => value),
    (reason) =>
      $promiseOf(Constructor, onFinally()).then(() => {
        throw reason;
      }),
  );
}

function promiseOf(Constructor, value) {
  if ($isPromise(value) && value.constructor === Constructor) return value;
  if (Constructor === Promise) return $resolvePromise($newPromise(), value);
  const { promise, resolve } = $newCapability(Constructor);
  resolve(value);
  return promise;
}

function promiseResolved(value) {
  if (!$isObject(this)) $throwError('TypeError', 'PromiseResolve called on non-object');
  return $promiseOf(this, value);
}

function promiseRejected(reason) {
  if (this === Promise) return $rejectPromise($newPromise(), reason);
  const { promise, reject } = $newCapability(this);
  reject(reason);
  return promise;
}

function promiseWithResolvers() {
  return $adopt($newCapability($requireObjectFor(this, 'Promise.withResolvers')));
}

function promiseTry(callback, ...values) {
  const { promise, resolve, reject } = $newCapability($requireObjectFor(this, 'Promise.try'));
  let result;
  try {
    result = $callWithList($requireMethod(callback), undefined, values);
  } catch (error) {
    reject(error);
    return promise;
  }
  resolve(result);
  return promise;
}
