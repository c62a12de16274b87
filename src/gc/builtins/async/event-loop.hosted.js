// Node runs an ES module from a promise job, so after one the other promise jobs come before the first ticks.
function runEventLoop(afterModule) {
  if (afterModule) while ($hasJob()) $runJob();
  do {
    do $finishTurn();
    while ($runTask());
    if (!$listensTo('beforeExit')) break;
    $call(process.emit, process, 'beforeExit', process.exitCode ?? 0);
    $finishTurn();
  } while ($hasTimer());
  $requireMainFinished();
  if ($listensTo('exit')) $announceExit(process.exitCode ?? 0);
}

function finishTurn() {
  do {
    do {
      while ($hasTick()) $runTick();
      while ($hasJob()) $runJob();
    } while ($hasTick());
  } while ($endTurn());
}

function runAfterException(error) {
  $reportException(error, 'uncaughtException');
  // eslint-disable-next-line no-useless-assignment -- This call lasts to the end, and must not keep the error.
  error = undefined;
  $runEventLoop(false);
}

function reportException(error, origin) {
  $setEnding(true);
  $call(process.emit, process, 'uncaughtExceptionMonitor', error, origin);
  $call(process.emit, process, 'uncaughtException', error, origin);
  $setEnding(false);
}

function reportRejection(reason, promise) {
  if (!$call(process.emit, process, 'unhandledRejection', reason, promise))
    $reportException($builtInExport('process/events', 'rejectionError')(reason), 'unhandledRejection');
  return true;
}

function runTimer(timer) {
  const began = $wholeMilliseconds();
  if ($survivesExceptions()) return $runSurvivingTimer(timer, began);
  $callTimer(timer);
  $repeatTimer(timer, began);
  return true;
}

// For a script that handles uncaught exceptions: an interval repeats even if its callback throws.
function runSurvivingTimer(timer, began) {
  try {
    $callTimer(timer);
  } finally {
    $repeatTimer(timer, began);
  }
  return true;
}

// The list holds pairs: a registry, then one of its registrations.
function finalizeAll(list) {
  for (let i = 0; i < list.length; i += 2) {
    if ($withdraw(list[i], list[i + 1])) $finalize(list[i], list[i + 1]);
  }
  return true;
}

function withdrawAll(registry, registrations) {
  let hasRemoved = false;
  for (let i = 0; i < registrations.length; i++)
    hasRemoved = $withdraw(registry, registrations[i]) || hasRemoved;
  return hasRemoved;
}
