import { Kind } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { ScriptError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { codeOf } from '../../vm/objects/functions';
import { adopt, newObjectOfKind } from '../../vm/objects/objects';
import { addProperty } from '../../vm/objects/properties';
import { fromText } from '../../vm/values/conversions';
import { withScriptErrors } from '../error/host-errors';
import { Integrity, lock } from '../object/integrity';

// The text of JSON's primitives: what a reviver is told of each, and what `JSON.rawJSON` has written as it is.

const WHITESPACE = ' \t\n\r';
const SEPARATORS = `${WHITESPACE}[]{},:`;

export function newRawJson(vm: Machine, args: Arguments): Value {
  const text = args.text(0);
  vm.heap.work += 2 * text.length;
  if (text !== '' && `${WHITESPACE}[{`.includes(text[0])) {
    const shown = text.length > 40 ? `"${text.slice(0, 10)}"...` : `"${text}"`;
    throw new ScriptError('SyntaxError', `Unexpected token '${text[0]}', ${shown} is not valid JSON`);
  }
  if (text === '' || WHITESPACE.includes(text[text.length - 1])) {
    throw new ScriptError('SyntaxError', 'Invalid value for JSON.rawJSON');
  }
  parseOnHost(text);
  const raw = newObjectOfKind(vm, Kind.RawJson, Special.Null, 1);
  addProperty(vm, raw, vm.atoms.intern('rawJSON'), fromText(vm, text));
  return adopt(vm, lock(vm, raw, Integrity.Frozen));
}

export type Json = null | boolean | number | string | Json[] | { [name: string]: Json };

export function parseOnHost(text: string): Json {
  return withScriptErrors((): Json => JSON.parse(text));
}

/** False if the reviver has no way to see its third argument, so that nothing need be spent on it. */
export function mayReadSource(vm: Machine, reviver: Value): boolean {
  if (vm.heap.kindOfValue(reviver) !== Kind.Closure) return true;
  const { parameterCount, hasRest, usesArguments } = codeOf(vm, reviver).code;
  return parameterCount > 2 || hasRest || usesArguments;
}

/** From valid JSON, the JSON of the same shape in which each primitive is a string: its own text. */
export function quotePrimitives(text: string): string {
  const pieces: string[] = [];
  let copied = 0;
  for (let start = 0; start < text.length; start++) {
    if (SEPARATORS.includes(text[start])) continue;
    const end = endOfPrimitive(text, start);
    let after = end;
    while (after < text.length && WHITESPACE.includes(text[after])) after++;
    if (text[after] !== ':') {
      pieces.push(text.slice(copied, start), JSON.stringify(text.slice(start, end)));
      copied = end;
    }
    start = after;
  }
  return pieces.join('') + text.slice(copied);
}

function endOfPrimitive(text: string, start: number): number {
  let at = start + 1;
  if (text[start] === '"') {
    while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
    return at + 1;
  }
  while (at < text.length && !SEPARATORS.includes(text[at])) at++;
  return at;
}
