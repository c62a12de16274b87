import { Header, Kind, MAX_BLOCK_WORDS, ObjectField } from '../heap/layout';
import { Special, toAddress, toInt, toReference, WORD_BYTES, type Value } from '../heap/values';
import type { Machine } from './machine';
import { field, newObjectOfKind, setField } from './objects';
import { rangeError } from './signals';

// An ArrayBuffer's bytes are a block of the arena, whose second word counts them. Nothing can detach a buffer.

export const enum BufferField {
  Bytes = ObjectField.First,
  /** A number if the buffer is resizable, and otherwise undefined. */
  MaxLength = ObjectField.First + 1,
}

/** Of a typed array or a DataView. */
export const enum ViewField {
  Buffer = ObjectField.First,
  /** In bytes. */
  Offset = ObjectField.First + 1,
  /** In elements, or undefined for a view that grows and shrinks with its buffer. */
  Length = ObjectField.First + 2,
  /** Only a typed array has this. */
  Type = ObjectField.First + 3,
}

/** The length of a view that its buffer has become too short for. */
export const OUT_OF_BOUNDS = -1;

const MAX_BYTES = (MAX_BLOCK_WORDS - Header.Words) * WORD_BYTES;

/** All zero. */
export function newBytes({ heap }: Machine, length: number): Value {
  if (length > MAX_BYTES) throw rangeError('Array buffer allocation failed');
  const block = heap.allocate(Kind.Bytes, Header.Words + Math.ceil(length / WORD_BYTES));
  heap.words[block + 1] = length;
  heap.words.fill(0, block + Header.Words, block + heap.sizeOf(block));
  return toReference(block);
}

export function newBuffer(
  vm: Machine,
  length: number,
  prototype = vm.realm.named('ArrayBuffer.prototype'),
): Value {
  const bytes = newBytes(vm, length);
  const buffer = newObjectOfKind(vm, Kind.ArrayBuffer, prototype);
  setField(vm, buffer, BufferField.Bytes, bytes);
  return buffer;
}

export function bufferLength(vm: Machine, buffer: Value): number {
  return vm.heap.words[toAddress(field(vm, buffer, BufferField.Bytes)) + 1];
}

export function isResizable(vm: Machine, buffer: Value): boolean {
  return field(vm, buffer, BufferField.MaxLength) !== Special.Undefined;
}

/** The bytes in place, until the next collection. */
export function bytesOf(vm: Machine, buffer: Value): Uint8Array {
  return new Uint8Array(vm.heap.words.buffer, firstByte(vm, buffer), bufferLength(vm, buffer));
}

export function viewOffset(vm: Machine, view: Value): number {
  return toInt(field(vm, view, ViewField.Offset));
}

/** In elements of `size` bytes, or `OUT_OF_BOUNDS`. */
export function viewLength(vm: Machine, view: Value, size: number): number {
  const room = bufferLength(vm, field(vm, view, ViewField.Buffer)) - viewOffset(vm, view);
  const length = field(vm, view, ViewField.Length);
  if (length === Special.Undefined) return room < 0 ? OUT_OF_BOUNDS : Math.floor(room / size);
  return toInt(length) * size > room ? OUT_OF_BOUNDS : toInt(length);
}

/** Where in the heap's memory the view's bytes start, for one who is about to use them. */
export function viewStart(vm: Machine, view: Value): number {
  vm.heap.usage?.touched(toAddress(view));
  return firstByte(vm, field(vm, view, ViewField.Buffer)) + viewOffset(vm, view);
}

function firstByte(vm: Machine, buffer: Value): number {
  vm.heap.usage?.touched(toAddress(buffer));
  return (toAddress(field(vm, buffer, BufferField.Bytes)) + Header.Words) * WORD_BYTES;
}
