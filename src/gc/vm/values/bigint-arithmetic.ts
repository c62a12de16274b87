import { bigIntOf, digitCount, newBigInt } from '../../heap/bigints';
import type { Value } from '../../heap/values';
import { rangeError } from '../interpreter/signals';
import type { Machine } from '../machine';

// The host does the arithmetic, once it is known that the result is not too large to wait for.

/** Over 300,000 decimal digits. No operation on so many takes more than a fraction of a second. */
export const MAX_BIGINT_BITS = 2 ** 20;

export type BigIntOperator = (left: bigint, right: bigint) => bigint;

export function checkBigIntBits(bits: number): void {
  if (bits > MAX_BIGINT_BITS) throw rangeError('Maximum BigInt size exceeded');
}

export function fromBigInt(vm: Machine, integer: bigint): Value {
  if (integer > Number.MAX_SAFE_INTEGER || integer < Number.MIN_SAFE_INTEGER)
    checkBigIntBits(bitLength(integer));
  return newBigInt(vm.heap, integer);
}

/** Steps for multiplying, dividing or changing the base of numbers with so many 32-bit digits. */
export function productCost(left: number, right: number): number {
  return Math.ceil(Math.max(left, right) * Math.sqrt(Math.min(left, right)));
}

export function bigIntText(vm: Machine, value: Value, radix = 10): string {
  const digits = digitCount(vm.heap, value);
  vm.heap.work += 4 * productCost(digits, digits);
  return bigIntOf(vm.heap, value).toString(radix);
}

/** Undefined unless the text is an integer. */
export function parseBigInt(vm: Machine, text: string): bigint | undefined {
  const digits = text.length >> 3;
  if (text.length > MAX_BIGINT_BITS + 2) checkBigIntBits(Infinity);
  vm.heap.work += 20 + 4 * productCost(digits, digits);
  try {
    return BigInt(text);
  } catch {
    vm.heap.work += 1000;
    return undefined;
  }
}

export const divide: BigIntOperator = (left, right) => left / divisor(right);

export const remainder: BigIntOperator = (left, right) => left % divisor(right);

export const power: BigIntOperator = (base, exponent) => {
  if (exponent < 0n) throw rangeError('Exponent must be non-negative');
  if (base >= -1n && base <= 1n) return base ** (exponent > 2n ? 2n - (exponent & 1n) : exponent);
  checkBigIntBits((bitLength(base) - 1) * Number(exponent));
  return base ** exponent;
};

export const shiftLeft: BigIntOperator = (integer, count) => {
  if (integer === 0n) return integer;
  checkBigIntBits(Number(count));
  return integer << count;
};

function divisor(integer: bigint): bigint {
  if (integer === 0n) throw rangeError('Division by zero');
  return integer;
}

function bitLength(integer: bigint): number {
  const hex = (integer < 0n ? -integer : integer).toString(16);
  return hex.length * 4 - (Math.clz32(parseInt(hex[0], 16)) - 28);
}
