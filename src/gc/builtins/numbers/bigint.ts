import { bigIntOf, isBigInt } from '../../heap/bigints';
import { isNumber } from '../../heap/numbers';
import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { rangeError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { Flag } from '../../vm/objects/shapes';
import { constant, defineClass, link, method, type Library, type Member } from '../../vm/realm/library';
import { bigIntText, checkBigIntBits, fromBigInt, MAX_BIGINT_BITS } from '../../vm/values/bigint-arithmetic';
import { fromText, toBigInt } from '../../vm/values/conversions';
import { withScriptErrors } from '../error/host-errors';
import { LOCALE_COST, localeOptionsFrom, localesFrom } from '../primitives/locales';
import { thisPrimitive } from '../primitives/primitive-wrappers';

function construct(vm: Machine, args: Arguments): Value {
  if (args.newTarget !== Special.Undefined) throw typeError('BigInt is not a constructor');
  const value = args.primitive(0, 'number');
  if (isBigInt(vm.heap, value)) return value;
  return fromBigInt(
    vm,
    isNumber(vm.heap, value) ? withScriptErrors(() => BigInt(args.number(0))) : toBigInt(vm, value),
  );
}

function truncation(name: 'asIntN' | 'asUintN'): Member {
  return method(2, (vm, args) => {
    const bits = args.integer(0);
    if (bits < 0 || bits > Number.MAX_SAFE_INTEGER)
      throw rangeError('Invalid value: not (convertible to) a safe integer');
    const integer = toBigInt(vm, args.primitive(1, 'number'));
    if (name === 'asUintN' && integer < 0n) checkBigIntBits(bits);
    return fromBigInt(vm, BigInt[name](Math.min(bits, MAX_BIGINT_BITS + 1), integer));
  });
}

function toString(vm: Machine, args: Arguments): Value {
  const self = thisPrimitive(vm, args, 'BigInt', 'toString');
  const radix = args.integer(0, 10);
  if (radix < 2 || radix > 36) throw rangeError('toString() radix must be between 2 and 36');
  return fromText(vm, bigIntText(vm, self, radix));
}

function toLocaleString(vm: Machine, args: Arguments): Value {
  const self = thisPrimitive(vm, args, 'BigInt', 'toLocaleString');
  const locales = localesFrom(vm, args.at(0));
  const options = localeOptionsFrom(vm, args.at(1));
  vm.heap.work += LOCALE_COST + bigIntText(vm, self).length * 100;
  return fromText(
    vm,
    withScriptErrors(() => bigIntOf(vm.heap, self).toLocaleString(locales, options)),
  );
}

export const bigIntLibrary: Library = {
  globals: { BigInt: link('BigInt') },
  objects: defineClass('BigInt', {
    length: 1,
    native: construct,
    statics: { asUintN: truncation('asUintN'), asIntN: truncation('asIntN') },
    prototype: {
      toLocaleString: method(0, toLocaleString),
      toString: method(0, toString),
      valueOf: method(0, (vm, args) => thisPrimitive(vm, args, 'BigInt', 'valueOf')),
      '@@toStringTag': constant('BigInt', Flag.Configurable),
    },
  }),
  intrinsics: { bigIntLiteral: construct },
};
