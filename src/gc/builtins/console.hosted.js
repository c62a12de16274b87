// `calls` holds a callee, its `this` and a place for the result, for each call that printing is waiting on.
function consoleCallBack(method, calls, answered, values) {
  for (let at = answered; at < calls.length; at += 3) {
    calls[at + 2] = consoleCall(calls[at], calls[at + 1]);
  }
  return consoleResume(method, calls, values);
}

function consoleJson() {
  try {
    return consoleStringify(this);
  } catch (error) {
    if (consoleIsCircularity(error)) return '[Circular]';
    throw error;
  }
}
