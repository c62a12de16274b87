import { stringLength } from '../../heap/strings';
import { fromInt, Special, toInt, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { append, arrayLength, arrayOf, elementAt, newArray } from '../../vm/objects/arrays';
import { adopt } from '../../vm/objects/objects';
import { findOwn } from '../../vm/objects/properties';
import { isCallable, isObject } from '../../vm/values/conversions';
import { slice } from '../string/string-search';
import { captured, execute, executeForArray, find, nextIndex } from './exec';
import { RegExpFlag } from './flags';
import type { Captures } from './matcher';
import { flagsOf, isUntouched, lastIndexOf, programOf, setLastIndex } from './objects';
import { ReplacementBuilder } from './replacement';

// `match`, `replace`, `search` and `split` for an untouched regular expression, with no result object for each
// match. A string's method and the regular expression's own differ only in where the string is.

/** The string is at `textIndex`, which may be `SELF`, and any other argument is second. */
export type PatternMethod = (vm: Machine, args: Arguments, regExp: Value, textIndex: number) => Value;

/** Visits every match, from the start. */
function forEachMatch(vm: Machine, regExp: Value, text: Value, visit: (captures: Captures) => void): void {
  const flags = flagsOf(vm, regExp);
  const program = programOf(vm, regExp);
  const sticky = (flags & RegExpFlag.Sticky) !== 0;
  let captures = find(vm, program, text, 0, sticky);
  for (let from = 0; captures; captures = find(vm, program, text, from, sticky)) {
    visit(captures);
    from =
      captures[1] > captures[0]
        ? captures[1]
        : nextIndex(vm, text, Math.max(from, captures[1]), program.unicode);
  }
}

/**
 * Visits the matches that are to be replaced, and returns `result` of them, or null if there are none.
 * Only then does `lastIndex` change.
 */
function withMatches(
  vm: Machine,
  regExp: Value,
  text: Value,
  visit: (captures: Captures) => void,
  result: () => Value,
): Value {
  if (!(flagsOf(vm, regExp) & RegExpFlag.Global)) {
    return execute(vm, regExp, text, toInt(lastIndexOf(vm, regExp)), (captures) => {
      visit(captures);
      return result();
    });
  }
  let count = 0;
  forEachMatch(vm, regExp, text, (captures) => {
    count++;
    visit(captures);
  });
  const value = count > 0 ? result() : Special.Null;
  setLastIndex(vm, regExp, 0);
  return value;
}

export const match: PatternMethod = (vm, args, regExp, textIndex) => {
  if (!isUntouched(vm, regExp)) return Special.Fallback;
  const text = args.string(textIndex);
  if (!(flagsOf(vm, regExp) & RegExpFlag.Global)) {
    return executeForArray(vm, regExp, text, toInt(lastIndexOf(vm, regExp)));
  }
  const found: Value[] = [];
  const note = (captures: Captures): void => void found.push(captured(vm, text, captures, 0));
  return withMatches(vm, regExp, text, note, () => adopt(vm, arrayOf(vm, found)));
};

export const search: PatternMethod = (vm, args, regExp, textIndex) => {
  if (!isUntouched(vm, regExp)) return Special.Fallback;
  const sticky = (flagsOf(vm, regExp) & RegExpFlag.Sticky) !== 0;
  return fromInt(find(vm, programOf(vm, regExp), args.string(textIndex), 0, sticky)?.[0] ?? -1);
};

export const replace: PatternMethod = (vm, args, regExp, textIndex) => {
  if (!isUntouched(vm, regExp)) return Special.Fallback;
  const text = args.string(textIndex);
  if (isCallable(vm, args.at(1))) return replaceByCalls(vm, args, regExp, text);
  const replacement = new ReplacementBuilder(vm, text, args.text(1), programOf(vm, regExp));
  const result = withMatches(
    vm,
    regExp,
    text,
    (captures) => replacement.replace(captures),
    () => replacement.finish(),
  );
  return result === Special.Null ? text : result;
};

/** As the standard says, all the matches are found before the first call. */
function replaceByCalls(vm: Machine, args: Arguments, regExp: Value, text: Value): Value {
  const { groupCount, groupNames } = programOf(vm, regExp);
  const values = [regExp, text, args.at(1)];
  if (groupNames.size > 0) return args.forward(vm.realm.named('regExpReplaceIn'), Special.Undefined, values);
  const spans = newArray(vm);
  const note = (captures: Captures): void => {
    for (let i = 0; i < groupCount * 2; i++) append(vm, spans, fromInt(captures[i]));
    vm.heap.work += groupCount * 8;
  };
  if (withMatches(vm, regExp, text, note, () => spans) === Special.Null) return text;
  const callee = vm.realm.named('regExpReplaceSpans');
  return args.forward(callee, Special.Undefined, [text, args.at(1), spans, fromInt(groupCount * 2)]);
}

/** (text, replacer, spans, first, count): calls the replacer for the match that those spans describe. */
export function regExpCallReplacer(vm: Machine, args: Arguments): Value {
  const text = args.string(0);
  const spans: number[] = [];
  for (let i = 0; i < toInt(args.at(4)); i++)
    spans.push(toInt(elementAt(vm, args.at(2), toInt(args.at(3)) + i)));
  const values: Value[] = [];
  for (let group = 0; group * 2 < spans.length; group++) values.push(captured(vm, text, spans, group));
  values.push(fromInt(spans[0]), text);
  return args.forward(args.at(1), Special.Undefined, values);
}

export const split: PatternMethod = (vm, args, regExp, textIndex) => {
  if (!isUntouched(vm, regExp) || !hasOriginalSpecies(vm) || isObject(vm, args.at(1)))
    return Special.Fallback;
  const text = args.string(textIndex);
  const limit = args.at(1) === Special.Undefined ? 2 ** 32 - 1 : args.number(1) >>> 0;
  const program = programOf(vm, regExp);
  const length = stringLength(vm.heap, text);
  const pieces = newArray(vm);
  const hasRoom = (): boolean => arrayLength(vm, pieces) < limit;
  let done = 0;
  for (let from = 0; from < length && hasRoom();) {
    const captures = find(vm, program, text, from, false);
    if (!captures || captures[0] === length) break;
    if (captures[1] === done) {
      from = nextIndex(vm, text, from, program.unicode);
      continue;
    }
    append(vm, pieces, slice(vm, text, done, captures[0]));
    for (let group = 1; group < program.groupCount && hasRoom(); group++) {
      append(vm, pieces, captured(vm, text, captures, group));
    }
    from = done = captures[1];
  }
  if (hasRoom() && (length > 0 || !find(vm, program, text, 0, true)))
    append(vm, pieces, slice(vm, text, done, length));
  return adopt(vm, pieces);
};

function hasOriginalSpecies(vm: Machine): boolean {
  const { realm } = vm;
  return (
    findOwn(vm, realm.named('RegExp'), realm.named('Symbol.species'))?.value ===
    realm.named('RegExp.@@species')
  );
}
