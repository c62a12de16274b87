// String's methods that may call the script.

function stringRaw(template, ...values) {
  const pieces = $toObject($toObject(template).raw);
  const count = $arrayToLength(pieces.length);
  let text = '';
  for (let i = 0; i < count; i++) {
    text += `${pieces[i]}`;
    if (i + 1 < count && i < values.length) text += `${values[i]}`;
  }
  return text;
}

// The method with which a pattern object does the work itself, if it has one.
function stringPatternMethod(pattern, symbol) {
  const method = $isObject(pattern) ? (pattern[symbol] ?? undefined) : undefined;
  if (method !== undefined) $arrayCheckCallback(method);
  return method;
}

function stringSplit(separator, limit) {
  $stringCheckReceiver(this, 'split');
  const method = $stringPatternMethod(separator, Symbol.split);
  return method ? $call(method, separator, this, limit) : $stringSplitText(this, separator, limit);
}

function stringReplace(pattern, replacement) {
  $stringCheckReceiver(this, 'replace');
  return $stringSubstitute(this, pattern, replacement, false);
}

function stringReplaceAll(pattern, replacement) {
  $stringCheckReceiver(this, 'replaceAll');
  return $stringSubstitute(this, pattern, replacement, true);
}

function stringSubstitute(subject, pattern, replacement, all) {
  const method = $stringPatternMethod(pattern, Symbol.replace);
  if (method) return $call(method, pattern, subject, replacement);
  if (typeof replacement !== 'function') return $stringReplaceText(subject, pattern, replacement, all);
  const text = `${subject}`;
  const wanted = `${pattern}`;
  let result = '';
  let done = 0;
  let at = $stringFind(text, wanted, 0);
  while (at >= 0) {
    result += `${$stringSlice(text, done, at)}${replacement(wanted, at, text)}`;
    done = at + wanted.length;
    at = all ? $stringFind(text, wanted, at + (wanted.length || 1)) : -1;
  }
  return result + $stringSlice(text, done, text.length);
}
