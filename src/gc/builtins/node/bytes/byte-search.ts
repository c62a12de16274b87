/**
 * The nearest place at or after `from` (or before it, going backwards) where the needle starts, at a multiple of
 * `alignment`; or -1. This is Knuth, Morris and Pratt's search, so no input makes it quadratic.
 */
export function findBytes(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  forwards: boolean,
  alignment: number,
): number {
  const size = needle.length;
  if (size > haystack.length) return -1;
  if (size === 1) return forwards ? haystack.indexOf(needle[0], from) : haystack.lastIndexOf(needle[0], from);
  const pattern = forwards ? needle : needle.toReversed();
  const borders = bordersOf(pattern);
  const step = forwards ? 1 : -1;
  let matched = 0;
  let at = forwards ? from : Math.min(from + size, haystack.length) - 1;
  for (; at >= 0 && at < haystack.length; at += step) {
    while (matched > 0 && haystack[at] !== pattern[matched]) matched = borders[matched - 1];
    if (haystack[at] !== pattern[matched] || ++matched < size) continue;
    const start = forwards ? at - size + 1 : at;
    if (start % alignment === 0) return start;
    matched = borders[size - 1];
  }
  return -1;
}

/** For each prefix, the length of the longest shorter one that it ends with. */
function bordersOf(pattern: Uint8Array): Int32Array {
  const borders = new Int32Array(pattern.length);
  for (let at = 1, length = 0; at < pattern.length; at++) {
    while (length > 0 && pattern[at] !== pattern[length]) length = borders[length - 1];
    if (pattern[at] === pattern[length]) length++;
    borders[at] = length;
  }
  return borders;
}
