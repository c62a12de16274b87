import { codedError, type Coded } from '../errors';
import { codecs, natives, type Bytes, type Encoding } from './natives';

// There is no shared pool. Each Buffer owns its bytes, so what a finding says that it keeps is its own size.

/** Makes Buffers: its prototype is `Buffer.prototype`. `Buffer` itself takes other arguments, and needs no `new`. */
export class FastBuffer extends Uint8Array {
  constructor(source?: number | ArrayBufferLike, offset?: number, length?: number) {
    super(source as ArrayBuffer, offset, length);
  }
}

export function bufferOfText(text: string, encoding: Encoding): FastBuffer {
  const buffer = new FastBuffer(codecs.encodedLength(encoding, text));
  codecs.encode(encoding, text, buffer);
  return buffer;
}

/** A copy of one's bytes, and then of the other's. */
export function joined(first: Bytes, second?: Bytes): FastBuffer {
  const buffer = new FastBuffer(first.byteLength + (second?.byteLength ?? 0));
  const at = natives.copy(first, 0, undefined, buffer, 0);
  if (second) natives.copy(second, 0, undefined, buffer, at);
  return buffer;
}

export function outOfBounds(name?: string): Coded<RangeError> {
  const message = name
    ? `"${name}" is outside of buffer bounds`
    : 'Attempt to access memory outside buffer bounds';
  return codedError(RangeError, 'ERR_BUFFER_OUT_OF_BOUNDS', message);
}
