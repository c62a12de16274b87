import { codedError, invalidArgType } from '../errors';
import { refuseMembers } from '../refusals';
import { atob, btoa } from '../text/base64';
import { validateNumber } from '../validation';
import { bufferOfText, type FastBuffer } from './allocation';
import { Blob, File } from './blob';
import { allocate, Buffer } from './buffer';
import { optionalEncoding } from './encodings';
import { inspection, MAX_LENGTH, validateBytes } from './methods';
import { codecs, natives, type Bytes, type Encoding } from './natives';

const MAX_STRING_LENGTH = 2 ** 29 - 24;
/** For the encodings that `transcode` takes: the characters that each lacks. */
const UNWRITABLE: Partial<Record<Encoding, RegExp | null>> = {
  utf8: null,
  utf16le: null,
  ascii: /[^\0-\x7f]/gu,
  latin1: /[^\0-\xff]/gu,
};

function SlowBuffer(size: unknown): FastBuffer {
  return allocate(size);
}
Object.setPrototypeOf(SlowBuffer, Uint8Array);
Object.setPrototypeOf(SlowBuffer.prototype, Uint8Array.prototype);

function cannotTranscode(code: string, errno: number): Error {
  return Object.assign(new Error(`Unable to transcode Buffer [${code}]`), { code, errno });
}

function transcode(source: unknown, fromEncoding: unknown, toEncoding: unknown): FastBuffer {
  validateBytes(source, 'source');
  if (source.length === 0) return allocate(0);
  const [from, to] = [optionalEncoding(fromEncoding), optionalEncoding(toEncoding)];
  if (!from || !to || !(from in UNWRITABLE) || !(to in UNWRITABLE))
    throw cannotTranscode('U_ILLEGAL_ARGUMENT_ERROR', 1);
  let text = codecs.decode(from === 'ascii' ? 'latin1' : from, source);
  if (from === 'ascii' && to !== 'utf16le') text = text.replace(/[\x80-\xff]/g, '\ufffd');
  const isBroken =
    from === 'utf8' ? to === 'utf16le' && !codecs.isUtf8(source) : to === 'utf8' && !text.isWellFormed();
  if (isBroken) throw cannotTranscode('U_INVALID_CHAR_FOUND', 10);
  const unwritable = UNWRITABLE[to];
  return bufferOfText(unwritable ? text.replace(unwritable, '?') : text.toWellFormed(), to);
}

function checkedInput(input: unknown): Bytes {
  const buffer = ArrayBuffer.isView(input) && !(input instanceof DataView) ? input.buffer : input;
  if (!natives.isArrayBuffer(buffer))
    throw invalidArgType('input', ['ArrayBuffer', 'Buffer', 'TypedArray'], input);
  if (buffer.detached) throw codedError(Error, 'ERR_INVALID_STATE', 'Cannot validate on a detached buffer');
  return input as Bytes;
}

function isUtf8(input: unknown): boolean {
  return codecs.isUtf8(checkedInput(input));
}

function isAscii(input: unknown): boolean {
  return codecs.isAscii(checkedInput(input));
}

const buffer = {
  Buffer,
  SlowBuffer,
  transcode,
  isUtf8,
  isAscii,
  kMaxLength: MAX_LENGTH,
  kStringMaxLength: MAX_STRING_LENGTH,
  btoa,
  atob,
  constants: { MAX_LENGTH, MAX_STRING_LENGTH },
  get INSPECT_MAX_BYTES(): number {
    return inspection.maxBytes;
  },
  set INSPECT_MAX_BYTES(value: unknown) {
    validateNumber(value, 'INSPECT_MAX_BYTES', 0);
    inspection.maxBytes = value;
  },
  Blob,
  File,
};
refuseMembers(buffer, 'buffer', ['resolveObjectURL']);

export default buffer;
