import { Header, Kind, MAX_BLOCK_WORDS, ObjectField } from '../../heap/layout';
import { Special, toAddress, toInt, toReference, WORD_BYTES, type Site, type Value } from '../../heap/values';
import { rangeError, typeError } from '../interpreter/signals';
import type { Machine } from '../machine';
import { field, newObjectOfKind, setField } from './objects';

// An ArrayBuffer's bytes are a block of the arena, whose second word counts them.

export const enum BufferField {
  /** Undefined once the buffer is detached. */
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

/** The length of a view whose buffer is detached, or has become too short for it. */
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

/**
 * Detaches a buffer, and returns a fixed-length one, not yet adopted, with its bytes. They move without a copy
 * unless the length changes. Nothing can fail once it has detached, so a native calls it after its other allocations.
 */
export function transferBuffer(vm: Machine, buffer: Value, length = bufferLength(vm, buffer)): Value {
  const bytes = withLength(vm, buffer, length);
  const result = newObjectOfKind(vm, Kind.ArrayBuffer, vm.realm.named('ArrayBuffer.prototype'));
  setField(vm, result, BufferField.Bytes, bytes);
  detachBuffer(vm, buffer);
  return result;
}

/** Allocates nothing. */
export function detachBuffer(vm: Machine, buffer: Value): void {
  setField(vm, buffer, BufferField.Bytes, Special.Undefined);
}

export function resizeBuffer(vm: Machine, buffer: Value, length: number): void {
  setField(vm, buffer, BufferField.Bytes, withLength(vm, buffer, length));
}

/** The buffer's own block of bytes if it has that length, or else a copy that is cut or padded with zeros. */
function withLength(vm: Machine, buffer: Value, length: number): Value {
  if (length === bufferLength(vm, buffer)) return field(vm, buffer, BufferField.Bytes);
  const bytes = newBytes(vm, length);
  const kept = bytesOf(vm, buffer).subarray(0, length);
  new Uint8Array(vm.heap.words.buffer, startOfBytes(bytes), length).set(kept);
  vm.heap.work += kept.length >> 5;
  return bytes;
}

export function isDetached(vm: Machine, buffer: Value): boolean {
  return field(vm, buffer, BufferField.Bytes) === Special.Undefined;
}

/** `action` is what the script is doing, for the message. */
export function requireAttached(vm: Machine, buffer: Value, action: string): void {
  if (isDetached(vm, buffer)) throw detachedError(action);
}

export function detachedError(action: string): Error {
  return typeError(`Cannot perform ${action} on a detached ArrayBuffer`);
}

/** 0 for a detached one. */
export function bufferLength(vm: Machine, buffer: Value): number {
  const bytes = field(vm, buffer, BufferField.Bytes);
  return bytes === Special.Undefined ? 0 : vm.heap.words[toAddress(bytes) + 1];
}

export function isResizable(vm: Machine, buffer: Value): boolean {
  return field(vm, buffer, BufferField.MaxLength) !== Special.Undefined;
}

/** The bytes in place, until the next allocation. */
export function bytesOf(vm: Machine, buffer: Value): Uint8Array {
  return new Uint8Array(vm.heap.words.buffer, firstByte(vm, buffer), bufferLength(vm, buffer));
}

export function viewOffset(vm: Machine, view: Value): number {
  return toInt(field(vm, view, ViewField.Offset));
}

/** In elements of `size` bytes, or `OUT_OF_BOUNDS`. */
export function viewLength(vm: Machine, view: Value, size: number): number {
  const bytes = field(vm, field(vm, view, ViewField.Buffer), BufferField.Bytes);
  if (bytes === Special.Undefined) return OUT_OF_BOUNDS;
  const room = vm.heap.words[toAddress(bytes) + 1] - viewOffset(vm, view);
  const length = field(vm, view, ViewField.Length);
  if (length === Special.Undefined) return room < 0 ? OUT_OF_BOUNDS : Math.floor(room / size);
  return toInt(length) * size > room ? OUT_OF_BOUNDS : toInt(length);
}

/** Where in the heap's memory the view's bytes start. It counts as a use of the view, for the leak rules. */
export function viewStart(vm: Machine, view: Value): number {
  vm.heap.instruments.usage?.touched(toAddress(view));
  return firstByte(vm, field(vm, view, ViewField.Buffer)) + viewOffset(vm, view);
}

/** For the leak rules: to let go of a typed array that made its own buffer is to let go of the buffer too. */
export function noteViewLetGo(vm: Machine, value: Value, site: Site): void {
  const { provenance, usage } = vm.heap.instruments;
  if (vm.heap.kindOfValue(value) !== Kind.TypedArray || !provenance) return;
  const buffer = toAddress(field(vm, value, ViewField.Buffer));
  if (provenance.siteOf(buffer) === provenance.siteOf(toAddress(value))) usage?.letGo(buffer, site);
}

function firstByte(vm: Machine, buffer: Value): number {
  vm.heap.instruments.usage?.touched(toAddress(buffer));
  const bytes = field(vm, buffer, BufferField.Bytes);
  return bytes === Special.Undefined ? 0 : startOfBytes(bytes);
}

function startOfBytes(bytes: Value): number {
  return (toAddress(bytes) + Header.Words) * WORD_BYTES;
}
