// How counts, sizes and users' own text are written. It imports nothing, so every layer may use it, the page too.

export { counted, formatBytes, formatCount, hex, objectsAndBytes } from './quantities';
export { clipped, lineName, printable, printableLines } from './user-text';
