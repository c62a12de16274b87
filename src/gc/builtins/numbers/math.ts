import type { Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { Flag } from '../../vm/objects/shapes';
import { constant, link, method, type Library, type Member } from '../../vm/realm/library';
import { fromNumber } from '../../vm/values/conversions';
import { decodeFloat16, encodeFloat16 } from '../../vm/values/float16';

const UNARY = [
  'abs',
  'acos',
  'acosh',
  'asin',
  'asinh',
  'atan',
  'atanh',
  'cbrt',
  'ceil',
  'clz32',
  'cos',
  'cosh',
  'exp',
  'expm1',
  'floor',
  'fround',
  'log',
  'log10',
  'log1p',
  'log2',
  'round',
  'sign',
  'sin',
  'sinh',
  'sqrt',
  'tan',
  'tanh',
  'trunc',
] as const;
const BINARY = ['atan2', 'imul', 'pow'] as const;
const CONSTANTS = ['E', 'LN10', 'LN2', 'LOG10E', 'LOG2E', 'PI', 'SQRT1_2', 'SQRT2'] as const;

/** The index in `vm.registers` of how many random numbers have been drawn. */
const DRAWS_REGISTER = 0;
/** More arguments than this could overflow the host's stack. */
const MAX_HOST_ARGUMENTS = 4096;

function unary(compute: (x: number) => number): Member {
  return method(1, (vm, args) => fromNumber(vm, compute(args.number(0))));
}

function binary(compute: (x: number, y: number) => number): Member {
  return method(2, (vm, args) => fromNumber(vm, compute(args.number(0), args.number(1))));
}

function extreme(pick: (x: number, y: number) => number, ofNone: number): Member {
  return method(2, (vm, args) => {
    let best = ofNone;
    for (let i = 0; i < args.count; i++) best = pick(best, args.number(i));
    vm.heap.work += args.count;
    return fromNumber(vm, best);
  });
}

function hypot(vm: Machine, args: Arguments): Value {
  const sides = Array.from({ length: args.count }, (_, i) => args.number(i));
  let result = Math.hypot(...sides.slice(0, MAX_HOST_ARGUMENTS));
  for (const side of sides.slice(MAX_HOST_ARGUMENTS)) result = Math.hypot(result, side);
  vm.heap.work += args.count * 4;
  return fromNumber(vm, result);
}

/** 32 well-mixed bits for each value of a counter. */
function scramble(counter: number): number {
  let bits = Math.imul(counter, 0x9e3779b9);
  for (const multiplier of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), multiplier);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** The same sequence in every run, so that a run can be replayed. */
function random(vm: Machine): Value {
  const draw = (vm.registers[DRAWS_REGISTER] ?? 0) + 1;
  const result = fromNumber(vm, (scramble(2 * draw) * 2 ** 21 + (scramble(2 * draw + 1) >>> 11)) / 2 ** 53);
  vm.registers[DRAWS_REGISTER] = draw;
  return result;
}

export const mathLibrary: Library = {
  globals: { Math: link('Math') },
  objects: {
    Math: {
      members: {
        ...Object.fromEntries(UNARY.map((name) => [name, unary(Math[name])])),
        ...Object.fromEntries(BINARY.map((name) => [name, binary(Math[name])])),
        hypot: method(2, hypot),
        max: extreme(Math.max, -Infinity),
        min: extreme(Math.min, Infinity),
        random: method(0, random),
        ...Object.fromEntries(CONSTANTS.map((name) => [name, constant(Math[name])])),
        f16round: unary((x) => decodeFloat16(encodeFloat16(x))),
        '@@toStringTag': constant('Math', Flag.Configurable),
      },
    },
  },
};
