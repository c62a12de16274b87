// Node runs a module from a promise job, so there the other jobs come before the first ticks.
function runEventLoop(afterModule) {
  if (afterModule) while ($hasJob()) $runJob();
  do {
    do {
      while ($hasTick()) $runTick();
      while ($hasJob()) $runJob();
    } while ($hasTick());
    $endTurn();
  } while ($runTask());
}

function runTimer(timer) {
  const began = $wholeMilliseconds();
  $callTimer(timer);
  $repeatTimer(timer, began);
  return true;
}

// The list has each registration after its registry.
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
