function exitProcess(status) {
  if (status !== undefined) process.exitCode = status;
  if ($listensTo('exit')) $announceExit(process.exitCode ?? 0);
  $stopScript(process.exitCode ?? 0);
}

// A listener may itself call `process.exit`.
function announceExit(status) {
  if (process._exiting) return;
  process._exiting = true;
  $setEnding(true);
  $call(process.emit, process, 'exit', status);
}

function writeChunk(chunk, encoding, callback) {
  return $builtInExport('process/output', 'writeChunk')(chunk, encoding, callback);
}

// All the time that passes counts as the script's own.
function cpuUsage(earlier) {
  return $adopt({ user: Math.round(performance.now() * 1000) - (earlier?.user ?? 0), system: 0 });
}
