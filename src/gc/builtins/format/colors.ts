import { isString } from '../../heap/strings';
import { fromInt, isInt, toInt, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { isObject, keyText } from '../../vm/values/conversions';
import { Reader } from './reader';

// A style, such as `number`, names a colour, which is a pair of a terminal's SGR codes. A script may change both.

export const SCRIPT_STYLES = 'inspect.styles';
/** Its `colors` is `inspect.colors`, once the script has asked for that. */
export const SCRIPT_PALETTE = 'inspect.palette';

export const STYLES = {
  special: 'cyan',
  number: 'yellow',
  bigint: 'yellow',
  boolean: 'yellow',
  undefined: 'grey',
  null: 'bold',
  string: 'green',
  symbol: 'green',
  date: 'magenta',
  regexp: 'red',
  module: 'underline',
};

export type Paint = (text: string, style: string) => string;
type Codes = readonly [on: number, off: number];

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

function hues(first: number, off: number, name: (hue: string) => string): [string, Codes][] {
  return HUES.map((hue, index) => [name(hue), [first + index, off]]);
}

const bright = (hue: string): string => (hue === 'black' ? 'gray' : `${hue}Bright`);
const background = (hue: string): string => `bg${hue[0].toUpperCase()}${hue.slice(1)}`;

export const COLORS: ReadonlyMap<string, Codes> = new Map<string, Codes>([
  ['reset', [0, 0]],
  ['bold', [1, 22]],
  ['dim', [2, 22]],
  ['italic', [3, 23]],
  ['underline', [4, 24]],
  ['blink', [5, 25]],
  ['inverse', [7, 27]],
  ['hidden', [8, 28]],
  ['strikethrough', [9, 29]],
  ['doubleunderline', [21, 24]],
  ...hues(30, 39, (hue) => hue),
  ...hues(40, 49, background),
  ['framed', [51, 54]],
  ['overlined', [53, 55]],
  ...hues(90, 39, bright),
  ...hues(100, 49, (hue) => background(bright(hue))),
]);

export const COLOR_ALIASES: ReadonlyMap<string, string> = new Map([
  ['grey', 'gray'],
  ['blackBright', 'gray'],
  ['bgGrey', 'bgGray'],
  ['bgBlackBright', 'bgGray'],
  ['faint', 'dim'],
  ['crossedout', 'strikethrough'],
  ['strikeThrough', 'strikethrough'],
  ['crossedOut', 'strikethrough'],
  ['conceal', 'hidden'],
  ['swapColors', 'inverse'],
  ['swapcolors', 'inverse'],
  ['doubleUnderline', 'doubleunderline'],
]);

// eslint-disable-next-line no-control-regex -- the escape character starts a colour code
const COLOR_CODE = /\u001b\[\d\d?m/g;

export function withoutColors(text: string): string {
  return text.replace(COLOR_CODE, '');
}

export function inColor(vm: Machine, text: string, style: string): string {
  const reader = new Reader(vm);
  const color = reader.get(vm.realm.named(SCRIPT_STYLES), style);
  const codes = isString(vm.heap, color) ? codesOf(vm, reader, keyText(vm, color)) : undefined;
  return codes ? `\u001b[${codes[0]}m${text}\u001b[${codes[1]}m` : text;
}

function codesOf(vm: Machine, reader: Reader, color: string): Codes | undefined {
  const name = COLOR_ALIASES.get(color) ?? color;
  const colors = reader.get(vm.realm.named(SCRIPT_PALETTE), 'colors');
  if (!isObject(vm, colors)) return COLORS.get(name);
  const pair = reader.get(colors, name);
  if (!isObject(vm, pair)) return undefined;
  const [on, off]: Value[] = [0, 1].map((index) => reader.ownValue(pair, fromInt(index)));
  return isInt(on) && isInt(off) ? [toInt(on), toInt(off)] : undefined;
}
