import { isString } from '../../heap/strings';
import type { Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { checkStringLength, fromText } from '../../vm/values/conversions';

const CHARACTER_COST = 20;
const SYNTAX = '^$\\.*+?()[]{}|/';
/** Punctuation that means something in some place in a pattern, whitespace, and lone surrogates. */
const WRITTEN_IN_HEX = /[,\-=<>#&!%:;@~'`"\s\p{Surrogate}]/u;
/** At the start, these could join an escape that comes before. */
const ALPHANUMERIC = /[0-9A-Za-z]/;
const CONTROLS: Readonly<Partial<Record<string, string>>> = {
  '\t': 't',
  '\n': 'n',
  '\v': 'v',
  '\f': 'f',
  '\r': 'r',
};

/** `RegExp.escape` */
export function escapeText(vm: Machine, args: Arguments): Value {
  if (!isString(vm.heap, args.at(0))) throw typeError('input argument must be a string');
  const text = args.text(0);
  vm.heap.work += text.length * CHARACTER_COST;
  const pieces: string[] = [];
  let [at, copied, length] = [0, 0, text.length];
  for (const character of text) {
    const escaped = escapeOf(character, at === 0);
    if (escaped !== undefined) {
      checkStringLength((length += escaped.length - 1));
      pieces.push(text.slice(copied, at) + escaped);
      copied = at + 1;
    }
    at += character.length;
  }
  return fromText(vm, pieces.join('') + text.slice(copied));
}

function escapeOf(character: string, isFirst: boolean): string | undefined {
  const letter = SYNTAX.includes(character) ? character : CONTROLS[character];
  if (letter !== undefined) return `\\${letter}`;
  if (!WRITTEN_IN_HEX.test(character) && !(isFirst && ALPHANUMERIC.test(character))) return undefined;
  const hex = character.charCodeAt(0).toString(16);
  return hex.length <= 2 ? `\\x${hex}` : `\\u${hex.padStart(4, '0')}`;
}
