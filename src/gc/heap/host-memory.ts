// V8 can refuse a large array safely, but aborts if its own collector then finds no room to work in. So every array that
// grows with the heap is requested here. Where the limit is known, a request fails while V8 still has room to spare.

const MB = 2 ** 20;
const HEADROOM = 24 * MB;
/** The most that is taken between two looks at the gauge. */
const STRIDE = 8 * MB;
const MORE_THAN_ANY_LIMIT = 2 ** 46;

/** The bytes that the process may yet take. */
export type MemoryGauge = () => number;

let gauge: MemoryGauge = () => Infinity;
let credit = 0;

export function setMemoryGauge(spareBytes: MemoryGauge): void {
  gauge = spareBytes;
}

/** Throws the host's own error if it cannot spare so much. */
export function claimHostMemory(bytes: number): void {
  if (bytes > credit) {
    const needed = bytes + STRIDE + HEADROOM;
    try {
      // Before the host refuses, it frees all the garbage that it can.
      if (gauge() < needed) void new ArrayBuffer(MORE_THAN_ANY_LIMIT);
    } catch (refusal) {
      if (gauge() < needed) throw refusal;
    }
    credit = bytes + STRIDE;
  }
  credit -= bytes;
}

export function newWords(length: number): Int32Array {
  claimHostMemory(length * Int32Array.BYTES_PER_ELEMENT);
  return new Int32Array(length);
}
