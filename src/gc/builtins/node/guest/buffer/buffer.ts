import { invalidArgType } from '../errors';
import { validateArray, validateInteger, validateNumber } from '../validation';
import { bufferOfText, FastBuffer, outOfBounds } from './allocation';
import { encodingNamed, requireEncoding } from './encodings';
import { addMethods, fillBytes, MAX_LENGTH, validateBytes } from './methods';
import { codecs, natives } from './natives';
import { numberMethods } from './numbers';

// The constructor and its own methods. All are enumerable, since packages copy them with `for...in`.

/** What `Buffer.from` looks for in an object. */
interface Source {
  readonly length?: unknown;
  readonly buffer?: unknown;
  readonly type?: unknown;
  readonly data?: unknown;
  readonly [Symbol.toPrimitive]?: unknown;
}

const SOURCE_TYPES = ['string', 'Buffer', 'ArrayBuffer', 'Array', 'Array-like Object'];

const typedSet = require.intrinsic<Uint8Array['set']>('TypedArray.prototype.set');

export function Buffer(value: unknown, encodingOrOffset?: unknown, length?: unknown): FastBuffer {
  if (typeof value !== 'number') return from(value, encodingOrOffset, length);
  if (typeof encodingOrOffset === 'string') throw invalidArgType('string', 'string', value);
  return allocate(value);
}

export function allocate(size: unknown): FastBuffer {
  validateNumber(size, 'size', 0, MAX_LENGTH);
  return new FastBuffer(size);
}

function from(value: unknown, encodingOrOffset?: unknown, length?: unknown): FastBuffer {
  if (typeof value === 'string') return fromText(value, encodingOrOffset);
  if (typeof value === 'object' && value !== null) {
    if (natives.isArrayBuffer(value)) return fromArrayBuffer(value, encodingOrOffset, length);
    const unwrapped: unknown = value.valueOf?.();
    const isOther = unwrapped !== value && unwrapped !== null;
    if (isOther && (typeof unwrapped === 'string' || typeof unwrapped === 'object'))
      return from(unwrapped, encodingOrOffset, length);
    const source: Source = value;
    if (source.length !== undefined || natives.isArrayBuffer(source.buffer)) return fromElements(source);
    if (source.type === 'Buffer' && Array.isArray(source.data)) return fromElements(source.data);
    const convert = source[Symbol.toPrimitive];
    const text: unknown = typeof convert === 'function' && convert.call(value, 'string');
    if (typeof text === 'string') return fromText(text, encodingOrOffset);
  }
  throw invalidArgType('first argument', SOURCE_TYPES, value);
}

function fromText(text: string, encoding: unknown): FastBuffer {
  return bufferOfText(
    text,
    typeof encoding === 'string' && encoding !== '' ? requireEncoding(encoding) : 'utf8',
  );
}

function fromArrayBuffer(source: ArrayBuffer, offset: unknown, length: unknown): FastBuffer {
  const start = +(offset as number) || 0;
  const room = source.byteLength - start;
  if (room < 0) throw outOfBounds('offset');
  const count = length === undefined ? undefined : Math.max(0, +(length as number) || 0);
  if (count !== undefined && count > room) throw outOfBounds('length');
  return new FastBuffer(source, start, count);
}

function fromElements(source: Source): FastBuffer {
  const { length } = source;
  const buffer = new FastBuffer(typeof length === 'number' && length > 0 ? length : 0);
  if (buffer.length > 0) typedSet.call(buffer, source as ArrayLike<number>);
  return buffer;
}

const statics = {
  poolSize: 8192,
  from,

  copyBytesFrom(view: unknown, offset?: unknown, length?: unknown): FastBuffer {
    if (!ArrayBuffer.isView(view) || view instanceof DataView)
      throw invalidArgType('view', 'TypedArray', view);
    const { length: total, BYTES_PER_ELEMENT: size } = view as Uint8Array;
    const start = offset === undefined ? 0 : offset;
    const count = length === undefined ? total : length;
    if (total === 0) return new FastBuffer();
    validateInteger(start, 'offset', 0);
    if (start >= total) return new FastBuffer();
    validateInteger(count, 'length', 0);
    const buffer = new FastBuffer(Math.min(count, total - start) * size);
    natives.copy(view, start * size, undefined, buffer, 0);
    return buffer;
  },

  of(...items: unknown[]): FastBuffer {
    return fromElements(items);
  },

  alloc(size: unknown, fill?: unknown, encoding?: unknown): FastBuffer {
    const buffer = allocate(size);
    if (fill !== undefined && fill !== 0 && buffer.length > 0)
      fillBytes(buffer, fill, 0, buffer.length, encoding);
    return buffer;
  },

  allocUnsafe(size: unknown): FastBuffer {
    return allocate(size);
  },

  allocUnsafeSlow(size: unknown): FastBuffer {
    return allocate(size);
  },

  isBuffer(value: unknown): boolean {
    return value instanceof Buffer;
  },

  compare(buf1: unknown, buf2: unknown): number {
    validateBytes(buf1, 'buf1');
    validateBytes(buf2, 'buf2');
    return natives.compare(buf1, 0, undefined, buf2);
  },

  isEncoding(encoding: unknown): boolean {
    return typeof encoding === 'string' && encodingNamed(encoding) !== undefined;
  },

  concat(list: unknown, totalLength?: unknown): FastBuffer {
    validateArray(list, 'list');
    if (list.length === 0) return new FastBuffer();
    if (totalLength !== undefined) validateInteger(totalLength, 'length', 0);
    let sum = 0;
    for (let i = 0; i < list.length; i++) {
      const part = list[i];
      if (natives.isUint8Array(part)) sum += part.length;
      else validateBytes(part, `list[${i}]`);
    }
    const buffer = new FastBuffer(totalLength ?? sum);
    for (let i = 0, at = 0; i < list.length; i++)
      at += natives.copy(list[i] as Uint8Array, 0, undefined, buffer, at);
    return buffer;
  },

  byteLength(value: unknown, encodingName?: unknown): number {
    if (ArrayBuffer.isView(value) || natives.isArrayBuffer(value)) return value.byteLength;
    if (typeof value !== 'string') throw invalidArgType('string', ['string', 'Buffer', 'ArrayBuffer'], value);
    const encoding = (encodingName ? encodingNamed(`${encodingName}`) : undefined) ?? 'utf8';
    // Hex and base64 are taken to be well formed.
    if (encoding === 'hex') return value.length >> 1;
    if (!encoding.startsWith('base64')) return codecs.encodedLength(encoding, value);
    const padding = value.endsWith('==') && value.length > 2 ? 2 : Number(value.endsWith('='));
    return ((value.length - padding) * 3) >>> 2;
  },
};

Buffer.prototype = FastBuffer.prototype;
Buffer.prototype.constructor = Buffer;
Object.setPrototypeOf(Buffer, Uint8Array);
Object.defineProperty(Buffer, Symbol.species, { get: () => FastBuffer, configurable: true });
Object.assign(Buffer, statics);
Object.assign(Buffer.prototype, numberMethods());
addMethods(Buffer.prototype);
