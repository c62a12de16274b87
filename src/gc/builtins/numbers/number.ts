import { Kind } from '../../heap/layout';
import { isNumber, numberOf } from '../../heap/numbers';
import { fromBoolean, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { constant, defineClass, link, method, type Library, type Member } from '../../vm/realm/library';
import { fromNumber, fromText, toNumeric } from '../../vm/values/conversions';
import { withScriptErrors } from '../error/host-errors';
import { LOCALE_COST, localeOptionsFrom, localesFrom } from '../primitives/locales';
import { thisPrimitive, wrapIfConstructing } from '../primitives/primitive-wrappers';

const FORMAT_COST = 30;

const CONSTANTS = [
  'MAX_VALUE',
  'MIN_VALUE',
  'NaN',
  'NEGATIVE_INFINITY',
  'POSITIVE_INFINITY',
  'MAX_SAFE_INTEGER',
  'MIN_SAFE_INTEGER',
  'EPSILON',
] as const;

function construct(vm: Machine, args: Arguments): Value {
  const number = args.count > 0 ? Number(toNumeric(vm, args.primitive(0, 'number'))) : 0;
  return wrapIfConstructing(vm, args, 'Number', fromNumber(vm, number));
}

function predicate(test: (number: number) => boolean): Member {
  return method(1, (vm, args) => fromBoolean(isNumber(vm.heap, args.at(0)) && test(args.number(0))));
}

function format(name: 'toExponential' | 'toFixed' | 'toPrecision' | 'toString'): Member {
  return method(1, (vm, args) => {
    const number = numberOf(vm.heap, thisPrimitive(vm, args, 'Number', name));
    const digits = args.at(0) === Special.Undefined ? undefined : args.integer(0);
    vm.heap.work += FORMAT_COST;
    return fromText(
      vm,
      withScriptErrors(() => number[name](digits)),
    );
  });
}

function toLocaleString(vm: Machine, args: Arguments): Value {
  const number = numberOf(vm.heap, thisPrimitive(vm, args, 'Number', 'toLocaleString'));
  const locales = localesFrom(vm, args.at(0));
  const options = localeOptionsFrom(vm, args.at(1));
  vm.heap.work += LOCALE_COST;
  return fromText(
    vm,
    withScriptErrors(() => number.toLocaleString(locales, options)),
  );
}

export const numberLibrary: Library = {
  globals: {
    Number: link('Number'),
    parseFloat: method(1, (vm, args) => fromNumber(vm, parseFloat(args.text(0)))),
    parseInt: method(2, (vm, args) => fromNumber(vm, parseInt(args.text(0), args.number(1)))),
    isFinite: method(1, (_vm, args) => fromBoolean(Number.isFinite(args.number(0)))),
    isNaN: method(1, (_vm, args) => fromBoolean(Number.isNaN(args.number(0)))),
  },
  objects: defineClass('Number', {
    length: 1,
    native: construct,
    statics: {
      isFinite: predicate(Number.isFinite),
      isInteger: predicate(Number.isInteger),
      isNaN: predicate(Number.isNaN),
      isSafeInteger: predicate(Number.isSafeInteger),
      parseFloat: link('parseFloat'),
      parseInt: link('parseInt'),
      ...Object.fromEntries(CONSTANTS.map((name) => [name, constant(Number[name])])),
    },
    prototypeIs: { kind: Kind.Wrapper, content: 0 },
    prototype: {
      toExponential: format('toExponential'),
      toFixed: format('toFixed'),
      toPrecision: format('toPrecision'),
      toString: format('toString'),
      valueOf: method(0, (vm, args) => thisPrimitive(vm, args, 'Number', 'valueOf')),
      toLocaleString: method(0, toLocaleString),
    },
  }),
};
