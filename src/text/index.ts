// Reading users' text, and writing it, counts and sizes. It imports nothing, so every layer may use it, the page too.

export { decodeSource, EncodingError } from './decode-source';
export { counted, formatBytes, formatCount, hex, objectsAndBytes } from './quantities';
export { isSamePlace, type SourceLocation } from './source-location';
export { clipped, lineName, printable, printableLines } from './user-text';
