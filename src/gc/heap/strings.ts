import type { Heap } from './heap';
import { Kind, MAX_BLOCK_WORDS, RopeField, StringField } from './layout';
import { Special, toAddress, toReference, type Address, type Value } from './values';

export const MAX_STRING_LENGTH = (MAX_BLOCK_WORDS - StringField.Units) * 2;
/** Shorter concatenations are copied at once; longer ones wait in a rope, so that `s += x` is not quadratic. */
const MIN_ROPE_LENGTH = 24;
const DECODE_CHUNK = 4096;

export function isString(heap: Heap, value: Value): boolean {
  const kind = heap.kindOfValue(value);
  return kind === Kind.String || kind === Kind.Rope;
}

export function stringLength(heap: Heap, string: Value): number {
  return heap.words[toAddress(string) + StringField.Length];
}

/** Where a flat string's code units start in `heap.units`. */
export function firstUnit(flat: Value): number {
  return (toAddress(flat) + StringField.Units) * 2;
}

/** The caller writes the code units. */
export function allocateString(heap: Heap, length: number): Value {
  const block = heap.allocate(Kind.String, StringField.Units + Math.ceil(length / 2));
  heap.words[block + StringField.Length] = length;
  heap.words[block + StringField.Hash] = 0;
  return toReference(block);
}

export function newString(heap: Heap, text: string): Value {
  const string = allocateString(heap, text.length);
  const { units } = heap;
  const start = firstUnit(string);
  for (let i = 0; i < text.length; i++) units[start + i] = text.charCodeAt(i);
  heap.work += text.length >> 2;
  return string;
}

export function substring(heap: Heap, flat: Value, from: number, to: number): Value {
  const string = allocateString(heap, to - from);
  copyUnits(heap, firstUnit(string), firstUnit(flat) + from, to - from);
  return string;
}

export function concatenate(heap: Heap, left: Value, right: Value): Value {
  const leftLength = stringLength(heap, left);
  const rightLength = stringLength(heap, right);
  if (leftLength === 0) return right;
  if (rightLength === 0) return left;
  if (leftLength + rightLength < MIN_ROPE_LENGTH) {
    const string = allocateString(heap, leftLength + rightLength);
    copyUnits(heap, firstUnit(string), firstUnit(left), leftLength);
    copyUnits(heap, firstUnit(string) + leftLength, firstUnit(right), rightLength);
    return string;
  }
  const rope = heap.allocate(Kind.Rope, RopeField.Right + 1);
  heap.words[rope + RopeField.Length] = leftLength + rightLength;
  heap.words[rope + RopeField.Left] = left;
  heap.words[rope + RopeField.Right] = right;
  return toReference(rope);
}

/** The same string with its code units in one block. The first call on a rope allocates. */
export function flatten(heap: Heap, string: Value): Value {
  const { words } = heap;
  const block = toAddress(string);
  if (heap.kindOf(block) === Kind.String) return string;
  if (words[block + RopeField.Right] === Special.Undefined) return words[block + RopeField.Left];
  const flat = allocateString(heap, stringLength(heap, string));
  let at = firstUnit(flat);
  forEachPiece(heap, string, (piece, length) => {
    copyUnits(heap, at, firstUnit(piece), length);
    at += length;
    return true;
  });
  heap.store(block, RopeField.Left, flat);
  heap.store(block, RopeField.Right, Special.Undefined);
  return flat;
}

/** Up to `limit` code units as a host string. Never allocates in the heap. */
export function readString(heap: Heap, string: Value, limit = Infinity): string {
  if (heap.kindOfValue(string) === Kind.String) {
    return decode(heap, firstUnit(string), Math.min(limit, stringLength(heap, string)));
  }
  const pieces: string[] = [];
  forEachPiece(heap, string, (piece, length) => {
    pieces.push(decode(heap, firstUnit(piece), Math.min(limit, length)));
    return (limit -= length) > 0;
  });
  return pieces.join('');
}

export function hashOfString(heap: Heap, flat: Value): number {
  const slot: Address = toAddress(flat) + StringField.Hash;
  if (heap.words[slot] !== 0) return heap.words[slot];
  const { units } = heap;
  const end = firstUnit(flat) + stringLength(heap, flat);
  let hash = 0x811c9dc5 | 0;
  for (let i = firstUnit(flat); i < end; i++) hash = Math.imul(hash ^ units[i], 0x01000193);
  return (heap.words[slot] = hash || 1);
}

/** Negative, zero or positive, by code units. Both must be flat. */
export function compareStrings(heap: Heap, left: Value, right: Value): number {
  const { units } = heap;
  const shared = Math.min(stringLength(heap, left), stringLength(heap, right));
  const a = firstUnit(left);
  const b = firstUnit(right);
  let i = 0;
  while (i < shared && units[a + i] === units[b + i]) i++;
  heap.work += i >> 2;
  return i < shared ? units[a + i] - units[b + i] : stringLength(heap, left) - stringLength(heap, right);
}

function forEachPiece(heap: Heap, string: Value, visit: (flat: Value, length: number) => boolean): void {
  const pending = [string];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const block = toAddress(next);
    heap.work++;
    heap.usage?.touched(block);
    if (heap.kindOf(block) === Kind.String) {
      if (!visit(next, stringLength(heap, next))) return;
    } else {
      const right = heap.words[block + RopeField.Right];
      if (right !== Special.Undefined) pending.push(right);
      pending.push(heap.words[block + RopeField.Left]);
    }
  }
}

function copyUnits({ units }: Heap, to: number, from: number, count: number): void {
  if (count > 32) units.copyWithin(to, from, from + count);
  else for (let i = 0; i < count; i++) units[to + i] = units[from + i];
}

function decode(heap: Heap, from: number, length: number): string {
  const { units } = heap;
  heap.work += length >> 1;
  let text = '';
  if (length < 12) {
    for (let i = 0; i < length; i++) text += String.fromCharCode(units[from + i]);
    return text;
  }
  for (let at = from, end = from + length; at < end; at += DECODE_CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, Math.min(end, at + DECODE_CHUNK)));
  }
  return text;
}
