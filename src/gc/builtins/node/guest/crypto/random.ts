import { FastBuffer } from '../buffer/allocation';
import '../buffer/buffer';
import { natives, type Bytes } from '../buffer/natives';
import { invalidArgType, outOfRange } from '../errors';
import { nextTick, setImmediate } from '../scheduling';
import { validateFunction, validateNumber } from '../validation';
import { fillRandom } from './natives';

const MAX_SIZE = 2 ** 31 - 1;
const RANDOM_BYTES = 6;
const RANGE = 2 ** (RANDOM_BYTES * 8);

const scratch = new Uint8Array(RANDOM_BYTES);

export function randomBytes(size: unknown, callback?: unknown): FastBuffer | undefined {
  validateNumber(size, 'size', 0, MAX_SIZE);
  if (callback === undefined) return fillRandom(new FastBuffer(size));
  validateFunction(callback, 'callback');
  setImmediate(callback, null, fillRandom(new FastBuffer(size)));
  return undefined;
}

/** The offset and size count a typed array's elements. */
export function randomFillSync(buf: unknown, offset: unknown = 0, size: unknown = undefined): Bytes {
  if (!ArrayBuffer.isView(buf) && !natives.isArrayBuffer(buf))
    throw invalidArgType('buf', ['ArrayBuffer', 'ArrayBufferView'], buf);
  const unit = 'BYTES_PER_ELEMENT' in buf ? Number(buf.BYTES_PER_ELEMENT) : 1;
  validateNumber(offset, 'offset');
  validateNumber(offset * unit, 'offset', 0, buf.byteLength);
  const start = Math.trunc(offset * unit);
  if (size === undefined) return fillRandom(buf, start);
  validateNumber(size, 'size');
  validateNumber(size * unit, 'size', 0, MAX_SIZE);
  const end = start + size * unit;
  if (end > buf.byteLength) throw outOfRange('size + offset', `<= ${buf.byteLength}`, end);
  return fillRandom(buf, start, end);
}

export function randomFill(buf: unknown, offset?: unknown, size?: unknown, callback?: unknown): void {
  if (typeof offset === 'function') [callback, offset, size] = [offset, 0, undefined];
  else if (typeof size === 'function') [callback, size] = [size, undefined];
  const filled = randomFillSync(buf, offset, size);
  validateFunction(callback, 'callback');
  setImmediate(callback, null, filled);
}

function validateBound(value: unknown, name: string): asserts value is number {
  if (!Number.isSafeInteger(value)) throw invalidArgType(name, 'a safe integer', value);
}

export function randomInt(min: unknown, max?: unknown, callback?: unknown): number | undefined {
  const hasMin = max !== undefined && typeof max !== 'function';
  if (!hasMin) [min, max, callback] = [0, min, max];
  if (callback !== undefined) validateFunction(callback, 'callback');
  validateBound(min, 'min');
  validateBound(max, 'max');
  if (max <= min) throw outOfRange('max', `greater than the value of "min" (${min})`, max);
  const span = max - min;
  if (span >= RANGE) throw outOfRange(hasMin ? 'max - min' : 'max', `<= ${RANGE - 1}`, span);
  let drawn: number;
  // Values beyond the last whole multiple of the span are drawn again, as they would favour the low numbers.
  do drawn = Number(natives.read(fillRandom(scratch), 0, RANDOM_BYTES, 'UInt', true));
  while (drawn >= RANGE - (RANGE % span));
  if (callback === undefined) return min + (drawn % span);
  nextTick(callback, undefined, min + (drawn % span));
  return undefined;
}
