import { isNumber, numberOf } from '../../heap/numbers';
import { isString } from '../../heap/strings';
import { isBoolean, Special, type Value } from '../../heap/values';
import { rangeError, unsupported } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayLength, elementAt, isArray } from '../../vm/objects/arrays';
import { getWithoutCalling, ownKeys } from '../../vm/objects/properties';
import { isObject, isSymbol, toText } from '../../vm/values/conversions';

/** Fixed, so that a run does not depend on the user's language settings. */
export const DEFAULT_LOCALE = 'en-US';

/** Steps for setting up one of the host's collators or formatters. */
export const LOCALE_COST = 5000;

const MAX_LOCALES = 100;

export function localesFrom(vm: Machine, locale: Value): string[] {
  if (locale === Special.Undefined) return [DEFAULT_LOCALE];
  const count = isArray(vm, locale) ? Math.min(arrayLength(vm, locale), MAX_LOCALES) : undefined;
  const locales =
    count === undefined ? [locale] : Array.from({ length: count }, (_, i) => elementAt(vm, locale, i));
  if (!locales.every((name) => isString(vm.heap, name))) throw unsupported('A locale that is not a string');
  return [...locales.map((name) => toText(vm, name)), DEFAULT_LOCALE];
}

export function localeOptionsFrom(vm: Machine, options: Value): Record<string, unknown> {
  if (!isObject(vm, options)) return {};
  const keys = ownKeys(vm, options, true).filter((key) => !isSymbol(vm, key));
  return Object.fromEntries(
    keys.map((key) => [toText(vm, key), optionValue(vm, getWithoutCalling(vm, options, key))]),
  );
}

function optionValue(vm: Machine, value: Value): string | number | boolean | undefined {
  if (value === Special.Undefined) return undefined;
  if (isBoolean(value)) return value === Special.True;
  if (isNumber(vm.heap, value)) return numberOf(vm.heap, value);
  if (isString(vm.heap, value)) return toText(vm, value);
  throw unsupported('A locale option that is not a string, a number or a boolean');
}

const MAX_MARKS_IN_A_ROW = 10_000;

/** The host puts combining marks in order in one call that cannot be stopped, and in quadratic time. */
export function withFewMarks(vm: Machine, text: string): string {
  for (const [run] of text.length > 32 ? text.matchAll(/\p{M}{32,}/gu) : []) {
    if (run.length > MAX_MARKS_IN_A_ROW)
      throw rangeError('The text has more than 10,000 combining marks in a row');
    vm.heap.work += run.length ** 2;
  }
  return text;
}
