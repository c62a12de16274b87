// Resources wait in a linked list, newest first. The rest of the record is the state of their disposal.
function newResources() {
  return {
    newest: undefined,
    isDisposed: false,
    hasBegun: false,
    hasError: false,
    hasNewError: false,
    error: undefined,
    needsAwait: false,
    hasAwaited: false,
  };
}

function pushResource(resources, value, dispose, isAsync) {
  resources.newest = { value, dispose, isAsync, older: resources.newest };
}

function addResource(value, resources, isAsync) {
  if (value === undefined || value === null) {
    // There is nothing to call, but the block still awaits once on its way out.
    if (isAsync) $pushResource(resources, undefined, undefined, true);
    return value;
  }
  if (!$isObject(value)) $throwError('TypeError', 'An object is expected with `using` declarations');
  $pushResource(resources, value, isAsync ? $asyncDisposerOf(value) : $disposerOf(value), isAsync);
  return value;
}

function disposerOf(value) {
  const dispose = value[Symbol.dispose];
  if (typeof dispose !== 'function') $throwError('TypeError', 'Symbol(Symbol.dispose) is not a function');
  return dispose;
}

function asyncDisposerOf(value) {
  const dispose = value[Symbol.asyncDispose];
  if (typeof dispose === 'function') return dispose;
  if (dispose !== undefined && dispose !== null)
    $throwError('TypeError', 'Symbol(Symbol.asyncDispose) is not a function');
  const disposeNow = $disposerOf(value);
  return () => {
    // What it returns is not waited for, and what it throws is a rejection.
    try {
      $call(disposeNow, value);
    } catch (error) {
      return $rejectPromise($newInnerPromise(), error);
    }
  };
}

// An error from before the disposal began is thrown again by the block itself, unless another suppresses it.
function noteOutcome(value, isThrown, resources) {
  if (!isThrown) return;
  resources.error = resources.hasError
    ? new SuppressedError(value, resources.error, 'An error was suppressed during disposal')
    : value;
  resources.hasError = true;
  resources.hasNewError = resources.hasBegun;
}

function disposeUntilAwait(resources) {
  resources.hasBegun = true;
  for (;;) {
    const resource = resources.newest;
    if (resources.needsAwait && !resources.hasAwaited && !resource?.isAsync) {
      resources.needsAwait = false;
      return undefined;
    }
    if (resource === undefined) break;
    resources.newest = resource.older;
    if (resource.dispose === undefined) {
      resources.needsAwait = true;
      continue;
    }
    try {
      const result = $call(resource.dispose, resource.value);
      if (!resource.isAsync) continue;
      resources.hasAwaited = true;
      return result;
    } catch (error) {
      $noteOutcome(error, true, resources);
    }
  }
  const { error } = resources;
  resources.error = undefined;
  if (resources.hasNewError) throw error;
  return resources;
}

// `type` is the name of the stack's class, and `member` that of the method that wants its resources.
function openResources(stack, type, member) {
  const resources = $resourcesOf(stack, type, member);
  if (resources.isDisposed)
    $throwError(
      'ReferenceError',
      `Cannot call ${type}.prototype.${member} on an already-disposed DisposableStack`,
    );
  return resources;
}

function stackAdopt(stack, type, value, onDispose) {
  const resources = $openResources(stack, type, 'adopt');
  $arrayCheckCallback(onDispose);
  $pushResource(resources, undefined, () => onDispose(value), type === 'AsyncDisposableStack');
  return value;
}

function stackDefer(stack, type, onDispose) {
  const resources = $openResources(stack, type, 'defer');
  $arrayCheckCallback(onDispose);
  $pushResource(resources, undefined, onDispose, type === 'AsyncDisposableStack');
}

function stackMove(stack, type) {
  const resources = $openResources(stack, type, 'move');
  const moved = $newResources();
  moved.newest = resources.newest;
  resources.newest = undefined;
  resources.isDisposed = true;
  return $newDisposableStack(undefined, type, moved);
}

function stackUse(stack, type, value) {
  return $addResource(value, $openResources(stack, type, 'use'), type === 'AsyncDisposableStack');
}

function stackIsDisposed(stack, type) {
  return $resourcesOf(stack, type, 'disposed').isDisposed;
}

function stackConstruct(newTarget, type) {
  return $newDisposableStack(newTarget, type, $newResources());
}

function stackDispose() {
  const resources = $resourcesOf(this, 'DisposableStack', 'dispose');
  if (resources.isDisposed) return;
  resources.isDisposed = true;
  $disposeUntilAwait(resources);
}

function stackDisposeAsync() {
  return (async () => {
    const resources = $resourcesOf(this, 'AsyncDisposableStack', 'disposeAsync');
    if (resources.isDisposed) return;
    resources.isDisposed = true;
    for (let next = $disposeUntilAwait(resources); next !== resources; next = $disposeUntilAwait(resources)) {
      try {
        await next;
      } catch (error) {
        $noteOutcome(error, true, resources);
      }
    }
  })();
}
