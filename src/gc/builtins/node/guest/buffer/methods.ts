import { codedError, invalidArgType, invalidArgValue, outOfRange } from '../errors';
import { CUSTOM_INSPECT, shown, type ShowOptions } from '../shown';
import { validateInteger, validateString } from '../validation';
import { bufferOfText, FastBuffer, outOfBounds } from './allocation';
import { encodingNamed, optionalEncoding, requireEncoding, unknownEncoding } from './encodings';
import { codecs, natives, type Encoding } from './natives';

// What `Buffer.prototype` has, but for the methods for numbers.

export const BUFFER_TYPES = ['Buffer', 'Uint8Array'];
export const MAX_LENGTH = Number.MAX_SAFE_INTEGER;
export const inspection = { maxBytes: 50 };

const typedFill = require.intrinsic<Uint8Array['fill']>('TypedArray.prototype.fill');

export function validateBytes(value: unknown, name: string): asserts value is Uint8Array {
  if (!natives.isUint8Array(value)) throw invalidArgType(name, BUFFER_TYPES, value);
}

function offsetOr(value: unknown, fallback: number, name: string, max = MAX_LENGTH): number {
  if (value === undefined) return fallback;
  validateInteger(value, name, 0, max);
  return value;
}

/** Counted from the end when negative. */
function position(value: unknown, length: number): number {
  const index = Math.trunc(value as number) || 0;
  return index < 0 ? Math.max(0, length + index) : Math.min(index, length);
}

function copyBound(value: unknown, fallback: number, name: string, max?: number): number {
  if (value === undefined) return fallback;
  const number = +(value as number);
  const bound = Number.isInteger(value) || Math.abs(number) <= MAX_LENGTH ? Math.floor(number) : 0;
  if (bound >= 0 && bound <= (max ?? bound)) return bound;
  throw outOfRange(name, max === undefined ? '>= 0' : `>= 0 && <= ${max}`, bound);
}

function search(
  bytes: Uint8Array,
  value: unknown,
  offset: unknown,
  encodingName: unknown,
  forwards: boolean,
): number {
  if (!ArrayBuffer.isView(bytes)) throw invalidArgType('buffer', ['Buffer', 'TypedArray', 'DataView'], bytes);
  if (typeof offset === 'string') [offset, encodingName] = [undefined, offset];
  const length = bytes.byteLength;
  const given = +(offset as number);
  let from = Number.isNaN(given) ? (forwards ? 0 : length) : Math.trunc(given);
  from = from < 0 ? from + length : Math.min(from, length);
  if (typeof value === 'number')
    return from < 0 && !forwards ? -1 : natives.find(bytes, value, from, forwards, 1);
  const encoding = encodingName === undefined ? 'utf8' : encodingNamed(`${encodingName}`);
  if (typeof value === 'string') {
    if (encoding === undefined) throw unknownEncoding(encodingName);
    value = bufferOfText(value, encoding);
  }
  if (!natives.isUint8Array(value))
    throw invalidArgType('value', ['number', 'string', ...BUFFER_TYPES], value);
  if (value.length === 0) return Math.max(0, from);
  if (from < 0 && !forwards) return -1;
  if (encoding !== 'utf16le') return natives.find(bytes, value, from, forwards, 1);
  // UTF-16 is searched by whole code units.
  if (value.length < 2 || (forwards && from + value.length > length)) return -1;
  return natives.find(bytes, value.subarray(0, value.length & ~1), from - (from % 2), forwards, 2);
}

export function fillBytes(
  bytes: Uint8Array,
  value: unknown,
  start?: unknown,
  end?: unknown,
  encodingName?: unknown,
): void {
  let pattern = value;
  if (typeof value === 'string') {
    if (start === undefined || typeof start === 'string') [encodingName, start] = [start, undefined];
    else if (typeof end === 'string') [encodingName, end] = [end, undefined];
    const encoding = optionalEncoding(encodingName);
    if (encoding === undefined) {
      validateString(encodingName, 'encoding');
      throw unknownEncoding(encodingName);
    }
    pattern = value === '' ? 0 : bufferOfText(value, encoding);
  }
  const from = offsetOr(start, 0, 'offset');
  const to = start === undefined ? bytes.length : offsetOr(end, bytes.length, 'end', bytes.length);
  if (from >= to && start !== undefined) return;
  if (!ArrayBuffer.isView(pattern)) typedFill.call(bytes, (pattern as number) & 0xff, from, to);
  else if (pattern.byteLength > 0) natives.fill(bytes, from, to, pattern);
  else if (from < to) throw invalidArgValue('value', value);
}

function swapped(bytes: Uint8Array, size: number): Uint8Array {
  if (bytes.length % size !== 0)
    throw codedError(
      RangeError,
      'ERR_INVALID_BUFFER_SIZE',
      `Buffer size must be a multiple of ${size * 8}-bits`,
    );
  natives.swap(bytes, size);
  return bytes;
}

function view(bytes: Uint8Array, start: unknown, end: unknown): FastBuffer {
  const { length } = bytes;
  const from = position(start, length);
  const to = end === undefined ? length : position(end, length);
  return new FastBuffer(bytes.buffer, bytes.byteOffset + from, Math.max(0, to - from));
}

/** The properties that a script has put on a Buffer, as `inspect` shows them. */
function extraProperties(bytes: Uint8Array, options: ShowOptions): string {
  const keys = natives.namedKeys(bytes);
  if (keys.length === 0) return '';
  const extras = Object.fromEntries(keys.map((key) => [key, Reflect.get(bytes, key)]));
  const oneLine = { ...options, breakLength: Infinity, compact: true };
  return shown(extras, oneLine).slice('{ '.length, -' }'.length);
}

const methods = {
  copy(target: unknown, targetStart?: unknown, sourceStart?: unknown, sourceEnd?: unknown): number {
    if (!ArrayBuffer.isView(this)) throw invalidArgType('source', BUFFER_TYPES, this);
    if (!ArrayBuffer.isView(target)) throw invalidArgType('target', BUFFER_TYPES, target);
    const at = copyBound(targetStart, 0, 'targetStart');
    const start = copyBound(sourceStart, 0, 'sourceStart', this.byteLength);
    return natives.copy(this, start, copyBound(sourceEnd, this.byteLength, 'sourceEnd'), target, at);
  },

  toString(encoding?: unknown, start?: number, end?: number): string {
    const from = Math.max(0, Math.trunc(start ?? 0) || 0);
    const to = end === undefined ? this.length : Math.min(Math.trunc(end) || 0, this.length);
    if (to <= from) return '';
    return codecs.decode(encoding === undefined ? 'utf8' : requireEncoding(encoding), this, from, to);
  },

  equals(otherBuffer: unknown): boolean {
    validateBytes(otherBuffer, 'otherBuffer');
    return (
      this.byteLength === otherBuffer.byteLength && natives.compare(this, 0, undefined, otherBuffer) === 0
    );
  },

  inspect(_depth?: number, options?: ShowOptions): string {
    const count = Math.min(Math.floor(inspection.maxBytes), this.length);
    const rest = this.length - inspection.maxBytes;
    let text = codecs.decode('hex', this, 0, count).replace(/..(?!$)/g, '$& ');
    if (rest > 0) text += ` ... ${rest} more byte${rest > 1 ? 's' : ''}`;
    const extras = options ? extraProperties(this, options) : '';
    if (extras) text += this.length > 0 ? `, ${extras}` : extras;
    return `<${this.constructor?.name ?? 'Buffer'} ${text}>`;
  },

  compare(
    target: unknown,
    targetStart?: unknown,
    targetEnd?: unknown,
    sourceStart?: unknown,
    sourceEnd?: unknown,
  ): number {
    validateBytes(target, 'target');
    const otherFrom = offsetOr(targetStart, 0, 'targetStart');
    const otherTo = offsetOr(targetEnd, target.length, 'targetEnd', target.length);
    const from = offsetOr(sourceStart, 0, 'sourceStart');
    const to = offsetOr(sourceEnd, this.length, 'sourceEnd', this.length);
    return natives.compare(this, from, to, target, otherFrom, otherTo);
  },

  indexOf(value: unknown, byteOffset?: unknown, encoding?: unknown): number {
    return search(this, value, byteOffset, encoding, true);
  },

  lastIndexOf(value: unknown, byteOffset?: unknown, encoding?: unknown): number {
    return search(this, value, byteOffset, encoding, false);
  },

  includes(value: unknown, byteOffset?: unknown, encoding?: unknown): boolean {
    return search(this, value, byteOffset, encoding, true) !== -1;
  },

  fill(value: unknown, offset?: unknown, end?: unknown, encoding?: unknown): Uint8Array {
    fillBytes(this, value, offset, end, encoding);
    return this;
  },

  write(text: unknown, offset?: unknown, length?: unknown, encoding?: unknown): number {
    if (offset === undefined) [length, encoding] = [undefined, undefined];
    else if (typeof offset === 'string' && length === undefined) [encoding, offset] = [offset, undefined];
    else if (typeof length === 'string') [encoding, length] = [length, undefined];
    const start = offsetOr(offset, 0, 'offset', this.length);
    const count = offsetOr(length, this.length, 'length', this.length);
    return writeText(this, encoding ? requireEncoding(encoding) : 'utf8', text, start, count);
  },

  toJSON(): { type: 'Buffer'; data: number[] } {
    const data = new Array<number>(this.length);
    for (let i = 0; i < data.length; i++) data[i] = this[i];
    return { type: 'Buffer', data };
  },

  subarray(start?: unknown, end?: unknown): FastBuffer {
    return view(this, start, end);
  },

  slice(start?: unknown, end?: unknown): FastBuffer {
    return view(this, start, end);
  },

  swap16(): Uint8Array {
    return swapped(this, 2);
  },

  swap32(): Uint8Array {
    return swapped(this, 4);
  },

  swap64(): Uint8Array {
    return swapped(this, 8);
  },
} satisfies ThisType<Uint8Array>;

function writeText(
  bytes: Uint8Array,
  encoding: Encoding,
  text: unknown,
  start: number,
  count: number,
): number {
  if (typeof text !== 'string')
    throw codedError(TypeError, 'ERR_INVALID_ARG_TYPE', 'argument must be a string');
  return codecs.encode(encoding, text, bytes, start, start + count);
}

/** Such as `utf8Slice` and `hexWrite`, which are not documented, and which packages call for speed. */
function encodingMethods(name: string): object {
  const pair: Record<string, unknown> = {};
  const encoding = requireEncoding(name);
  pair[`${name}Slice`] = function (this: Uint8Array, start = 0, end = this.byteLength): string {
    if (start > this.byteLength) throw outOfBounds();
    if (start < 0 || end < 0 || end > this.byteLength)
      throw codedError(RangeError, 'ERR_OUT_OF_RANGE', 'Index out of range');
    return codecs.decode(encoding, this, start, end);
  };
  pair[`${name}Write`] = function (
    this: Uint8Array,
    text: unknown,
    offset = 0,
    length = this.byteLength,
  ): number {
    if (offset < 0 || offset > this.byteLength) throw outOfBounds('offset');
    if (length < 0) throw outOfBounds('length');
    return writeText(this, encoding, text, offset, length);
  };
  return pair;
}

export function addMethods(prototype: object): void {
  for (const name of ['ascii', 'base64', 'base64url', 'latin1', 'hex', 'ucs2', 'utf8'])
    Object.assign(prototype, encodingMethods(name));
  for (const [name, standard] of [
    ['parent', 'buffer'],
    ['offset', 'byteOffset'],
  ] as const) {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: unknown) {
        return this instanceof FastBuffer ? this[standard] : undefined;
      },
    });
  }
  Object.assign(prototype, methods, { toLocaleString: methods.toString, [CUSTOM_INSPECT]: methods.inspect });
}
