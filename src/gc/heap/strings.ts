import type { Heap } from './heap';
import { Kind, MAX_BLOCK_WORDS, RopeField, StringField } from './layout';
import {
  fromInt,
  isInt,
  isReference,
  Special,
  toAddress,
  toInt,
  toReference,
  type Address,
  type Value,
} from './values';

// A string is flat, with its code units in its own block, or else a rope: two strings not yet joined, or a window.
// A window's `Left` is a flat string and its `Right` an offset into that. Windows keep two loops linear: cutting a
// little off a long string each time, and adding a little to one and then reading it.

export const MAX_STRING_LENGTH = (MAX_BLOCK_WORDS - StringField.Units) * 2;
/** Shorter concatenations are copied at once; longer ones wait in a rope, so that `s += x` is not quadratic. */
const MIN_ROPE_LENGTH = 24;
/** Shorter strings are copied whenever they are cut or joined. */
const MIN_WINDOW_LENGTH = 256;
/** A block is rounded up by fewer code units than this, so one with as many to spare was made to be added to. */
const BUFFER_MARGIN = 4;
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

/** The same for any string that is `contiguous`. */
export function startOf(heap: Heap, string: Value): number {
  const block = toAddress(string);
  if (heap.kindOf(block) === Kind.String) return firstUnit(string);
  return firstUnit(heap.words[block + RopeField.Left]) + toInt(heap.words[block + RopeField.Right]);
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

/** Of a `contiguous` string. A window never keeps alive more than twice what it shows. */
export function substring(heap: Heap, text: Value, from: number, to: number): Value {
  const length = to - from;
  const start = startOf(heap, text) + from;
  if (length >= MIN_WINDOW_LENGTH) {
    const whole = isWindow(heap, text) ? heap.words[toAddress(text) + RopeField.Left] : text;
    if (length * 2 >= stringLength(heap, whole))
      return newRope(heap, length, whole, fromInt(start - firstUnit(whole)));
  }
  const string = allocateString(heap, length);
  copyUnits(heap, firstUnit(string), start, length);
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
  heap.instruments.usage?.sized(heap.instruments.site, 2 * (leftLength + rightLength));
  return newRope(heap, leftLength + rightLength, left, right);
}

/** The same string with its code units in one block. The first call on a rope allocates. */
export function flatten(heap: Heap, string: Value): Value {
  const { words } = heap;
  const block = toAddress(string);
  if (heap.kindOf(block) === Kind.String) return string;
  if (words[block + RopeField.Right] === Special.Undefined) return words[block + RopeField.Left];
  const flat = allocateString(heap, stringLength(heap, string));
  copyPieces(heap, firstUnit(flat), string);
  heap.store(block, RopeField.Left, flat);
  heap.store(block, RopeField.Right, Special.Undefined);
  return flat;
}

/** The same string, flat or as a window, to be read from `startOf`. May allocate. */
export function contiguous(heap: Heap, string: Value): Value {
  if (heap.kindOf(toAddress(string)) === Kind.String || isWindow(heap, string)) return string;
  const block = toAddress(string);
  const length = stringLength(heap, string);
  if (length < MIN_WINDOW_LENGTH || !isJoin(heap, string)) return flatten(heap, string);
  let head = string;
  for (; isJoin(heap, head); heap.work++) head = heap.words[toAddress(head) + RopeField.Left];
  // A head that is a rope has been read already, so more is likely to be added after this read too.
  const known = stringLength(heap, head);
  if (heap.kindOfValue(head) === Kind.String || known * 2 < length) return flatten(heap, string);

  let buffer: Value = heap.words[toAddress(head) + RopeField.Left];
  let offset = 0;
  if (canExtend(heap, head, length - known)) {
    offset = stringLength(heap, buffer) - known;
    copyPieces(heap, firstUnit(buffer) + offset, string, known);
  } else {
    buffer = allocateString(heap, Math.min(MAX_STRING_LENGTH, length + (length >> 1)));
    copyPieces(heap, firstUnit(buffer), string);
  }
  // The script only ever holds windows on a buffer, so none of its strings grows with it.
  heap.words[toAddress(buffer) + StringField.Length] = offset + length;
  heap.store(block, RopeField.Left, buffer);
  heap.store(block, RopeField.Right, fromInt(offset));
  return string;
}

/** Up to `limit` code units as a host string. Never allocates in the heap. */
export function readString(heap: Heap, string: Value, limit = Infinity): string {
  if (heap.kindOfValue(string) === Kind.String) {
    return decode(heap, firstUnit(string), Math.min(limit, stringLength(heap, string)));
  }
  const pieces: string[] = [];
  forEachPiece(heap, string, (start, length) => {
    pieces.push(decode(heap, start, Math.min(limit, length)));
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

function newRope(heap: Heap, length: number, left: Value, right: Value): Value {
  const rope = heap.allocate(Kind.Rope, RopeField.Right + 1);
  heap.words[rope + RopeField.Length] = length;
  heap.words[rope + RopeField.Left] = left;
  heap.words[rope + RopeField.Right] = right;
  return toReference(rope);
}

function isWindow(heap: Heap, string: Value): boolean {
  const block = toAddress(string);
  return heap.kindOf(block) === Kind.Rope && isInt(heap.words[block + RopeField.Right]);
}

function isJoin(heap: Heap, string: Value): boolean {
  const block = toAddress(string);
  return heap.kindOf(block) === Kind.Rope && isReference(heap.words[block + RopeField.Right]);
}

/** Whether this is a window on the end of a buffer that has room for more. */
function canExtend(heap: Heap, string: Value, more: number): boolean {
  if (!isWindow(heap, string)) return false;
  const buffer: Value = heap.words[toAddress(string) + RopeField.Left];
  const end = firstUnit(buffer) + stringLength(heap, buffer);
  const limit = (toAddress(buffer) + heap.sizeOf(toAddress(buffer))) * 2;
  return startOf(heap, string) + stringLength(heap, string) === end && end + more + BUFFER_MARGIN <= limit;
}

/** Writes a string's code units from `to` on, but for the pieces among the first `present`. */
function copyPieces(heap: Heap, to: number, string: Value, present = 0): void {
  let done = 0;
  forEachPiece(heap, string, (start, length) => {
    if (done >= present) copyUnits(heap, to + done, start, length);
    done += length;
    return true;
  });
}

function forEachPiece(heap: Heap, string: Value, visit: (start: number, length: number) => boolean): void {
  const pending = [string];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const block = toAddress(next);
    heap.work++;
    heap.instruments.usage?.touched(block);
    if (heap.kindOf(block) === Kind.String || isWindow(heap, next)) {
      if (!visit(startOf(heap, next), stringLength(heap, next))) return;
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
