import { newBigInt } from '../../heap/bigints';
import { Kind } from '../../heap/layout';
import { firstUnit, isString, stringLength } from '../../heap/strings';
import { isInt, Special, toInt, type Value } from '../../heap/values';
import { typeError } from '../interpreter/signals';
import type { Machine } from '../machine';
import { fromNumber, toBigInt, toNumber, toText, type Key } from '../values/conversions';
import { decodeFloat16, encodeFloat16, Float16Elements } from '../values/float16';
import { detachedError, OUT_OF_BOUNDS, ViewField, viewLength, viewStart } from './buffers';
import { field } from './objects';

// The elements of typed arrays, read and written through the host's own typed arrays over the heap's memory.

export type TypedElement = number | bigint;

/** What all of the host's typed arrays can do. */
export interface HostArray {
  [index: number]: TypedElement;
  readonly length: number;
  fill(value: TypedElement): unknown;
  includes(value: TypedElement): boolean;
  indexOf(value: TypedElement): number;
  lastIndexOf(value: TypedElement): number;
  reverse(): unknown;
  set(source: ArrayLike<TypedElement>, offset: number): void;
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
  Float16Elements,
];

const FLOAT_16 = ELEMENT_TYPES.indexOf(Float16Elements);
/** How many elements the host gets through in a step, and the steps that it takes to convert one of half precision. */
const ELEMENTS_PER_STEP = 4;
const FLOAT_16_COST = 3;

/** Reading this from the constructors is slow, as no two have the same shape. */
const SIZES = ELEMENT_TYPES.map((Type) => Type.BYTES_PER_ELEMENT);

/** Views of each type over the whole heap, by the heap's current array. Half precision is viewed as its bits. */
const wholeMemory = new WeakMap<Int32Array, HostArray[]>();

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
  throw detachedError(`%TypedArray%.prototype.${name}`);
}

/** The elements in place, until the next allocation. Allocates nothing in the heap. */
export function hostArrayOf(vm: Machine, array: Value): HostArray {
  const length = typedArrayLength(vm, array);
  return new (elementTypeOf(vm, array))(vm.heap.words.buffer, length > 0 ? viewStart(vm, array) : 0, length);
}

/** To the start of `target`. The two may overlap. */
export function copyElements(target: HostArray, source: HostArray): void {
  const widens = source instanceof Float16Elements && !(target instanceof Float16Elements);
  target.set(widens ? source.widened() : source, 0);
}

/** For one pass over `count` elements of these arrays. */
export function chargeForElements(vm: Machine, count: number, ...arrays: Value[]): void {
  const isConverted = arrays.some((array) => isFloat16(vm, array));
  vm.heap.work += isConverted ? count * FLOAT_16_COST : Math.floor(count / ELEMENTS_PER_STEP);
}

export function hasTypedElement(vm: Machine, array: Value, key: Key): boolean {
  return isInt(key) && toInt(key) < typedArrayLength(vm, array);
}

/** Undefined if there is none. */
export function typedElement(vm: Machine, array: Value, key: Key): Value {
  if (!hasTypedElement(vm, array, key)) return Special.Undefined;
  const stored = memoryFor(vm, array)[positionOf(vm, array, key)];
  return fromElement(vm, isFloat16(vm, array) ? decodeFloat16(Number(stored)) : stored);
}

/** Converts the value even if there is no such element, and then does nothing. */
export function setTypedElement(vm: Machine, array: Value, key: Key, primitive: Value): void {
  const element = toElement(vm, elementTypeOf(vm, array), primitive);
  const stored = isFloat16(vm, array) ? encodeFloat16(Number(element)) : element;
  if (hasTypedElement(vm, array, key)) memoryFor(vm, array)[positionOf(vm, array, key)] = stored;
}

/** Whether the object is a typed array and the key is a number's text, which there can only name an element. */
export function isElementKey(vm: Machine, object: Value, key: Key): boolean {
  const { heap } = vm;
  if (!isTypedArray(vm, object)) return false;
  if (isInt(key)) return true;
  // A quick test: nearly every property's name starts with a small letter, and no number's text does.
  if (!isString(heap, key) || stringLength(heap, key) === 0 || heap.units[firstUnit(key)] >= 0x61)
    return false;
  const text = toText(vm, key);
  return text === '-0' || String(Number(text)) === text;
}

export function fromElement(vm: Machine, element: TypedElement): Value {
  return typeof element === 'bigint' ? newBigInt(vm.heap, element) : fromNumber(vm, element);
}

export function toElement(vm: Machine, type: ElementType, primitive: Value): TypedElement {
  return holdsBigInts(type) ? toBigInt(vm, primitive) : toNumber(vm, primitive);
}

function isFloat16(vm: Machine, array: Value): boolean {
  return toInt(field(vm, array, ViewField.Type)) === FLOAT_16;
}

function memoryFor(vm: Machine, array: Value): HostArray {
  const { heap } = vm;
  let views = wholeMemory.get(heap.words);
  if (!views) {
    views = ELEMENT_TYPES.with(FLOAT_16, Uint16Array).map((Type) => new Type(heap.words.buffer));
    wholeMemory.set(heap.words, views);
  }
  return views[toInt(field(vm, array, ViewField.Type))];
}

function positionOf(vm: Machine, array: Value, index: Key): number {
  return viewStart(vm, array) / elementSize(vm, array) + toInt(index);
}
