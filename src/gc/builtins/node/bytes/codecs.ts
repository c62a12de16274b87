import { decodeUtf8, encodeUtf8 } from './utf8';

/** Both directions return how much they wrote. Without a target they only count. */
export interface Codec {
  /** Stops when the target is full. */
  encode(units: Uint16Array, target?: Uint8Array): number;
  decode(bytes: Uint8Array, target?: Uint16Array): number;
}

const HEX_DIGITS = '0123456789abcdef';
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const PADDING = 0x3d;
/** The bytes from 0x80 to 0x9f, where Windows-1252 differs from Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** By character, its place in any of the alphabets, or -1. */
function digitValues(...alphabets: string[]): Int8Array {
  const values = new Int8Array(256).fill(-1);
  for (const digits of alphabets) for (let i = 0; i < digits.length; i++) values[digits.charCodeAt(i)] = i;
  return values;
}

const HEX_VALUES = digitValues(HEX_DIGITS, HEX_DIGITS.toUpperCase());
const BASE64_VALUES = digitValues(`${BASE64_DIGITS}+/`, `${BASE64_DIGITS}-_`);

/** Encoding keeps only the low byte of each character. The hex and base64 codecs read their digits in the same way. */
function singleByte(unitOf?: (byte: number) => number): Codec {
  return {
    encode(units, target) {
      target?.set(units.subarray(0, target.length));
      return Math.min(units.length, target?.length ?? Infinity);
    },
    decode(bytes, target) {
      if (!unitOf) target?.set(bytes);
      else if (target) for (let i = 0; i < bytes.length; i++) target[i] = unitOf(bytes[i]);
      return bytes.length;
    },
  };
}

/** `low` is the place of a code unit's low byte. */
function utf16(low: 0 | 1): Codec {
  return {
    encode(units, target) {
      if (!target) return units.length * 2;
      const count = Math.min(units.length, target.length >> 1);
      for (let i = 0; i < count; i++) {
        target[2 * i + low] = units[i];
        target[2 * i + 1 - low] = units[i] >> 8;
      }
      return count * 2;
    },
    decode(bytes, target) {
      const count = bytes.length >> 1;
      if (target)
        for (let i = 0; i < count; i++) target[i] = bytes[2 * i + low] | (bytes[2 * i + 1 - low] << 8);
      return count;
    },
  };
}

const hex: Codec = {
  /** Stops at the first pair that is not two digits. */
  encode(units, target) {
    const count = Math.min(units.length >> 1, target?.length ?? Infinity);
    for (let i = 0; i < count; i++) {
      const byte = (HEX_VALUES[units[2 * i] & 0xff] << 4) | HEX_VALUES[units[2 * i + 1] & 0xff];
      if (byte < 0) return i;
      if (target) target[i] = byte;
    }
    return count;
  },
  decode(bytes, target) {
    for (let i = 0; target && i < bytes.length; i++) {
      target[2 * i] = HEX_DIGITS.charCodeAt(bytes[i] >> 4);
      target[2 * i + 1] = HEX_DIGITS.charCodeAt(bytes[i] & 15);
    }
    return bytes.length * 2;
  },
};

/** Takes both alphabets, passes over any other character, and stops at padding. */
function encodeBase64(units: Uint16Array, target?: Uint8Array): number {
  const room = target?.length ?? Infinity;
  let written = 0;
  for (let at = 0, bits = 0, count = 0; at < units.length && written < room; at++) {
    const character = units[at] & 0xff;
    if (character === PADDING) break;
    if (BASE64_VALUES[character] < 0) continue;
    bits = (bits << 6) | BASE64_VALUES[character];
    if ((count += 6) < 8) continue;
    count -= 8;
    if (target) target[written] = bits >> count;
    written++;
  }
  return written;
}

function base64(lastDigits: string, pads: boolean): Codec {
  const digits = BASE64_DIGITS + lastDigits;
  return {
    encode: encodeBase64,
    decode(bytes, target) {
      if (target) {
        let [written, bits, count] = [0, 0, 0];
        for (let at = 0; at < bytes.length; at++) {
          bits = (bits << 8) | bytes[at];
          for (count += 8; count >= 6;) target[written++] = digits.charCodeAt((bits >> (count -= 6)) & 63);
        }
        if (count > 0) target[written++] = digits.charCodeAt((bits << (6 - count)) & 63);
        target.fill(PADDING, written);
      }
      return pads ? Math.ceil(bytes.length / 3) * 4 : Math.ceil((bytes.length * 4) / 3);
    },
  };
}

export const CODECS: ReadonlyMap<string, Codec> = new Map(
  Object.entries({
    utf8: { encode: encodeUtf8, decode: decodeUtf8 },
    utf16le: utf16(0),
    utf16be: utf16(1),
    latin1: singleByte(),
    ascii: singleByte((byte) => byte & 0x7f),
    windows1252: singleByte((byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte & 31) : byte)),
    hex,
    base64: base64('+/', true),
    base64url: base64('-_', false),
  }),
);
