import { fromBoolean, fromInt, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { ScriptError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { getWithoutCalling } from '../../vm/objects/properties';
import {
  accessor,
  defineClass,
  link,
  method,
  type Library,
  type Member,
  type Native,
} from '../../vm/realm/library';
import { fromNumber, fromText, isObject, toNumber } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { escapeText } from './escape';
import { execute, executeForArray, nextIndex } from './exec';
import { flagsText, parseFlags, RegExpFlag, type Flags } from './flags';
import { LAST_MATCH_CELLS, LAST_MATCH_MEMBERS } from './last-match';
import { escapedSourceOf, flagsOf, isRegExp, isUntouched, lastIndexOf, newRegExp } from './objects';
import { regExpText, renewPattern, setLastIndex, setPattern, sourceOf } from './objects';
import { checkPattern } from './programs';
import hosted from './regexp.hosted.js';
import { parseTemplate } from './replacement';
import { match, regExpCallReplacer, replace, search, split, type PatternMethod } from './string-methods';

const LITERAL_COST = 20;

function flagsFrom(text: string): Flags {
  const flags = parseFlags(text);
  if (flags !== undefined) return flags;
  throw new ScriptError('SyntaxError', `Invalid flags supplied to RegExp constructor '${text}'`);
}

/** A checked pattern from the first two arguments. */
function patternFrom(vm: Machine, args: Arguments): [source: Value, flags: Flags] {
  const pattern = args.at(0);
  const copies = isRegExp(vm, pattern);
  const source = copies
    ? sourceOf(vm, pattern)
    : pattern === Special.Undefined
      ? fromText(vm, '')
      : args.string(0);
  const inherited = copies ? flagsOf(vm, pattern) : 0;
  const flags = args.at(1) === Special.Undefined ? inherited : flagsFrom(args.text(1));
  if (!copies || (flags ^ inherited) & RegExpFlag.Compiled) checkPattern(vm, source, flags);
  else renewPattern(vm, pattern);
  return [source, flags];
}

function construct(vm: Machine, args: Arguments): Value {
  const pattern = args.at(0);
  if (isObject(vm, args.at(1)) || (isObject(vm, pattern) && !isUntouched(vm, pattern)))
    return Special.Fallback;
  const isCall = args.newTarget === Special.Undefined;
  if (!isCall && args.newTarget !== vm.realm.named('RegExp')) return Special.Fallback;
  if (isCall && isRegExp(vm, pattern) && args.at(1) === Special.Undefined) return pattern;
  return newRegExp(vm, ...patternFrom(vm, args));
}

function thisRegExp(vm: Machine, { self }: Arguments, name: string): Value {
  if (isRegExp(vm, self)) return self;
  throw typeError(
    `Method RegExp.prototype.${name} called on incompatible receiver ${describeValue(vm, self)}`,
  );
}

function compile(vm: Machine, args: Arguments): Value {
  const regExp = thisRegExp(vm, args, 'compile');
  if (isRegExp(vm, args.at(0)) && args.at(1) !== Special.Undefined) {
    throw typeError(
      `'${describeValue(vm, args.at(1))}' is not a valid flags argument beside a regular expression`,
    );
  }
  setPattern(vm, regExp, ...patternFrom(vm, args));
  setLastIndex(vm, regExp, 0);
  return regExp;
}

/** Undefined if that takes a call. */
function plainLastIndex(vm: Machine, regExp: Value): number | undefined {
  const lastIndex = lastIndexOf(vm, regExp);
  return isObject(vm, lastIndex) ? undefined : Math.trunc(toNumber(vm, lastIndex)) || 0;
}

function exec(vm: Machine, regExp: Value, text: Value): Value {
  const lastIndex = plainLastIndex(vm, regExp);
  return lastIndex === undefined ? Special.Fallback : executeForArray(vm, regExp, text, lastIndex);
}

function hasOriginalExec(vm: Machine, value: Value): boolean {
  if (!isRegExp(vm, value)) return false;
  return getWithoutCalling(vm, value, vm.atoms.intern('exec')) === vm.realm.named('RegExp.prototype.exec');
}

function test(vm: Machine, args: Arguments): Value {
  if (!hasOriginalExec(vm, args.self)) return Special.Fallback;
  const text = args.contiguous(0);
  const lastIndex = plainLastIndex(vm, args.self);
  if (lastIndex === undefined) return Special.Fallback;
  return fromBoolean(execute(vm, args.self, text, lastIndex, () => Special.True) === Special.True);
}

/** The getter also works on `RegExp.prototype`, which is no regular expression, and then gives `ofPrototype`. */
function getter(name: string, read: (vm: Machine, regExp: Value) => Value, ofPrototype?: string): Member {
  return accessor((vm, { self }) => {
    if (isRegExp(vm, self)) return read(vm, self);
    if (self === vm.realm.named('RegExp.prototype'))
      return ofPrototype ? fromText(vm, ofPrototype) : Special.Undefined;
    const receiver = isObject(vm, self) ? 'non-RegExp object' : `non-object ${describeValue(vm, self)}`;
    throw typeError(`RegExp.prototype.${name} getter called on ${receiver}`);
  });
}

function flagGetter(name: string, flag: RegExpFlag): Member {
  return getter(name, (vm, regExp) => fromBoolean((flagsOf(vm, regExp) & flag) !== 0));
}

const getFlags: Native = (vm, { self }) =>
  isUntouched(vm, self) ? vm.atoms.intern(flagsText(flagsOf(vm, self))) : Special.Fallback;

const toString: Native = (vm, { self }) =>
  isUntouched(vm, self) ? fromText(vm, regExpText(vm, self)) : Special.Fallback;

function symbolMethod(length: number, body: PatternMethod, hostedName: string): Member {
  return method(length, (vm, args) => body(vm, args, args.self, 0), hostedName);
}

/** (template, count of groups, whether any has a name) -> a list of texts, numbers, and names in lists. */
function regExpTemplate(vm: Machine, args: Arguments): Value {
  const template = args.text(0);
  vm.heap.work += template.length * 4;
  const parts = parseTemplate(template, args.integer(1), args.at(2) === Special.True).map((part) => {
    if (typeof part === 'number') return fromInt(part);
    return typeof part === 'string' ? fromText(vm, part) : arrayOf(vm, [fromText(vm, part.name)]);
  });
  return arrayOf(vm, parts);
}

export const regExpLibrary: Library = {
  hosted,
  globals: { RegExp: link('RegExp') },
  objects: {
    ...LAST_MATCH_CELLS,
    ...defineClass('RegExp', {
      length: 2,
      native: construct,
      hosted: 'regExpConstruct',
      statics: {
        ...LAST_MATCH_MEMBERS,
        escape: method(1, escapeText),
        '@@species': accessor((_vm, args) => args.self),
      },
      prototype: {
        exec: method(
          1,
          (vm, args) => exec(vm, thisRegExp(vm, args, 'exec'), args.contiguous(0)),
          'regExpExec',
        ),
        dotAll: flagGetter('dotAll', RegExpFlag.DotAll),
        flags: { ...accessor(getFlags), type: 'accessor', get: { native: getFlags, hosted: 'regExpFlags' } },
        global: flagGetter('global', RegExpFlag.Global),
        hasIndices: flagGetter('hasIndices', RegExpFlag.HasIndices),
        ignoreCase: flagGetter('ignoreCase', RegExpFlag.IgnoreCase),
        multiline: flagGetter('multiline', RegExpFlag.Multiline),
        source: getter('source', (vm, regExp) => fromText(vm, escapedSourceOf(vm, regExp)), '(?:)'),
        sticky: flagGetter('sticky', RegExpFlag.Sticky),
        unicode: flagGetter('unicode', RegExpFlag.Unicode),
        compile: method(2, compile),
        toString: method(0, toString, 'regExpToString'),
        test: method(1, test, 'regExpTest'),
        unicodeSets: flagGetter('unicodeSets', RegExpFlag.UnicodeSets),
        '@@match': symbolMethod(1, match, 'regExpMatch'),
        '@@matchAll': method(1, 'regExpMatchAll'),
        '@@replace': symbolMethod(2, replace, 'regExpReplace'),
        '@@search': symbolMethod(1, search, 'regExpSearch'),
        '@@split': symbolMethod(2, split, 'regExpSplit'),
      },
    }),
  },
  intrinsics: {
    newRegExp(vm, args) {
      vm.heap.work += LITERAL_COST;
      return newRegExp(vm, args.string(0), flagsFrom(args.text(1)));
    },
    // (pattern, flags, prototype)
    regExpCreate: (vm, args) =>
      newRegExp(vm, ...patternFrom(vm, args), isObject(vm, args.at(2)) ? args.at(2) : undefined),
    regExpIsInstance: (vm, args) => fromBoolean(isRegExp(vm, args.at(0))),
    regExpSourceOf: (vm, args) => sourceOf(vm, args.at(0)),
    regExpFlagsOf: (vm, args) => vm.atoms.intern(flagsText(flagsOf(vm, args.at(0)))),
    regExpRun: (vm, args) =>
      hasOriginalExec(vm, args.at(0)) ? exec(vm, args.at(0), args.string(1)) : Special.Fallback,
    regExpExecFrom: (vm, args) => executeForArray(vm, args.at(0), args.string(1), args.integer(2)),
    regExpNextIndex: (vm, args) =>
      fromNumber(vm, nextIndex(vm, args.string(0), args.integer(1), args.at(2) === Special.True)),
    regExpClamp: (vm, args) =>
      fromNumber(vm, Math.max(0, Math.min(args.integer(0), args.integer(1, 2 ** 53 - 1)))),
    regExpCallReplacer,
    regExpTemplate,
  },
};
