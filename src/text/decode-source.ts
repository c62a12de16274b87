// Every host has this, but this is compiled without any host's types.
declare const TextDecoder: new (
  encoding: string,
  options?: { ignoreBOM?: boolean },
) => { decode(bytes: Uint8Array): string };

/** A file that is not text in an encoding we can be sure of. Lines and columns start at 1. */
export class EncodingError extends Error {
  constructor(
    message: string,
    readonly line = 1,
    readonly column = 1,
  ) {
    super(message);
  }
}

const BINARY = 'This is a binary file, not a script.';
const SAMPLE_SIZE = 8192;
const REPLACEMENT = '\uFFFD';

/** A file's text, without its byte-order mark. Reads UTF-8 and UTF-16, and throws rather than guess. */
export function decodeSource(bytes: Uint8Array): string {
  if (hasAt(bytes, 0, [0xff, 0xfe, 0, 0]) || hasAt(bytes, 0, [0, 0, 0xfe, 0xff])) {
    throw new EncodingError('This file is in UTF-32. Save it as UTF-8.');
  }
  const text = decodeText(bytes);
  if (shareOf(text, (code) => code === 0) > 0.05) throw new EncodingError(BINARY);
  // Tools that add a mark to a file that has one leave two.
  return text.replace(/^\uFEFF+/, '');
}

function decodeText(bytes: Uint8Array): string {
  if (hasAt(bytes, 0, [0xff, 0xfe])) return decodeUtf16(bytes, 'utf-16le');
  if (hasAt(bytes, 0, [0xfe, 0xff])) return decodeUtf16(bytes, 'utf-16be');
  const unmarked = unmarkedUtf16(bytes);
  return unmarked ? decodeUtf16(bytes, unmarked) : decodeUtf8(bytes);
}

/** Code is mostly ASCII, which in UTF-16 has a zero on the same side of each pair of bytes. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length, SAMPLE_SIZE) >> 1;
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair + 1] === 0) little++;
    if (bytes[2 * pair] === 0) big++;
  }
  if (Math.max(little, big) < pairs / 8) return undefined;
  if (little > 4 * big) return 'utf-16le';
  return big > 4 * little ? 'utf-16be' : undefined;
}

function decodeUtf16(bytes: Uint8Array, encoding: string): string {
  const text = new TextDecoder(encoding).decode(bytes);
  if (looksBinary(text)) throw new EncodingError(BINARY);
  if (bytes.length % 2 === 1) {
    throw errorAt(text, text.length - 1, 'This UTF-16 file ends in the middle of a character.');
  }
  return text;
}

function decodeUtf8(bytes: Uint8Array): string {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  if (!text.includes(REPLACEMENT)) return text;

  // The decoder replaces each bad byte, but the file may also hold the replacement character itself.
  let offset = 0;
  let index = 0;
  for (const character of text) {
    if (character === REPLACEMENT && !hasAt(bytes, offset, [0xef, 0xbf, 0xbd])) {
      if (looksBinary(text) || text.includes('\0')) throw new EncodingError(BINARY);
      const byte = bytes[offset].toString(16).toUpperCase();
      throw errorAt(
        text,
        index,
        `Byte 0x${byte} is not valid UTF-8, so this file is probably in a legacy code page ` +
          'such as Windows-1252. Save it as UTF-8.',
      );
    }
    offset += utf8Length(character);
    index += character.length;
  }
  return text;
}

function utf8Length(character: string): number {
  if (character.length === 2) return 4;
  const code = character.charCodeAt(0);
  return code < 0x80 ? 1 : code < 0x800 ? 2 : 3;
}

/** Text has few control characters apart from white space. */
function looksBinary(text: string): boolean {
  return shareOf(text, (code) => code < 0x09 || (code > 0x0d && code < 0x20)) > 0.05;
}

function shareOf(text: string, matches: (code: number) => boolean): number {
  const size = Math.min(text.length, SAMPLE_SIZE);
  let count = 0;
  for (let index = 0; index < size; index++) if (matches(text.charCodeAt(index))) count++;
  return size === 0 ? 0 : count / size;
}

function hasAt(bytes: Uint8Array, offset: number, expected: readonly number[]): boolean {
  return expected.every((byte, index) => bytes[offset + index] === byte);
}

function errorAt(text: string, index: number, message: string): EncodingError {
  const lines = text
    .slice(0, index)
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/);
  return new EncodingError(message, lines.length, lines[lines.length - 1].length + 1);
}
