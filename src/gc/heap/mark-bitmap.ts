import { checkpointRange, restoreAll, type Restore } from './checkpoint';
import { newWords } from './host-memory';
import type { Memory } from './memory';
import type { Address } from './values';

const BATCH = 512;
const BOUNDS = new Int32Array(BATCH + 32);

/**
 * One bit per pair of words. Marking a block sets the bits of its whole extent, so the sweep finds where live
 * and dead runs begin and end from the bitmap alone, 256 bytes of heap at a time.
 */
export class MarkBitmap {
  bits: Int32Array = new Int32Array(0);

  constructor(private readonly memory: Memory) {
    this.cover();
  }

  /** Catches up with the memory's growth. */
  cover(): void {
    const length = (this.memory.words.length >> 6) + 2;
    if (length <= this.bits.length) return;
    const grown = newWords(length);
    grown.set(this.bits);
    this.bits = grown;
  }

  has(block: Address): boolean {
    return isSet(this.bits, block);
  }

  add(block: Address, size: number): void {
    const offset = (block >> 1) & 31;
    const count = size >> 1;
    if (offset + count <= 32) this.bits[block >> 6] |= (-1 >>> (32 - count)) << offset;
    else this.addAcrossWords(block >> 6, offset, count);
  }

  /** Where the run of marked, or of unmarked, memory that starts at `from` ends. */
  endOfRun(from: Address, limit: Address): Address {
    const { bits } = this;
    let index = from >> 6;
    const flip = this.has(from) ? -1 : 0;
    let different = (bits[index] ^ flip) & (-1 << (from >> 1));
    while (different === 0) {
      if (++index << 6 >= limit) return limit;
      different = bits[index] ^ flip;
    }
    return Math.min(limit, (index << 6) + ((31 - Math.clz32(different & -different)) << 1));
  }

  /**
   * Visits the runs of unmarked memory that end at a marked block, many at a time, as each one's start and end. The
   * first may be empty. Returns where the marks end. There must be none outside the range.
   */
  forEachGap(start: Address, limit: Address, visit: (bounds: Int32Array, count: number) => void): Address {
    const { bits } = this;
    const bounds = BOUNDS;
    const last = limit >> 6;
    let count = 1;
    bounds[0] = start;
    for (let index = start >> 6, previous = 0; index <= last; index++) {
      const word = bits[index];
      // Each set bit of `edges` is a place where marked and unmarked memory meet.
      for (let edges = word ^ ((word << 1) | previous); edges !== 0; edges &= (edges - 1) | 0) {
        bounds[count] = (index << 6) | ((31 ^ Math.clz32(edges & ((0 - edges) | 0))) << 1);
        count = (count + 1) | 0;
      }
      previous = word >>> 31;
      if (count >= BATCH || index === last) {
        visit(bounds, count & ~1);
        bounds[0] = bounds[count - 1];
        count &= 1;
      }
    }
    return bounds[0];
  }

  /** There must be no marks outside the range. */
  clear(to: Address, from: Address = this.memory.start): void {
    this.bits.fill(0, from >> 6, (to >> 6) + 1);
  }

  copy(): MarkBitmap {
    const { start, top } = this.memory;
    const copy = new MarkBitmap(this.memory);
    copy.bits.set(this.bits.subarray(start >> 6, (top >> 6) + 1), start >> 6);
    return copy;
  }

  checkpoint(): Restore {
    const { memory } = this;
    return restoreAll(
      () => this.clear(memory.top),
      checkpointRange(() => this.bits, memory.start >> 6, (memory.top >> 6) + 1),
    );
  }

  private addAcrossWords(index: number, offset: number, count: number): void {
    const { bits } = this;
    bits[index++] |= -1 << offset;
    for (count -= 32 - offset; count >= 32; count -= 32) bits[index++] = -1;
    bits[index] |= (1 << count) - 1;
  }
}

// For a loop that holds the bits itself.

export function isSet(bits: Int32Array, block: Address): boolean {
  return ((bits[block >> 6] >> (block >> 1)) & 1) !== 0;
}

/** Marks a block of three pairs of words. Returns whether it was unmarked. */
export function claimThree(bits: Int32Array, block: Address): boolean {
  const marks = bits[block >> 6];
  const three = 7 << (block >> 1);
  if ((marks & three) !== 0) return false;
  bits[block >> 6] = marks | three;
  if ((block & 63) > 58) bits[((block >> 6) + 1) | 0] |= 7 >>> (32 - ((block >> 1) & 31));
  return true;
}
