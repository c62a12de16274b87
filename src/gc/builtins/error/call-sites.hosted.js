// Gives the object the `stack` that the script's hook makes, unless it is frozen. Returns that if `isRead`.
function prepareStack(object, callSites, isRead) {
  const hook = Error.prepareStackTrace;
  const value = $call(typeof hook === 'function' ? hook : formatCallSites, Error, object, callSites);
  const descriptor = { __proto__: null, value, writable: true, enumerable: false, configurable: true };
  $defineOwnProperty(object, 'stack', descriptor, !isRead);
  return isRead ? value : undefined;
}

// The `Error.prepareStackTrace` that a run starts with, which a script's own may call.
function formatCallSites(error, callSites) {
  let text = $call(errorToString, error);
  for (let i = 0; i < callSites.length; i++) text += `\n    at ${callSites[i]}`;
  return text;
}
