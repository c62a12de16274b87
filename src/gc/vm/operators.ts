import { isNumber, numberOf } from '../heap/numbers';
import { compareStrings, flatten, isString } from '../heap/strings';
import { fromBoolean, isNullish, type Value } from '../heap/values';
import { fromNumber, isObject, isSymbol, join, strictEquals, toNumber, toString } from './conversions';
import type { Machine } from './machine';

// The operators in full. Each takes its operands from the top of the stack and returns its result.

export type Operator = (vm: Machine) => Value;

function numberAt(vm: Machine, depth: number): number {
  const value: Value = vm.heap.words[vm.sp - depth];
  return isNumber(vm.heap, value)
    ? numberOf(vm.heap, value)
    : toNumber(vm, vm.primitiveAt(vm.sp - depth, 'number'));
}

export function unaryArithmetic(compute: (operand: number) => number): Operator {
  return (vm) => fromNumber(vm, compute(numberAt(vm, 1)));
}

export function arithmetic(compute: (left: number, right: number) => number): Operator {
  return (vm) => fromNumber(vm, compute(numberAt(vm, 2), numberAt(vm, 1)));
}

export function add(vm: Machine): Value {
  const left = vm.primitiveAt(vm.sp - 2, 'default');
  const right = vm.primitiveAt(vm.sp - 1, 'default');
  if (isString(vm.heap, left) || isString(vm.heap, right))
    return join(vm, toString(vm, left), toString(vm, right));
  return fromNumber(vm, toNumber(vm, left) + toNumber(vm, right));
}

export function comparison(holds: (left: number, right: number) => boolean): Operator {
  return (vm) => {
    const { heap } = vm;
    const left = vm.primitiveAt(vm.sp - 2, 'number');
    const right = vm.primitiveAt(vm.sp - 1, 'number');
    if (!isString(heap, left) || !isString(heap, right)) {
      return fromBoolean(holds(toNumber(vm, left), toNumber(vm, right)));
    }
    return fromBoolean(holds(compareStrings(heap, flatten(heap, left), flatten(heap, right)), 0));
  };
}

export function strictlyEqual(vm: Machine): boolean {
  return strictEquals(vm, vm.heap.words[vm.sp - 2], vm.heap.words[vm.sp - 1]);
}

export function looselyEqual(vm: Machine): boolean {
  const { heap, sp } = vm;
  const a: Value = heap.words[sp - 2];
  const b: Value = heap.words[sp - 1];
  if (isNullish(a) || isNullish(b)) return isNullish(a) && isNullish(b);
  if (isObject(vm, a) && isObject(vm, b)) return a === b;
  const left = vm.primitiveAt(sp - 2, 'default');
  const right = vm.primitiveAt(sp - 1, 'default');
  if (isSymbol(vm, left) || isSymbol(vm, right)) return left === right;
  if (isString(heap, left) && isString(heap, right)) return strictEquals(vm, left, right);
  return toNumber(vm, left) === toNumber(vm, right);
}
