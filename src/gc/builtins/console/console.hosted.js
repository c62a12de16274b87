// As in Node, a stream that fails does not make printing fail.
function consoleWrite(stream, line, callback) {
  try {
    stream.write(line, callback);
  } catch (error) {
    if (error instanceof RangeError && error.message === 'Maximum call stack size exceeded') throw error;
  }
}

function consoleCall(method, self, values) {
  $callWithList(method, self, values);
}

function consoleLog(values) {
  $callWithList(console.log, console, values);
}

function consoleGroup(...values) {
  if (values.length > 0) consoleLog(values);
  $consoleIndent();
}

// A task only names a stack for an inspector.
function consoleCreateTask() {
  return { run: consoleRunTask };
}

function consoleRunTask(action) {
  return action();
}

function consoleClass() {
  return $builtInExport('console/class', 'Console');
}
