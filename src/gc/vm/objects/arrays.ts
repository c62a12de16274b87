import { ArrayField, ElementsField, Kind } from '../../heap/layout';
import { numberOf } from '../../heap/numbers';
import { fromInt, Special, toAddress, toReference, type Address, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { field, isDictionary, newObjectOfShape, prototypeOf, setField } from './objects';

// An array keeps its elements in a backing store, with the hole wherever it has none, unless it has become a
// dictionary. Its length may be more than the store holds.

/** A backing store full of holes. */
export function newElements({ heap }: Machine, capacity: number): Value {
  const block = heap.allocate(Kind.Elements, ElementsField.First + capacity);
  const end = block + heap.sizeOf(block);
  if (capacity > 16) heap.words.fill(Special.Hole, block + ElementsField.First, end);
  else for (let slot = block + ElementsField.First; slot < end; slot++) heap.words[slot] = Special.Hole;
  return toReference(block);
}

/** An array of `length` holes. */
export function newArray(vm: Machine, length = 0, capacity = length): Value {
  const elements = capacity === 0 ? vm.realm.noElements : newElements(vm, capacity);
  const array = newObjectOfShape(vm, vm.realm.arrayShape, vm.realm.arrayPrototype);
  vm.heap.words[toAddress(array) + ArrayField.Elements] = elements;
  vm.heap.words[toAddress(array) + ArrayField.Length] = fromInt(length);
  return array;
}

export function arrayOf(vm: Machine, values: ArrayLike<Value>): Value {
  const array = newArray(vm, values.length);
  const first = firstElement(vm, array);
  for (let i = 0; i < values.length; i++) vm.heap.words[first + i] = values[i];
  return array;
}

/** An array of the values in `count` slots of the stack or of another store. */
export function arrayOfSlots(vm: Machine, from: Address, count: number): Value {
  const array = newArray(vm, count);
  const { words } = vm.heap;
  const first = firstElement(vm, array);
  if (count > 16) words.copyWithin(first, from, from + count);
  else for (let i = 0; i < count; i++) words[first + i] = words[from + i];
  return array;
}

export function isArray(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) === Kind.Array;
}

export function hasElements(kind: Kind): boolean {
  return kind === Kind.Array || kind === Kind.Arguments;
}

export function arrayLength(vm: Machine, array: Value): number {
  return numberOf(vm.heap, field(vm, array, ArrayField.Length));
}

/** The block to name when storing to one of the array's slots. */
export function elementsOf(vm: Machine, array: Value): Address {
  return toAddress(field(vm, array, ArrayField.Elements));
}

/** The slot of element 0. Anything that grows the array moves it. */
export function firstElement(vm: Machine, array: Value): Address {
  const store = elementsOf(vm, array);
  return store + ElementsField.First + vm.heap.words[store + ElementsField.Start];
}

export function capacityOf(vm: Machine, array: Value): number {
  const store = elementsOf(vm, array);
  return store + vm.heap.sizeOf(store) - firstElement(vm, array);
}

/**
 * Whether this is a plain array that native code may work on directly: all its elements are ordinary and within
 * its store, and a hole reads as undefined.
 */
export function isDense(vm: Machine, value: Value): boolean {
  return (
    isArray(vm, value) &&
    !vm.arraysInheritElements &&
    prototypeOf(vm, value) === vm.realm.arrayPrototype &&
    !isDictionary(vm, value) &&
    arrayLength(vm, value) <= capacityOf(vm, value)
  );
}

/** The hole if the store has nothing there. */
export function elementAt(vm: Machine, array: Value, index: number): Value {
  if (index >= capacityOf(vm, array)) return Special.Hole;
  const slot = firstElement(vm, array) + index;
  vm.heap.instruments.usage?.read(toAddress(array), slot);
  return vm.heap.words[slot];
}

/** For a native that reads a run of elements in place. */
export function noteReading(vm: Machine, array: Value, from: number, count: number): void {
  vm.heap.instruments.usage?.touched(toAddress(array));
  vm.heap.instruments.usage?.touchedAll(firstElement(vm, array) + from, count);
}

/** Within the capacity. Leaves the length alone. */
export function storeElement(vm: Machine, array: Value, index: number, value: Value): void {
  const store = elementsOf(vm, array);
  vm.heap.store(store, firstElement(vm, array) - store + index, value);
}

/** Makes room for `needed` elements, and some to spare. The script sees no change. */
export function reserve(vm: Machine, array: Value, needed: number): void {
  if (needed > capacityOf(vm, array)) resize(vm, array, Math.max(4, needed + (needed >> 1)));
}

/** For an array that is not a dictionary. */
export function append(vm: Machine, array: Value, value: Value): void {
  const length = arrayLength(vm, array);
  reserve(vm, array, length + 1);
  storeElement(vm, array, length, value);
  setField(vm, array, ArrayField.Length, fromInt(length + 1));
}

/** Shortens an array that is not a dictionary, letting go of what it loses. Never allocates. */
export function truncate(vm: Machine, array: Value, length: number): void {
  const end = Math.min(arrayLength(vm, array), capacityOf(vm, array));
  if (length === 0 && end > 1) setField(vm, array, ArrayField.Elements, vm.realm.noElements);
  else
    for (let index = length; index < end; index++, vm.heap.work++)
      storeElement(vm, array, index, Special.Hole);
  setField(vm, array, ArrayField.Length, fromInt(length));
}

/** Takes the first element off a dense array that has one, in constant time. */
export function dropFirst(vm: Machine, array: Value): void {
  storeElement(vm, array, 0, Special.Hole);
  vm.heap.words[elementsOf(vm, array) + ElementsField.Start]++;
  setField(vm, array, ArrayField.Length, fromInt(arrayLength(vm, array) - 1));
}

function resize(vm: Machine, array: Value, capacity: number): void {
  const elements = newElements(vm, capacity);
  const store = toAddress(elements);
  const count = Math.min(arrayLength(vm, array), capacityOf(vm, array));
  vm.heap.moveFields(store, store + ElementsField.First, firstElement(vm, array), count);
  setField(vm, array, ArrayField.Elements, elements);
}
