import type { Heap } from './heap';
import { Header, Kind } from './layout';
import { toAddress, toReference, type Value } from './values';

// The second word counts the 32-bit digits that follow, the highest first. It is doubled, plus one if negative.

const DIGIT_LENGTH = 8;

export function isBigInt(heap: Heap, value: Value): boolean {
  return heap.kindOfValue(value) === Kind.BigInt;
}

/** Of 32 bits each. Zero has none. */
export function digitCount(heap: Heap, value: Value): number {
  return heap.words[toAddress(value) + 1] >> 1;
}

export function hashOfBigInt(heap: Heap, value: Value): number {
  const block = toAddress(value);
  const count = digitCount(heap, value);
  let hash = heap.words[block + 1];
  for (let at = 0; at < count; at++)
    hash = Math.imul(hash ^ (hash >>> 15), 0x01000193) ^ heap.words[block + Header.Words + at];
  heap.work += count;
  return hash;
}

export function sameBigInt(heap: Heap, a: Value, b: Value): boolean {
  const end = Header.Words + digitCount(heap, a);
  let at = 1;
  while (at < end && heap.words[toAddress(a) + at] === heap.words[toAddress(b) + at]) at++;
  heap.work += at >> 2;
  return at === end;
}

export function newBigInt(heap: Heap, integer: bigint): Value {
  const hex = integer === 0n ? '' : (integer < 0n ? -integer : integer).toString(16);
  const count = Math.ceil(hex.length / DIGIT_LENGTH);
  const block = heap.allocate(Kind.BigInt, Header.Words + count);
  heap.words[block + 1] = count * 2 + Number(integer < 0n);
  for (let at = count - 1, end = hex.length; at >= 0; at--, end -= DIGIT_LENGTH) {
    heap.words[block + Header.Words + at] = parseInt(hex.slice(Math.max(0, end - DIGIT_LENGTH), end), 16);
  }
  heap.work += 20 + count * 20;
  return toReference(block);
}

export function bigIntOf(heap: Heap, value: Value): bigint {
  const block = toAddress(value);
  const count = digitCount(heap, value);
  heap.work += 20 + count * 20;
  if (count === 1)
    return BigInt((heap.words[block + Header.Words] >>> 0) * (heap.words[block + 1] & 1 ? -1 : 1));
  let hex = '0x0';
  for (let at = 0; at < count; at++) {
    hex += (heap.words[block + Header.Words + at] >>> 0).toString(16).padStart(DIGIT_LENGTH, '0');
  }
  return heap.words[block + 1] & 1 ? -BigInt(hex) : BigInt(hex);
}
