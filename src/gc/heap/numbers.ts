import type { Heap } from './heap';
import { Kind } from './layout';
import { fitsInt, fromInt, isInt, toAddress, toInt, toReference, type Value } from './values';

/** A number that fits a small integer is never boxed, so equal integers are always equal words. */
export function newNumber(heap: Heap, number: number): Value {
  if (fitsInt(number) && (number !== 0 || 1 / number > 0)) return fromInt(number);
  const block = heap.allocate(Kind.Number, 4);
  heap.doubles[(block >> 1) + 1] = number;
  return toReference(block);
}

/** For a number that is too large for a small integer, and is only to be computed once there is room for it. */
export function newLargeNumber(heap: Heap, compute: () => number): Value {
  const block = heap.allocate(Kind.Number, 4);
  heap.doubles[(block >> 1) + 1] = compute();
  return toReference(block);
}

export function isNumber(heap: Heap, value: Value): boolean {
  return isInt(value) || heap.kindOfValue(value) === Kind.Number;
}

/** `value` must be a number. */
export function numberOf(heap: Heap, value: Value): number {
  return isInt(value) ? toInt(value) : heap.doubles[(toAddress(value) >> 1) + 1];
}
