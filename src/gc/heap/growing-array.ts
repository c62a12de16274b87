import { claimHostMemory, newWords } from './host-memory';

const BYTES = Int32Array.BYTES_PER_ELEMENT;
const PIECE_WORDS = 2 ** 12;

/**
 * `in place` is in a shared buffer, if the host has them. Reading and writing that is as fast as ever, but moving a run
 * by an odd number of words is over ten times slower.
 */
export type Growth = 'in place' | 'by copying';

/** Words that start as 0, and take memory only up to their present length. */
export class GrowingArray {
  private words: Int32Array = new Int32Array(0);
  private readonly shared: SharedArrayBuffer | undefined;

  /** `use` is given each longer array. */
  constructor(
    greatestLength: number,
    growth: Growth,
    private readonly use: (words: Int32Array) => void,
  ) {
    this.shared = growth === 'in place' ? reserveAddresses(greatestLength * BYTES) : undefined;
  }

  /** A copy gets the `ample` length if it can, so that it is seldom copied. Throws if the host has no memory. */
  grow(length: number, ample: number): void {
    const { shared, words: old } = this;
    if (length <= old.length) return;
    if (shared) {
      claimHostMemory((length - old.length) * BYTES);
      shared.grow(length * BYTES);
      // A view that followed the buffer's length would be slow.
      this.words = new Int32Array(shared, 0, length);
    } else {
      this.words = allocate(length, ample);
      copyWritten(old, this.words);
    }
    this.use(this.words);
  }
}

/** A buffer that can grow in place. Undefined on most web pages, and where address space is short. */
function reserveAddresses(maxByteLength: number): SharedArrayBuffer | undefined {
  try {
    const buffer = new SharedArrayBuffer(0, { maxByteLength });
    return buffer.growable ? buffer : undefined;
  } catch {
    return undefined;
  }
}

function allocate(length: number, ample: number): Int32Array {
  try {
    return newWords(ample);
  } catch {
    return newWords(length);
  }
}

/** Most of the stack and the boot space has never been written to, and copying would make the host find pages for it. */
function copyWritten(from: Int32Array, to: Int32Array): void {
  for (let start = 0; start < from.length; start += PIECE_WORDS) {
    const end = Math.min(from.length, start + PIECE_WORDS);
    let at = start;
    while (at < end && from[at] === 0) at++;
    if (at < end) to.set(from.subarray(start, end), start);
  }
}
