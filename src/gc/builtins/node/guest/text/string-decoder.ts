import { FastBuffer, joined } from '../buffer/allocation';
import '../buffer/buffer';
import { optionalEncoding, unknownEncoding } from '../buffer/encodings';
import { codecs, natives, type Encoding } from '../buffer/natives';
import { invalidArgType, invalidThis } from '../errors';

const HELD = Symbol('held bytes');
const MAX_CHARACTER = 4;

interface Decoder {
  encoding: Encoding;
  /** The start of a character whose end is still to come. */
  [HELD]: Uint8Array | null;
  write(chunk: unknown): string;
}

/** How many bytes the UTF-8 character that starts with this one takes; 0 if none does. */
function utf8Size(lead: number): number {
  return lead < 0xc0 || lead >= 0xf8 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** How many of the last bytes must wait for more. */
function unfinished(bytes: Uint8Array, encoding: Encoding): number {
  const { length } = bytes;
  if (encoding === 'utf8') {
    for (let count = 1; count < MAX_CHARACTER && count <= length; count++) {
      const byte = bytes[length - count];
      if ((byte & 0xc0) !== 0x80) return utf8Size(byte) > count ? count : 0;
    }
    return 0;
  }
  if (encoding !== 'utf16le') return encoding.startsWith('base64') ? length % 3 : 0;
  const odd = length % 2;
  const endsInHighSurrogate = length >= 2 && (bytes[length - odd - 1] & 0xfc) === 0xd8;
  return odd + (endsInHighSurrogate ? 2 : 0);
}

function heldBy(decoder: Decoder): Uint8Array | null {
  if (decoder?.[HELD] === undefined) throw invalidThis('StringDecoder');
  return decoder[HELD];
}

function characterSize({ encoding, [HELD]: held }: Decoder): number {
  if (!held) return 0;
  if (encoding === 'utf16le') return held.length === 1 ? 2 : 4;
  return encoding === 'utf8' ? utf8Size(held[0]) : 3;
}

/** A function and no class, because old packages inherit by `StringDecoder.call(this)`. */
function StringDecoder(this: Decoder, encodingName?: unknown): void {
  const encoding = optionalEncoding(encodingName);
  if (encoding === undefined) throw unknownEncoding(encodingName);
  this.encoding = encoding;
  this[HELD] = null;
}

const methods = {
  write(chunk: unknown): string {
    if (typeof chunk === 'string') return chunk;
    if (!ArrayBuffer.isView(chunk)) throw invalidArgType('buf', ['Buffer', 'TypedArray', 'DataView'], chunk);
    const held = heldBy(this);
    const bytes = held ? joined(held, chunk) : natives.isUint8Array(chunk) ? chunk : joined(chunk);
    const waiting = unfinished(bytes, this.encoding);
    const end = bytes.length - waiting;
    const rest = waiting > 0 ? new FastBuffer(waiting) : null;
    if (rest) natives.copy(bytes, end, undefined, rest, 0);
    this[HELD] = rest;
    return codecs.decode(this.encoding, bytes, 0, end);
  },

  end(chunk?: unknown): string {
    const text = chunk === undefined ? '' : this.write(chunk);
    const held = heldBy(this);
    this[HELD] = null;
    return held ? text + codecs.decode(this.encoding, held) : text;
  },

  text(chunk: Uint8Array, offset: number): string {
    this[HELD] = null;
    return this.write(chunk.subarray(offset));
  },

  get lastChar(): FastBuffer {
    const bytes = new FastBuffer(MAX_CHARACTER);
    bytes.set(heldBy(this) ?? []);
    return bytes;
  },

  get lastNeed(): number {
    return characterSize(this) - (heldBy(this)?.length ?? 0);
  },

  get lastTotal(): number {
    return characterSize(this);
  },
} satisfies ThisType<Decoder>;

Object.defineProperties(StringDecoder.prototype, Object.getOwnPropertyDescriptors(methods));

export default { StringDecoder };
