import { Op } from '../../compiler/opcodes';
import { digitCount, isBigInt } from '../../heap/bigints';
import { isNumber, newNumber, numberOf } from '../../heap/numbers';
import { compareStrings, flatten, isString } from '../../heap/strings';
import { fromBoolean, isNullish, type Value } from '../../heap/values';
import { typeError } from '../interpreter/signals';
import type { Machine } from '../machine';
import { fromBigInt, parseBigInt, productCost, type BigIntOperator } from './bigint-arithmetic';
import { fromNumber, isObject, isSymbol, join, strictEquals } from './conversions';
import { toNumber, toNumeric, toString, toText } from './conversions';

// The operators in full. Each takes its operands from the top of the stack and returns its result.

export type Operator = (vm: Machine) => Value;

const MIXED = 'Cannot mix BigInt and other types, use explicit conversions';

function numericAt(vm: Machine, depth: number): number | bigint {
  const value: Value = vm.heap.words[vm.sp - depth];
  return isNumber(vm.heap, value)
    ? numberOf(vm.heap, value)
    : toNumeric(vm, vm.primitiveAt(vm.sp - depth, 'number'));
}

/** Unary `+`, the one operator that takes no bigint. */
export function plus(vm: Machine): Value {
  const value = vm.primitiveAt(vm.sp - 1, 'number');
  return isNumber(vm.heap, value) ? value : fromNumber(vm, toNumber(vm, value));
}

export function unaryArithmetic(
  compute: (operand: number) => number,
  onBigInt: (operand: bigint) => bigint,
): Operator {
  return (vm) => {
    const operand = numericAt(vm, 1);
    return typeof operand === 'number' ? fromNumber(vm, compute(operand)) : fromBigInt(vm, onBigInt(operand));
  };
}

/** `multiplies` says that the work on bigints grows faster than their size. */
export function arithmetic(
  compute: (left: number, right: number) => number,
  onBigInts: BigIntOperator,
  multiplies = false,
): Operator {
  return (vm) => {
    const left = numericAt(vm, 2);
    const right = numericAt(vm, 1);
    if (typeof left === 'number' && typeof right === 'number') return fromNumber(vm, compute(left, right));
    if (typeof left === 'number' || typeof right === 'number') throw typeError(MIXED);
    const { heap, sp } = vm;
    const [leftDigits, rightDigits] = [
      digitCount(heap, heap.words[sp - 2]),
      digitCount(heap, heap.words[sp - 1]),
    ];
    if (multiplies) heap.work += productCost(leftDigits, rightDigits);
    const result = fromBigInt(vm, onBigInts(left, right));
    const gained = digitCount(heap, result) - leftDigits - rightDigits;
    if (multiplies && gained > 0) heap.work += productCost(gained, gained);
    return result;
  };
}

const sum = arithmetic(
  (a, b) => a + b,
  (a, b) => a + b,
);

/** A fast path for boxed numbers, the commonest reason for these four operators to leave the interpreter's loop. */
export function onNumbers(
  { heap, sp, realm }: Machine,
  op: Op.Add | Op.Subtract | Op.Multiply | Op.Divide,
): Value | undefined {
  const left: Value = heap.words[sp - 2];
  const right: Value = heap.words[sp - 1];
  if (!isNumber(heap, left) || !isNumber(heap, right)) return undefined;
  const a = numberOf(heap, left);
  const b = numberOf(heap, right);
  const result = op === Op.Add ? a + b : op === Op.Subtract ? a - b : op === Op.Multiply ? a * b : a / b;
  return Number.isNaN(result) ? realm.nan : newNumber(heap, result);
}

export function add(vm: Machine): Value {
  const left = vm.primitiveAt(vm.sp - 2, 'default');
  const right = vm.primitiveAt(vm.sp - 1, 'default');
  if (isString(vm.heap, left) || isString(vm.heap, right))
    return join(vm, toString(vm, left), toString(vm, right));
  return sum(vm);
}

/** A primitive as it is compared with another. Beside a bigint, a string is read as one. */
function comparable(vm: Machine, value: Value, other: Value): number | bigint {
  if (isString(vm.heap, value) && isBigInt(vm.heap, other)) return parseBigInt(vm, toText(vm, value)) ?? NaN;
  return toNumeric(vm, value);
}

export function comparison(holds: (left: number | bigint, right: number | bigint) => boolean): Operator {
  return (vm) => {
    const { heap } = vm;
    const left = vm.primitiveAt(vm.sp - 2, 'number');
    const right = vm.primitiveAt(vm.sp - 1, 'number');
    if (!isString(heap, left) || !isString(heap, right)) {
      return fromBoolean(holds(comparable(vm, left, right), comparable(vm, right, left)));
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
  if (isNullish(left) || isNullish(right)) return false;
  const [x, y] = [comparable(vm, left, right), comparable(vm, right, left)];
  return x <= y && x >= y;
}
