// Gives a promise if the module, or the cycle that it is in, has yet to finish.
function runEsModule(module) {
  if ($beginModule(module)) $call($moduleEntry(module), undefined);
  return $evaluationPromise(module);
}

function evaluateImport(request) {
  const importer = $runningModule();
  const module = $requestedModule(importer, request);
  if (!$isEsModule(module)) return $importCommonJs(module);
  if ($beginModule(module)) $call($moduleEntry(module), undefined);
  $noteImport(importer, module);
}

function watchModule(call) {
  $whenSettled($outletOf(call), $runningModule());
}

// Separate from `watchModule`, so that the closures below do not keep its `call` alive.
function whenSettled(promise, module) {
  $react(
    promise,
    () => $moduleFulfilled(module),
    (error) => $moduleRejected(module, error),
  );
}

function moduleFulfilled(finished) {
  $fulfilModule(finished);
  $releaseWaiters(finished);
  for (let module = $takeReadyModule(); module !== undefined; module = $takeReadyModule()) {
    try {
      $call($moduleEntry(module), undefined, false);
      // A body with an `await` has called `watchModule`, which fulfils the module later.
      if (!$hasTopLevelAwait(module)) $fulfilModule(module);
    } catch (error) {
      $moduleRejected(module, error);
    }
  }
}

function moduleRejected(module, error) {
  if (!$rejectModule(module, error)) return;
  for (let i = 0; $waiterOf(module, i) !== undefined; i++) $moduleRejected($waiterOf(module, i), error);
}
