import type { Heap } from './heap';
import { Header, Kind } from './layout';
import { toAddress, toReference, type Value } from './values';

// The second word counts the 32-bit digits that follow, the highest first. It is doubled, plus one if negative.

const DIGIT_LENGTH = 8;

export function isBigInt(heap: Heap, value: Value): boolean {
  return heap.kindOfValue(value) === Kind.BigInt;
}

export function newBigInt(heap: Heap, integer: bigint): Value {
  const hex = integer === 0n ? '' : (integer < 0n ? -integer : integer).toString(16);
  const count = Math.ceil(hex.length / DIGIT_LENGTH);
  const block = heap.allocate(Kind.BigInt, Header.Words + count);
  heap.words[block + 1] = count * 2 + Number(integer < 0n);
  for (let at = count - 1, end = hex.length; at >= 0; at--, end -= DIGIT_LENGTH) {
    heap.words[block + Header.Words + at] = parseInt(hex.slice(Math.max(0, end - DIGIT_LENGTH), end), 16);
  }
  heap.work += 20 + count * 10;
  return toReference(block);
}

export function bigIntOf(heap: Heap, value: Value): bigint {
  const block = toAddress(value);
  const count = heap.words[block + 1] >> 1;
  let hex = '0x0';
  for (let at = 0; at < count; at++) {
    hex += (heap.words[block + Header.Words + at] >>> 0).toString(16).padStart(DIGIT_LENGTH, '0');
  }
  heap.work += 20 + count * 10;
  return heap.words[block + 1] & 1 ? -BigInt(hex) : BigInt(hex);
}
