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
  if (method !== undefined) $requireMethod(method);
  return method;
}

function stringIncludes(pattern, position) {
  return $stringCallWithLiteral('includes', this, pattern, position);
}

function stringStartsWith(pattern, position) {
  return $stringCallWithLiteral('startsWith', this, pattern, position);
}

function stringEndsWith(pattern, position) {
  return $stringCallWithLiteral('endsWith', this, pattern, position);
}

function stringCallWithLiteral(name, subject, pattern, position) {
  $stringCheckReceiver(subject, name);
  const text = `${subject}`;
  if ($regExpIsPattern(pattern)) {
    $throwError('TypeError', `First argument to String.prototype.${name} must not be a regular expression`);
  }
  return $stringCallOriginal(name, text, `${pattern}`, position);
}

function stringMatch(pattern) {
  $stringCheckReceiver(this, 'match');
  return $stringApplyPattern(this, pattern, Symbol.match, '');
}

function stringMatchAll(pattern) {
  $stringCheckReceiver(this, 'matchAll');
  $stringRequireGlobal(pattern, 'matchAll');
  return $stringApplyPattern(this, pattern, Symbol.matchAll, 'g');
}

function stringSearch(pattern) {
  $stringCheckReceiver(this, 'search');
  return $stringApplyPattern(this, pattern, Symbol.search, '');
}

function stringApplyPattern(subject, pattern, symbol, flags) {
  const method = $stringPatternMethod(pattern, symbol);
  if (method) return $call(method, pattern, subject);
  const text = `${subject}`;
  const regExp = $regExpCreate(pattern === undefined ? '' : `${pattern}`, flags);
  return $call($requireMethod(regExp[symbol]), regExp, text);
}

function stringRequireGlobal(pattern, name) {
  if (!$regExpIsPattern(pattern)) return;
  const { flags } = pattern;
  if (flags === undefined || flags === null) {
    $throwError(
      'TypeError',
      `The .flags property of the argument to String.prototype.${name} cannot be null or undefined`,
    );
  }
  if ($regExpHasFlag(`${flags}`, 'g')) return;
  $throwError('TypeError', `String.prototype.${name} called with a non-global RegExp argument`);
}

function stringSplit(separator, limit) {
  $stringCheckReceiver(this, 'split');
  const method = $stringPatternMethod(separator, Symbol.split);
  if (method) return $call(method, separator, this, limit);
  const text = `${this}`;
  const most = limit === undefined ? limit : +limit;
  return $stringSplitText(text, separator === undefined ? separator : `${separator}`, most);
}

function stringReplace(pattern, replacement) {
  $stringCheckReceiver(this, 'replace');
  return $stringSubstitute(this, pattern, replacement, false);
}

function stringReplaceAll(pattern, replacement) {
  $stringCheckReceiver(this, 'replaceAll');
  $stringRequireGlobal(pattern, 'replaceAll');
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
