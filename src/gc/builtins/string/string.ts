import { IteratorMode, Kind } from '../../heap/layout';
import { allocateString, contiguous, firstUnit, flatten, startOf, stringLength } from '../../heap/strings';
import { fromBoolean, fromInt, isNullish, Special, type Value } from '../../heap/values';
import { SELF, type Arguments } from '../../vm/interpreter/arguments';
import { rangeError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { adopt } from '../../vm/objects/objects';
import { constant, defineClass, link, method } from '../../vm/realm/library';
import type { Library, Member, Members, Native } from '../../vm/realm/library';
import {
  checkStringLength,
  fromText,
  isObject,
  isSymbol,
  join,
  keyText,
  toString,
} from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { withScriptErrors } from '../error/host-errors';
import { newIterator } from '../iterator/iterators';
import {
  DEFAULT_LOCALE,
  LOCALE_COST,
  localeOptionsFrom,
  localesFrom,
  withFewMarks,
} from '../primitives/locales';
import { thisPrimitive, wrapIfConstructing } from '../primitives/primitive-wrappers';
import { RegExpFlag } from '../regexp/flags';
import { flagsOf, isRegExp } from '../regexp/objects';
import * as withRegExp from '../regexp/string-methods';
import type { PatternMethod } from '../regexp/string-methods';
import { find, matchesAt, replace, slice, split } from './string-search';
import hosted from './string.hosted.js';

/** A method's body, given its `this` as a contiguous string and that string's length. */
type StringMethod = (vm: Machine, args: Arguments, text: Value, length: number) => Value;

const WHITESPACE = /\s/;
const LONE_SURROGATES = /\p{Surrogate}/gu;
const COMPARE_COST = 40;
/** The tag of each, and the attribute that its argument is for. */
const HTML_METHODS: Readonly<Record<string, string>> = {
  anchor: 'a name',
  big: 'big',
  blink: 'blink',
  bold: 'b',
  fixed: 'tt',
  fontcolor: 'font color',
  fontsize: 'font size',
  italics: 'i',
  link: 'a href',
  small: 'small',
  strike: 'strike',
  sub: 'sub',
  sup: 'sup',
};

let defaultCollator: Intl.Collator | undefined;

function checkReceiver(self: Value, name: string): void {
  if (isNullish(self))
    throw typeError(`String.prototype${name[0] === '[' ? '' : '.'}${name} called on null or undefined`);
}

function onText(name: string, body: StringMethod): Native {
  return (vm, args) => {
    checkReceiver(args.self, name);
    const text = contiguous(vm.heap, toString(vm, args.primitive(SELF, 'string')));
    return body(vm, args, text, stringLength(vm.heap, text));
  };
}

function textMethods(bodies: Record<string, [length: number, body: StringMethod]>): Members {
  return Object.fromEntries(
    Object.entries(bodies).map(([name, [length, body]]) => [name, method(length, onText(name, body))]),
  );
}

function clamp(position: number, length: number): number {
  return Math.min(Math.max(position, 0), length);
}

function construct(vm: Machine, args: Arguments): Value {
  const value = args.at(0);
  if (args.newTarget === Special.Undefined && isSymbol(vm, value)) return fromText(vm, keyText(vm, value));
  const text = args.count === 0 ? fromText(vm, '') : toString(vm, args.primitive(0, 'string'));
  return wrapIfConstructing(vm, args, 'String', text);
}

function fromCodes(character: (args: Arguments, index: number) => string): Member {
  return method(1, (vm, args) => {
    let text = '';
    for (let i = 0; i < args.count; i++) text += character(args, i);
    vm.heap.work += args.count * 4;
    return fromText(vm, text);
  });
}

function characterOfCodePoint(args: Arguments, index: number): string {
  const code = args.number(index);
  if (Number.isInteger(code) && code >= 0 && code <= 0x10ffff) return String.fromCodePoint(code);
  throw rangeError(`Invalid code point ${code}`);
}

function at(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const index = args.integer(0) + (args.integer(0) < 0 ? length : 0);
  return index >= 0 && index < length ? slice(vm, text, index, index + 1) : Special.Undefined;
}

function charAt(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const index = args.integer(0);
  return index >= 0 && index < length ? slice(vm, text, index, index + 1) : fromText(vm, '');
}

function charCodeAt(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const index = args.integer(0);
  return index >= 0 && index < length ? fromInt(vm.heap.units[startOf(vm.heap, text) + index]) : vm.realm.nan;
}

function codePointAt({ heap }: Machine, args: Arguments, text: Value, length: number): Value {
  const index = args.integer(0);
  if (index < 0 || index >= length) return Special.Undefined;
  const unit = startOf(heap, text) + index;
  const pair = String.fromCharCode(heap.units[unit], index + 1 < length ? heap.units[unit + 1] : 0);
  return fromInt(pair.codePointAt(0) ?? 0);
}

/** Leaves ropes as they are, so that building a string with it stays linear. */
function concat(vm: Machine, args: Arguments): Value {
  checkReceiver(args.self, 'concat');
  let result = toString(vm, args.primitive(SELF, 'string'));
  for (let i = 0; i < args.count; i++) result = join(vm, result, toString(vm, args.primitive(i, 'string')));
  return result;
}

/** An object argument goes to the self-hosted fallback, which checks that it is no regular expression. */
function literalMethod(name: string, hostedName: string, body: StringMethod): Member {
  const native = onText(name, body);
  return method(
    1,
    (vm, args) => (isObject(vm, args.at(0)) ? Special.Fallback : native(vm, args)),
    hostedName,
  );
}

function includes(vm: Machine, args: Arguments, text: Value, length: number): Value {
  return fromBoolean(find(vm.heap, text, args.string(0), clamp(args.integer(1), length)) >= 0);
}

function startsWith(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const pattern = args.string(0);
  return fromBoolean(matchesAt(vm.heap, text, pattern, clamp(args.integer(1), length)));
}

function endsWith(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const pattern = args.string(0);
  const end = clamp(args.integer(1, length), length);
  return fromBoolean(matchesAt(vm.heap, text, pattern, end - stringLength(vm.heap, pattern)));
}

function indexOf(vm: Machine, args: Arguments, text: Value, length: number): Value {
  return fromInt(find(vm.heap, text, args.string(0), clamp(args.integer(1), length)));
}

function lastIndexOf(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const pattern = args.string(0);
  const from = Number.isNaN(args.number(1)) ? length : clamp(args.integer(1), length);
  return fromInt(find(vm.heap, text, pattern, from, -1));
}

function substring(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const start = clamp(args.integer(0), length);
  const end = clamp(args.integer(1, length), length);
  return slice(vm, text, Math.min(start, end), Math.max(start, end));
}

function substr(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const start = args.position(0, length);
  return slice(vm, text, start, start + clamp(args.integer(1, length), length - start));
}

/** `length` code units, taken from a contiguous string over and over. */
function cycle({ heap }: Machine, filler: Value, length: number): Value {
  checkStringLength(length);
  const result = allocateString(heap, length);
  const start = firstUnit(result);
  let done = Math.min(length, stringLength(heap, filler));
  heap.units.copyWithin(start, startOf(heap, filler), startOf(heap, filler) + done);
  for (; done < length; done *= 2)
    heap.units.copyWithin(start + done, start, start + Math.min(done, length - done));
  return result;
}

function repeat(vm: Machine, args: Arguments, text: Value, length: number): Value {
  const count = args.integer(0);
  if (count < 0 || count === Infinity)
    throw rangeError(`Invalid count value: ${describeValue(vm, args.at(0))}`);
  return cycle(vm, text, length * count);
}

function pad(side: 'start' | 'end'): StringMethod {
  return (vm, args, text, length) => {
    const wanted = args.integer(0);
    if (wanted <= length) return text;
    const filler = args.at(1) === Special.Undefined ? fromText(vm, ' ') : args.string(1);
    if (stringLength(vm.heap, filler) === 0) return text;
    checkStringLength(wanted);
    const padding = cycle(vm, filler, wanted - length);
    return side === 'start' ? join(vm, padding, text) : join(vm, text, padding);
  };
}

function trim(sides: 'start' | 'end' | 'both'): StringMethod {
  return (vm, _args, text, length) => {
    const isSpace = (index: number): boolean =>
      WHITESPACE.test(String.fromCharCode(vm.heap.units[startOf(vm.heap, text) + index]));
    let start = 0;
    let end = length;
    while (sides !== 'end' && start < end && isSpace(start)) start++;
    while (sides !== 'start' && start < end && isSpace(end - 1)) end--;
    vm.heap.work += (length - (end - start)) * 4;
    return slice(vm, text, start, end);
  };
}

function convert(change: (text: string) => string): StringMethod {
  return (vm, args) => fromText(vm, change(args.text(SELF)));
}

function convertForLocale(name: 'toLocaleLowerCase' | 'toLocaleUpperCase'): StringMethod {
  return (vm, args) => {
    const text = args.text(SELF);
    const locales = localesFrom(vm, args.at(0));
    vm.heap.work += COMPARE_COST + text.length;
    return fromText(
      vm,
      withScriptErrors(() => text[name](locales)),
    );
  };
}

function normalize(vm: Machine, args: Arguments): Value {
  const form = args.at(0) === Special.Undefined ? 'NFC' : args.text(0);
  const text = withFewMarks(vm, args.text(SELF));
  vm.heap.work += text.length;
  return fromText(
    vm,
    withScriptErrors(() => text.normalize(form)),
  );
}

function localeCompare(vm: Machine, args: Arguments): Value {
  const left = withFewMarks(vm, args.text(SELF));
  const right = withFewMarks(vm, args.text(0));
  if (args.at(1) === Special.Undefined && args.at(2) === Special.Undefined) {
    vm.heap.work += COMPARE_COST;
    return fromInt((defaultCollator ??= new Intl.Collator(DEFAULT_LOCALE)).compare(left, right));
  }
  const locales = localesFrom(vm, args.at(1));
  const options = localeOptionsFrom(vm, args.at(2));
  vm.heap.work += LOCALE_COST;
  return fromInt(withScriptErrors(() => left.localeCompare(right, locales, options)));
}

/**
 * The fast path takes primitives and untouched regular expressions. Any other object may have its own method to call.
 */
function patternMethod(
  name: string,
  hostedName: string,
  onRegExp: PatternMethod,
  body?: StringMethod,
): Member {
  const native = body && onText(name, body);
  const fastPath: Native = (vm, args) => {
    if (isRegExp(vm, args.at(0)) && !isNullish(args.self)) return onRegExp(vm, args, args.at(0), SELF);
    return !native || isObject(vm, args.at(0)) || isObject(vm, args.at(1))
      ? Special.Fallback
      : native(vm, args);
  };
  return method(body ? 2 : 1, fastPath, hostedName);
}

const replaceAllMatches: PatternMethod = (vm, args, regExp, textIndex) =>
  flagsOf(vm, regExp) & RegExpFlag.Global
    ? withRegExp.replace(vm, args, regExp, textIndex)
    : Special.Fallback;

function htmlMethod([name, markup]: [string, string]): [string, Member] {
  const [tag, attribute = ''] = markup.split(' ');
  const body: StringMethod = (vm, args) => {
    const detail = attribute && ` ${attribute}="${args.text(0).replaceAll('"', '&quot;')}"`;
    return fromText(vm, `<${tag}${detail}>${args.text(SELF)}</${tag}>`);
  };
  return [name, method(attribute ? 1 : 0, onText(name, body))];
}

function replaceUpTo(limit: number): StringMethod {
  return (vm, args, text) => replace(vm, text, args.string(0), args.string(1), limit);
}

function splitText(vm: Machine, args: Arguments, text: Value, separatorIndex: number): Value {
  const limit =
    args.at(separatorIndex + 1) === Special.Undefined ? 2 ** 32 - 1 : args.number(separatorIndex + 1) >>> 0;
  if (args.at(separatorIndex) === Special.Undefined) return adopt(vm, arrayOf(vm, limit === 0 ? [] : [text]));
  return adopt(vm, split(vm, text, args.string(separatorIndex), limit));
}

export const stringLibrary: Library = {
  globals: { String: link('String') },
  objects: defineClass('String', {
    length: 1,
    native: construct,
    statics: {
      fromCharCode: fromCodes((args, index) => String.fromCharCode(args.number(index))),
      fromCodePoint: fromCodes(characterOfCodePoint),
      raw: method(1, 'stringRaw'),
    },
    prototypeIs: { kind: Kind.Wrapper, content: '' },
    prototype: {
      length: constant(0),
      ...textMethods({
        at: [1, at],
        charAt: [1, charAt],
        charCodeAt: [1, charCodeAt],
        codePointAt: [1, codePointAt],
        indexOf: [1, indexOf],
        isWellFormed: [0, (_vm, args) => fromBoolean(args.text(SELF).search(LONE_SURROGATES) < 0)],
        lastIndexOf: [1, lastIndexOf],
        localeCompare: [1, localeCompare],
        normalize: [0, normalize],
        padEnd: [1, pad('end')],
        padStart: [1, pad('start')],
        repeat: [1, repeat],
        slice: [
          2,
          (vm, args, text, length) =>
            slice(vm, text, args.position(0, length), args.position(1, length, length)),
        ],
        substr: [2, substr],
        substring: [2, substring],
        toLocaleLowerCase: [0, convertForLocale('toLocaleLowerCase')],
        toLocaleUpperCase: [0, convertForLocale('toLocaleUpperCase')],
        toLowerCase: [0, convert((text) => text.toLowerCase())],
        toUpperCase: [0, convert((text) => text.toUpperCase())],
        toWellFormed: [0, convert((text) => text.replace(LONE_SURROGATES, '\ufffd'))],
        trim: [0, trim('both')],
        trimEnd: [0, trim('end')],
        trimStart: [0, trim('start')],
      }),
      concat: method(1, concat),
      endsWith: literalMethod('endsWith', 'stringEndsWith', endsWith),
      includes: literalMethod('includes', 'stringIncludes', includes),
      startsWith: literalMethod('startsWith', 'stringStartsWith', startsWith),
      match: patternMethod('match', 'stringMatch', withRegExp.match),
      matchAll: method(1, 'stringMatchAll'),
      replace: patternMethod('replace', 'stringReplace', withRegExp.replace, replaceUpTo(1)),
      replaceAll: patternMethod('replaceAll', 'stringReplaceAll', replaceAllMatches, replaceUpTo(Infinity)),
      search: patternMethod('search', 'stringSearch', withRegExp.search),
      split: patternMethod('split', 'stringSplit', withRegExp.split, (vm, args, text) =>
        splitText(vm, args, text, 0),
      ),
      toString: method(0, (vm, args) => thisPrimitive(vm, args, 'String', 'toString')),
      trimLeft: link('String.prototype.trimStart'),
      trimRight: link('String.prototype.trimEnd'),
      valueOf: method(0, (vm, args) => thisPrimitive(vm, args, 'String', 'valueOf')),
      ...Object.fromEntries(Object.entries(HTML_METHODS).map(htmlMethod)),
      '@@iterator': method(
        0,
        onText('[Symbol.iterator]', (vm, _args, text) =>
          newIterator(vm, flatten(vm.heap, text), IteratorMode.String),
        ),
      ),
    },
  }),
  intrinsics: {
    stringCheckReceiver(_vm, args) {
      if (isNullish(args.at(0))) checkReceiver(args.at(0), args.text(1));
      return Special.Undefined;
    },
    // (name, this, ...arguments)
    stringCallOriginal: (vm, args) =>
      args.forward(vm.realm.named(`String.prototype.${args.text(0)}`), args.at(1), args.from(2)),
    stringFind: (vm, args) => fromInt(find(vm.heap, args.string(0), args.string(1), args.integer(2))),
    stringSlice: (vm, args) => slice(vm, args.string(0), args.integer(1), args.integer(2)),
    stringReplaceText: (vm, args) =>
      replace(vm, args.string(0), args.string(1), args.string(2), args.at(3) === Special.True ? Infinity : 1),
    stringSplitText: (vm, args) => splitText(vm, args, args.string(0), 1),
  },
  hosted,
};
