// The standard's own steps, for subclasses and for whatever else the script has changed.

function regExpConstruct(pattern, flags) {
  const isPattern = $regExpIsPattern(pattern);
  if (new.target === undefined && isPattern && flags === undefined && pattern.constructor === RegExp) {
    return pattern;
  }
  let source = pattern;
  if ($regExpIsInstance(pattern)) {
    source = $regExpSourceOf(pattern);
    if (flags === undefined) flags = $regExpFlagsOf(pattern);
  } else if (isPattern) {
    source = pattern.source;
    if (flags === undefined) flags = pattern.flags;
  }
  const prototype = new.target?.prototype;
  return $regExpCreate(
    source === undefined ? '' : `${source}`,
    flags === undefined ? '' : `${flags}`,
    prototype,
  );
}

// The standard's IsRegExp.
function regExpIsPattern(value) {
  if (!$isObject(value)) return false;
  const matcher = value[Symbol.match];
  return matcher === undefined ? $regExpIsInstance(value) : !!matcher;
}

function regExpCheckReceiver(receiver, name) {
  if ($isObject(receiver)) return;
  $regExpRefuse(receiver, name);
}

function regExpRefuse(receiver, name) {
  $throwError(
    'TypeError',
    `Method RegExp.prototype.${name} called on incompatible receiver ${$describe(receiver)}`,
  );
}

function regExpSpecies(regExp) {
  const { constructor } = regExp;
  if (constructor === undefined) return RegExp;
  if (!$isObject(constructor)) $throwError('TypeError', 'The .constructor property is not an object');
  const species = constructor[Symbol.species] ?? RegExp;
  if ($isConstructor(species)) return species;
  $throwError('TypeError', 'object.constructor[Symbol.species] is not a constructor');
}

function regExpHasFlag(flags, letter) {
  return $stringFind(flags, letter, 0) >= 0;
}

function regExpIsUnicode(flags) {
  return $regExpHasFlag(flags, 'u') || $regExpHasFlag(flags, 'v');
}

function regExpExec(text) {
  return $regExpExecFrom(this, text, +this.lastIndex);
}

// The standard's RegExpExec.
function regExpRun(regExp, text) {
  const { exec } = regExp;
  if (typeof exec !== 'function') {
    if (!$regExpIsInstance(regExp)) $regExpRefuse(regExp, 'exec');
    return $regExpExecFrom(regExp, text, +regExp.lastIndex);
  }
  const result = $call(exec, regExp, text);
  if (result === null || $isObject(result)) return result;
  $throwError('TypeError', `${$describe(result)} is not an object or null`);
}

// After an empty match, a global search must move on by itself.
function regExpStepOver(regExp, text, unicode) {
  regExp.lastIndex = $regExpNextIndex(text, $regExpClamp(regExp.lastIndex), unicode);
}

function regExpTest(subject) {
  $regExpCheckReceiver(this, 'test');
  return $regExpRun(this, `${subject}`) !== null;
}

function regExpFlags() {
  if (!$isObject(this)) {
    $throwError('TypeError', `RegExp.prototype.flags getter called on non-object ${$describe(this)}`);
  }
  let flags = this.hasIndices ? 'd' : '';
  if (this.global) flags += 'g';
  if (this.ignoreCase) flags += 'i';
  if (this.multiline) flags += 'm';
  if (this.dotAll) flags += 's';
  if (this.unicode) flags += 'u';
  if (this.unicodeSets) flags += 'v';
  return this.sticky ? `${flags}y` : flags;
}

function regExpToString() {
  $regExpCheckReceiver(this, 'toString');
  return `/${this.source}/${this.flags}`;
}

function regExpMatch(subject) {
  $regExpCheckReceiver(this, '@@match');
  const text = `${subject}`;
  const flags = `${this.flags}`;
  if (!$regExpHasFlag(flags, 'g')) return $regExpRun(this, text);
  this.lastIndex = 0;
  const found = [];
  for (let result = $regExpRun(this, text); result !== null; result = $regExpRun(this, text)) {
    const matched = `${result[0]}`;
    $appendToList(found, matched);
    if (matched === '') $regExpStepOver(this, text, $regExpIsUnicode(flags));
  }
  return found.length === 0 ? null : $adopt(found);
}

function regExpMatchAll(subject) {
  $regExpCheckReceiver(this, '@@matchAll');
  const text = `${subject}`;
  const Species = $regExpSpecies(this);
  const flags = `${this.flags}`;
  const matcher = new Species(this, flags);
  matcher.lastIndex = $regExpClamp(this.lastIndex);
  return $regExpNewMatches(matcher, text, $regExpHasFlag(flags, 'g'), $regExpIsUnicode(flags));
}

function regExpMatchesNext() {
  const matcher = $regExpMatchesMatcher(this);
  if (matcher === undefined) return { value: undefined, done: true };
  const text = $regExpMatchesText(this);
  const result = $regExpRun(matcher, text);
  if (result === null || !$regExpMatchesAreGlobal(this)) $regExpFinishMatches(this);
  else if (`${result[0]}` === '') $regExpStepOver(matcher, text, $regExpMatchesAreUnicode(this));
  return { value: result ?? undefined, done: result === null };
}

function regExpSearch(subject) {
  $regExpCheckReceiver(this, '@@search');
  const text = `${subject}`;
  const before = this.lastIndex;
  if (!$isSameValue(before, 0)) this.lastIndex = 0;
  const result = $regExpRun(this, text);
  if (!$isSameValue(this.lastIndex, before)) this.lastIndex = before;
  return result === null ? -1 : result.index;
}

function regExpReplace(subject, replacement) {
  $regExpCheckReceiver(this, '@@replace');
  return $regExpReplaceIn(
    this,
    `${subject}`,
    typeof replacement === 'function' ? replacement : `${replacement}`,
  );
}

function regExpReplaceIn(regExp, text, replacement) {
  const flags = `${regExp.flags}`;
  const global = $regExpHasFlag(flags, 'g');
  if (global) regExp.lastIndex = 0;
  const results = [];
  for (let result = $regExpRun(regExp, text); result !== null; result = $regExpRun(regExp, text)) {
    $appendToList(results, result);
    if (!global) break;
    if (`${result[0]}` === '') $regExpStepOver(regExp, text, $regExpIsUnicode(flags));
  }

  let replaced = '';
  let done = 0;
  for (let i = 0; i < results.length; i++) {
    const result = results[i];
    const count = $regExpClamp(result.length);
    const values = [`${result[0]}`];
    const position = $regExpClamp(result.index, text.length);
    for (let group = 1; group < count; group++) {
      const value = result[group];
      $appendToList(values, value === undefined ? value : `${value}`);
    }
    const substitute = $regExpSubstitute(replacement, values, position, text, result.groups);
    if (position < done) continue;
    replaced += $stringSlice(text, done, position) + substitute;
    done = position + values[0].length;
  }
  return replaced + $stringSlice(text, done, text.length);
}

function regExpSubstitute(replacement, values, position, text, groups) {
  if (typeof replacement === 'function') {
    $appendToList(values, position);
    $appendToList(values, text);
    if (groups !== undefined) $appendToList(values, groups);
    return `${$callWithList(replacement, undefined, values)}`;
  }
  if (groups !== undefined) groups = $toObject(groups);
  const parts = $regExpTemplate(replacement, values.length, groups !== undefined);
  let substitute = '';
  for (let i = 0; i < parts.length; i++) {
    let part = parts[i];
    if (part === -1) part = $stringSlice(text, 0, position);
    else if (part === -2) part = $stringSlice(text, position + values[0].length, text.length);
    else if (typeof part === 'number') part = values[part];
    else if (typeof part === 'object') part = groups[part[0]];
    if (part !== undefined) substitute += `${part}`;
  }
  return substitute;
}

// `spans` has `stride` numbers for each match: the start and end of each of its groups.
function regExpReplaceSpans(text, replacer, spans, stride) {
  let replaced = '';
  let done = 0;
  for (let at = 0; at < spans.length; at += stride) {
    replaced += `${$stringSlice(text, done, spans[at])}${$regExpCallReplacer(text, replacer, spans, at, stride)}`;
    done = spans[at + 1];
  }
  return replaced + $stringSlice(text, done, text.length);
}

function regExpSplit(subject, limit) {
  $regExpCheckReceiver(this, '@@split');
  const text = `${subject}`;
  const Species = $regExpSpecies(this);
  const flags = `${this.flags}`;
  const unicode = $regExpIsUnicode(flags);
  const splitter = new Species(this, $regExpHasFlag(flags, 'y') ? flags : `${flags}y`);
  const pieces = $adopt([]);
  const most = limit === undefined ? 2 ** 32 - 1 : +limit >>> 0;
  if (most === 0 || (text === '' && $regExpRun(splitter, text) !== null)) return pieces;
  let done = 0;
  for (let at = 0; at < text.length;) {
    splitter.lastIndex = at;
    const result = $regExpRun(splitter, text);
    const end = result === null ? done : $regExpClamp(splitter.lastIndex, text.length);
    if (end === done) {
      at = $regExpNextIndex(text, at, unicode);
      continue;
    }
    $appendToList(pieces, $stringSlice(text, done, at));
    const count = pieces.length < most ? $regExpClamp(result.length) : 0;
    for (let group = 1; group < count && pieces.length < most; group++) $appendToList(pieces, result[group]);
    if (pieces.length === most) return pieces;
    at = done = end;
  }
  $appendToList(pieces, $stringSlice(text, done, text.length));
  return pieces;
}
