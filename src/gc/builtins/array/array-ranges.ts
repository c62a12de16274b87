import { ArrayField, ElementsField } from '../../heap/layout';
import { fromInt, Special, toAddress, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { arrayLength, elementsOf, firstElement, newElements, noteReading } from '../../vm/objects/arrays';
import { reserve, storeElement, truncate } from '../../vm/objects/arrays';
import { setField } from '../../vm/objects/objects';

// Moving runs of a dense array's elements. A change near the front moves the front, so both ends are cheap.

/** Moving this few elements is cheaper than keeping room in front of them. */
const SHORT_TAIL = 32;

/** `count` elements from `start` are to make way for `items`. */
export interface Splice {
  readonly start: number;
  readonly count: number;
  readonly items: readonly Value[];
}

export function copyElements(
  vm: Machine,
  target: Value,
  to: number,
  source: Value,
  from: number,
  count: number,
): void {
  if (count === 0) return;
  vm.heap.moveFields(
    elementsOf(vm, target),
    firstElement(vm, target) + to,
    firstElement(vm, source) + from,
    count,
  );
  if (target !== source) noteReading(vm, source, from, count);
}

/** Allocates all that `replaceRange` needs. The script sees no change. */
export function reserveFor(vm: Machine, array: Value, replacement: Splice): void {
  const { heap } = vm;
  const length = arrayLength(vm, array);
  const growth = replacement.items.length - replacement.count;
  if (!movesFront(length, replacement)) return reserve(vm, array, length + growth);
  if (growth <= heap.words[elementsOf(vm, array) + ElementsField.Start]) return;

  // Room at both ends, or `push` and `unshift` in turn would each copy the whole array.
  const spare = length >> 2;
  const elements = newElements(vm, growth + spare + length + spare);
  const store = toAddress(elements);
  heap.words[store + ElementsField.Start] = growth + spare;
  heap.moveFields(store, store + ElementsField.First + growth + spare, firstElement(vm, array), length);
  setField(vm, array, ArrayField.Elements, elements);
}

export function replaceRange(vm: Machine, array: Value, replacement: Splice): void {
  const { start, count, items } = replacement;
  const length = arrayLength(vm, array);
  const growth = items.length - count;
  if (movesFront(length, replacement)) {
    copyElements(vm, array, -growth, array, 0, start);
    for (let index = 0; index < -growth; index++, vm.heap.work++)
      storeElement(vm, array, index, Special.Hole);
    vm.heap.words[elementsOf(vm, array) + ElementsField.Start] -= growth;
  } else if (growth !== 0) {
    copyElements(vm, array, start + items.length, array, start + count, length - start - count);
    if (growth < 0) truncate(vm, array, length + growth);
  }
  items.forEach((item, i) => storeElement(vm, array, start + i, item));
  setField(vm, array, ArrayField.Length, fromInt(length + growth));
  if (growth > 0) vm.heap.noteAddition(toAddress(array));
}

function movesFront(length: number, { start, count, items }: Splice): boolean {
  return items.length !== count && length - start - count > start + SHORT_TAIL;
}
