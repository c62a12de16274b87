// `calls` has five entries for each call that formatting is waiting on: the callee, its `this`, its arguments, a key
// that distinguishes it from other calls with that callee and `this`, and a place for the result.
function formatCallBack(method, calls, answered, values) {
  for (let at = answered; at < calls.length; at += 5) {
    calls[at + 4] = $callWithList(calls[at], calls[at + 1], calls[at + 2]);
  }
  return formatResume(method, calls, values);
}

function formatJson() {
  try {
    return formatStringify(this);
  } catch (error) {
    if (formatIsCircularity(error)) return '[Circular]';
    throw error;
  }
}

// The value in a list of one, or else the message of what the getter threw.
function formatGetter(getter) {
  try {
    return [$call(getter, this)];
  } catch (error) {
    return `${error?.message}`;
  }
}

function formatSort(entries) {
  return $call($formatSorter(), entries, this);
}

function formatStylize(text, style) {
  return `${$call(this, undefined, text, style)}`;
}

function inspectSetDefaults(options) {
  Object.assign($inspectDefaultsFor(options), options);
}
