// JSON where it calls the script: revivers, replacers, `toJSON` and getters.

function jsonParse(input, reviver) {
  const text = `${input}`;
  const value = $jsonParseText(text);
  const parsed = $jsonMayReadSource(reviver) ? $jsonRecord(value, $jsonParseSources(text)) : undefined;
  return $jsonRevive($adopt({ '': value }), '', reviver, parsed, parsed !== undefined);
}

// A value as it was parsed, with its text or with the records of its members.
function jsonRecord(value, source) {
  if (!$isObject(value)) return { value, source, members: undefined };
  const keys = $arrayIsArray(value) ? undefined : $enumerableKeys(value);
  const members = { __proto__: null };
  for (let i = 0, count = (keys ?? value).length; i < count; i++) {
    const key = keys ? keys[i] : i;
    members[key] = $jsonRecord(value[key], source[key]);
  }
  return { value, source: undefined, members };
}

function jsonRevive(holder, name, reviver, parsed, hasContext) {
  const value = holder[name];
  // What the reviver has put in a value's place has no text.
  if (parsed && !$isSameValue(parsed.value, value)) parsed = undefined;
  if ($isObject(value)) {
    const keys = $arrayIsArray(value) ? undefined : $enumerableKeys(value);
    const count = keys ? keys.length : $arrayToLength(value.length);
    for (let i = 0; i < count; i++) {
      const key = keys ? keys[i] : i;
      $jsonSetRevived(value, key, $jsonRevive(value, key, reviver, parsed?.members[key], hasContext));
    }
  }
  if (!hasContext) return $call(reviver, holder, `${name}`, value);
  const source = parsed?.source;
  return $call(reviver, holder, `${name}`, value, $adopt(source === undefined ? {} : { source }));
}

// A property that the reviver has locked stays as it is.
function jsonSetRevived(object, key, value) {
  if (value === undefined) $deleteOwnProperty(object, key, false);
  else $defineOwnProperty(object, key, $ordinaryDescriptor(value), false);
}

function jsonStringify(value, replacer, space) {
  const state = {
    replacer: typeof replacer === 'function' ? replacer : undefined,
    allowed: $arrayIsArray(replacer) ? $jsonAllowedKeys(replacer) : undefined,
    gap: $jsonIndentation($jsonPrimitive(space)),
    open: $newList(),
    names: $newList(),
  };
  return $jsonSerialise(state, { '': value }, '', 0, '\n');
}

// What a wrapper stands for. Any other value stands for itself.
function jsonPrimitive(value) {
  const content = $jsonUnwrap(value);
  if (typeof content === 'number') return +value;
  if (typeof content === 'string') return `${value}`;
  return typeof content === 'boolean' || typeof content === 'bigint' ? content : value;
}

function jsonAllowedKeys(list) {
  const keys = $newList();
  const seen = { __proto__: null };
  for (let i = 0, length = $arrayToLength(list.length); i < length; i++) {
    const item = list[i];
    const type = typeof $jsonUnwrap(item);
    if (type !== 'string' && type !== 'number') continue;
    const key = `${item}`;
    if (!seen[key]) $appendToList(keys, key);
    seen[key] = true;
  }
  return keys;
}

// Undefined for a value that JSON leaves out.
function jsonSerialise(state, holder, name, depth, lineStart) {
  let value = holder[name];
  if ($isObject(value) || typeof value === 'bigint') {
    const toJSON = value.toJSON;
    if (typeof toJSON === 'function') value = $call(toJSON, value, `${name}`);
  }
  if (state.replacer) value = $call(state.replacer, holder, `${name}`, value);
  if (typeof value === 'object') value = $jsonPrimitive(value);
  if (typeof value === 'string') return $jsonQuote(value);
  if (typeof value === 'number') return value - value === 0 ? `${value}` : 'null';
  if (typeof value === 'boolean' || value === null) return `${value}`;
  if (typeof value === 'bigint') $throwError('TypeError', 'Do not know how to serialize a BigInt');
  if (typeof value !== 'object') return undefined;
  if ($jsonIsRaw(value)) return value.rawJSON;

  const { open, gap } = state;
  const seenAt = $jsonFindOpen(open, depth, value);
  if (seenAt >= 0) $throwError('TypeError', $jsonDescribeCycle(state, seenAt, depth, name));
  $arrayPut(open, depth, value);
  $arrayPut(state.names, depth, name);

  const keys = $arrayIsArray(value) ? undefined : (state.allowed ?? $enumerableKeys(value));
  const count = keys ? keys.length : $arrayToLength(value.length);
  const itemStart = gap && lineStart + gap;
  let text = '';
  for (let i = 0; i < count; i++) {
    let item = $jsonSerialise(state, value, keys ? keys[i] : i, depth + 1, itemStart);
    if (!keys) item ??= 'null';
    else if (item === undefined) continue;
    else item = $jsonQuote(keys[i]) + (gap ? ': ' : ':') + item;
    text += (text ? ',' : '') + itemStart + item;
  }
  open[depth] = undefined;
  if (text && gap) text += lineStart;
  return keys ? `{${text}}` : `[${text}]`;
}

function jsonDescribeCycle({ open, names }, start, end, closingName) {
  const step = (name) =>
    typeof name === 'number' ? `index ${name}` : name ? `property '${name}'` : '<anonymous>';
  const object = (i) => `object with constructor '${$jsonConstructorName(open[i])}'`;
  const line = (i) => `\n    |     ${step(names[i])} -> ${object(i)}`;
  let text = `Converting circular structure to JSON\n    --> starting at ${object(start)}`;
  for (let i = start + 1; i < end && i < start + 3; i++) text += line(i);
  if (end - start > 4) text += '\n    |     ...';
  if (end - start > 3) text += line(end - 1);
  return `${text}\n    --- ${step(closingName)} closes the circle`;
}
