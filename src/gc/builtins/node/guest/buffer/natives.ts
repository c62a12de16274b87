// The natives of `node/bytes`. Each cuts a range down to the bytes that there are.

export type Bytes = ArrayBufferLike | ArrayBufferView;

export type Encoding = 'utf8' | 'utf16le' | 'latin1' | 'ascii' | 'hex' | 'base64' | 'base64url';
export type CodecName = Encoding | 'utf16be' | 'windows1252';

/** Integers take 1 to 6 bytes, or 8 as a BigInt. Floats take 4 or 8. */
export type NumberFormat = 'UInt' | 'Int' | 'Float';

interface EncodingNatives {
  encodedLength(codec: CodecName, text: string): number;
  /** Returns how many bytes it wrote. */
  encode(codec: CodecName, text: string, target: Bytes, start?: number, end?: number): number;
  decode(codec: CodecName, bytes: Bytes, start?: number, end?: number): string;
  isAscii(bytes: Bytes): boolean;
  isUtf8(bytes: Bytes, start?: number, end?: number): boolean;
  /** How many of the last bytes start a character whose end is still to come. */
  unfinishedUtf8(bytes: Bytes): number;
}

interface BufferNatives {
  isUint8Array(value: unknown): value is Uint8Array;
  isArrayBuffer(value: unknown): value is ArrayBuffer;
  /** The keys of a typed array's own enumerable properties, without its indices. */
  namedKeys(array: Uint8Array): (string | symbol)[];
  compare(
    a: Bytes,
    aStart: number,
    aEnd: number | undefined,
    b: Bytes,
    bStart?: number,
    bEnd?: number,
  ): number;
  /** Copies as much as fits, and returns how much that was. */
  copy(source: Bytes, start: number, end: number | undefined, target: Bytes, at: number): number;
  /** Fills the range with the pattern, over and over. */
  fill(target: Bytes, start: number, end: number, pattern: Bytes): void;
  /** The needle is a byte, or has some. It must start at a multiple of `alignment`. */
  find(haystack: Bytes, needle: Bytes | number, from: number, forwards: boolean, alignment: number): number;
  /** Reverses each group of `size` bytes. */
  swap(bytes: Bytes, size: number): void;
  /** Undefined if there is no such offset. */
  read(
    view: Bytes,
    offset: unknown,
    size: number,
    format: NumberFormat,
    littleEndian: boolean,
  ): number | bigint | undefined;
  /** False if there is no such offset. */
  write(
    view: Bytes,
    offset: unknown,
    size: number,
    format: NumberFormat,
    littleEndian: boolean,
    value: number | bigint,
  ): boolean;
}

export const codecs = require.intrinsic<EncodingNatives>('EncodingNatives');
export const natives = require.intrinsic<BufferNatives>('BufferNatives');
