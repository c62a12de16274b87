const REPLACEMENT = 0xfffd;
/** What `readSequence` gives in place of a code point for bytes that are not UTF-8. */
const INVALID = 0x1fffff;
const LENGTH_BITS = 3;

/** Writes the whole characters that fit, and counts their bytes. A lone surrogate becomes U+FFFD. */
export function encodeUtf8(units: Uint16Array, target?: Uint8Array): number {
  const room = target?.length ?? Infinity;
  let written = 0;
  for (let at = 0; at < units.length && written < room; at++) {
    let point = units[at];
    if (point < 0x80) {
      if (target) target[written] = point;
      written++;
      continue;
    }
    if (point >= 0xd800 && point < 0xe000) {
      const isPair = point < 0xdc00 && at + 1 < units.length && (units[at + 1] & 0xfc00) === 0xdc00;
      point = isPair ? 0x10000 + ((point & 0x3ff) << 10) + (units[++at] & 0x3ff) : REPLACEMENT;
    }
    const size = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    if (written + size > room) break;
    if (target) {
      for (let i = size - 1; i > 0; i--, point >>= 6) target[written + i] = 0x80 | (point & 0x3f);
      target[written] = (0xf00 >> size) | point;
    }
    written += size;
  }
  return written;
}

/** Writes code units, and counts them. Each broken sequence becomes one U+FFFD. */
export function decodeUtf8(bytes: Uint8Array, target?: Uint16Array): number {
  let written = 0;
  for (let at = 0; at < bytes.length; written++) {
    let point = bytes[at];
    if (point < 0x80) at++;
    else {
      const sequence = readSequence(bytes, at);
      at += sequence & ((1 << LENGTH_BITS) - 1);
      point = sequence >> LENGTH_BITS;
      if (point === INVALID) point = REPLACEMENT;
      else if (point > 0xffff) {
        if (target) target[written] = 0xd800 + ((point - 0x10000) >> 10);
        written++;
        point = 0xdc00 + (point & 0x3ff);
      }
    }
    if (target) target[written] = point;
  }
  return written;
}

export function isUtf8(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length;) {
    const sequence = bytes[at] < 0x80 ? 1 : readSequence(bytes, at);
    if (sequence >> LENGTH_BITS === INVALID) return false;
    at += sequence & ((1 << LENGTH_BITS) - 1);
  }
  return true;
}

/** How many of the last bytes are the sound start of a character whose end is still to come. */
export function unfinishedUtf8(bytes: Uint8Array): number {
  for (let count = 1; count <= Math.min(3, bytes.length); count++) {
    const at = bytes.length - count;
    if ((bytes[at] & 0xc0) === 0x80) continue;
    const mayLead = bytes[at] >= 0xc2 && bytes[at] <= 0xf4;
    return mayLead && readSequence(bytes, at) === ((INVALID << LENGTH_BITS) | count) ? count : 0;
  }
  return 0;
}

/**
 * Decodes the sequence at a byte that is not ASCII. Returns its code point, shifted left, and its length in the low
 * bits.
 */
function readSequence(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return (INVALID << LENGTH_BITS) | 1;
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and what is beyond Unicode.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let point = lead & (0x7f >> size);
  for (let i = 1; i < size; i++, low = 0x80, high = 0xbf) {
    const byte = at + i < bytes.length ? bytes[at + i] : 0;
    if (byte < low || byte > high) return (INVALID << LENGTH_BITS) | i;
    point = (point << 6) | (byte & 0x3f);
  }
  return (point << LENGTH_BITS) | size;
}
