// For each call that printing is waiting on, `calls` holds a callee, its `this`, its arguments, what tells it from
// others of the same two, and a place for the result.
function consoleCallBack(method, calls, answered, values) {
  for (let at = answered; at < calls.length; at += 5) {
    calls[at + 4] = $callWithList(calls[at], calls[at + 1], calls[at + 2]);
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

function consoleInspectCustom(
  method,
  depth,
  showHidden,
  showProxy,
  maxArrayLength,
  maxStringLength,
  breakLength,
) {
  const options = {
    stylize: $consoleStylizer(),
    showHidden,
    depth,
    colors: false,
    customInspect: true,
    showProxy,
    maxArrayLength,
    maxStringLength,
    breakLength,
    compact: 3,
    sorted: false,
    getters: false,
    numericSeparator: false,
  };
  const result = $call(method, this, depth, options, $consoleInspector());
  return $isObject(result) || result === null ? result : `${result}`;
}
