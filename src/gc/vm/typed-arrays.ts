import { newBigInt } from '../heap/bigints';
import type { Heap } from '../heap/heap';
import { Kind } from '../heap/layout';
import { firstUnit, isString, stringLength } from '../heap/strings';
import { isInt, Special, toInt, type Value } from '../heap/values';
import { OUT_OF_BOUNDS, ViewField, viewLength, viewStart } from './buffers';
import { fromNumber, toBigInt, toNumber, toText, type Key } from './conversions';
import type { Machine } from './machine';
import { field } from './objects';
import { typeError } from './signals';

// The elements of typed arrays, read and written through the host's own typed arrays over the heap's memory.

export type Element = number | bigint;

/** What all of the host's typed arrays can do. */
export interface HostArray {
  [index: number]: Element;
  readonly length: number;
  fill(value: Element): unknown;
  includes(value: Element): boolean;
  indexOf(value: Element): number;
  lastIndexOf(value: Element): number;
  reverse(): unknown;
  set(source: ArrayLike<Element>, offset: number): void;
  sort(): unknown;
  subarray(start: number, end?: number): HostArray;
}

export interface ElementType {
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, offset?: number, length?: number): HostArray;
}

/** A typed array's `Type` is an index of this. */
export const ELEMENT_TYPES: readonly ElementType[] = [
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
  Uint8ClampedArray,
  BigUint64Array,
  BigInt64Array,
];

/** Reading this from the constructors is slow, as no two have the same shape. */
const SIZES = ELEMENT_TYPES.map((Type) => Type.BYTES_PER_ELEMENT);

/** For each heap, all of its memory as each type. */
const wholeMemory = new WeakMap<Heap, HostArray[]>();

export function isTypedArray(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) === Kind.TypedArray;
}

/** Its `name` is that of the array's built-in class. */
export function elementTypeOf(vm: Machine, array: Value): ElementType {
  return ELEMENT_TYPES[toInt(field(vm, array, ViewField.Type))];
}

export function elementSize(vm: Machine, array: Value): number {
  return SIZES[toInt(field(vm, array, ViewField.Type))];
}

export function holdsBigInts(type: ElementType): boolean {
  return type === BigInt64Array || type === BigUint64Array;
}

/** 0 for one that is out of bounds. */
export function typedArrayLength(vm: Machine, array: Value): number {
  return Math.max(0, viewLength(vm, array, elementSize(vm, array)));
}

export function requireTypedArray(vm: Machine, value: Value): Value {
  if (isTypedArray(vm, value)) return value;
  throw typeError('this is not a typed array.');
}

/** The standard's ValidateTypedArray, for the named method. Returns the length. */
export function validLength(vm: Machine, value: Value, name: string): number {
  const length = viewLength(vm, requireTypedArray(vm, value), elementSize(vm, value));
  if (length !== OUT_OF_BOUNDS) return length;
  throw typeError(`Cannot perform %TypedArray%.prototype.${name} on a detached ArrayBuffer`);
}

/** The elements in place, until the next collection. Allocates nothing in the heap. */
export function hostArrayOf(vm: Machine, array: Value): HostArray {
  const length = typedArrayLength(vm, array);
  return new (elementTypeOf(vm, array))(vm.heap.words.buffer, length > 0 ? viewStart(vm, array) : 0, length);
}

export function hasTypedElement(vm: Machine, array: Value, key: Key): boolean {
  return isInt(key) && toInt(key) < typedArrayLength(vm, array);
}

/** Undefined if there is none. */
export function typedElement(vm: Machine, array: Value, key: Key): Value {
  if (!hasTypedElement(vm, array, key)) return Special.Undefined;
  return fromElement(vm, memoryFor(vm, array)[positionOf(vm, array, key)]);
}

/** Converts the value even if there is no such element, and then does nothing. */
export function setTypedElement(vm: Machine, array: Value, key: Key, primitive: Value): void {
  const element = toElement(vm, elementTypeOf(vm, array), primitive);
  if (hasTypedElement(vm, array, key)) memoryFor(vm, array)[positionOf(vm, array, key)] = element;
}

/** Whether the object is a typed array and the key any number's text, which it never takes for a property. */
export function isElementKey(vm: Machine, object: Value, key: Key): boolean {
  const { heap } = vm;
  if (!isTypedArray(vm, object)) return false;
  if (isInt(key)) return true;
  // No number starts with a small letter, as nearly every property does.
  if (!isString(heap, key) || stringLength(heap, key) === 0 || heap.units[firstUnit(key)] >= 0x61)
    return false;
  const text = toText(vm, key);
  return text === '-0' || String(Number(text)) === text;
}

export function fromElement(vm: Machine, element: Element): Value {
  return typeof element === 'bigint' ? newBigInt(vm.heap, element) : fromNumber(vm, element);
}

export function toElement(vm: Machine, type: ElementType, primitive: Value): Element {
  return holdsBigInts(type) ? toBigInt(vm, primitive) : toNumber(vm, primitive);
}

function memoryFor(vm: Machine, array: Value): HostArray {
  const { heap } = vm;
  let views = wholeMemory.get(heap);
  if (!views) wholeMemory.set(heap, (views = ELEMENT_TYPES.map((Type) => new Type(heap.words.buffer))));
  return views[toInt(field(vm, array, ViewField.Type))];
}

function positionOf(vm: Machine, array: Value, index: Key): number {
  return viewStart(vm, array) / elementSize(vm, array) + toInt(index);
}
