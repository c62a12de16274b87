import { checkpointRange, restoreAll, type Restore } from './checkpoint';
import type { Address } from './values';

/**
 * One bit per pair of words. Marking a block sets the bits of its whole extent, so the sweep finds where live
 * and dead runs begin and end from the bitmap alone, 256 bytes of heap at a time.
 */
export class MarkBitmap {
  readonly bits: Int32Array;

  constructor(private readonly limit: Address) {
    this.bits = new Int32Array((limit >> 6) + 2);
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

  /** Visits each run of unmarked memory below `limit`, which must have no marks above it. */
  forEachGap(start: Address, limit: Address, visit: (from: Address, to: Address) => void): void {
    const { bits } = this;
    let from = start;
    // Each set bit of `edges` is a place where marked and unmarked memory meet.
    for (
      let index = start >> 6, previous = 0, edges = 0, isInGap = true;
      ;
      edges &= (edges - 1) | 0, isInGap = !isInGap
    ) {
      for (; edges === 0; index++) {
        if (index << 6 > limit) return from < limit ? visit(from, limit) : undefined;
        edges = bits[index] ^ ((bits[index] << 1) | previous);
        previous = bits[index] >>> 31;
      }
      const edge = ((index - 1) << 6) + ((31 - Math.clz32(edges & ((0 - edges) | 0))) << 1);
      if (!isInGap) from = edge;
      else if (from < edge) visit(from, edge);
    }
  }

  /** There must be no marks outside the range. */
  clear(to: Address, from: Address = 0): void {
    this.bits.fill(0, from >> 6, (to >> 6) + 1);
  }

  copy(to: Address): MarkBitmap {
    const copy = new MarkBitmap(this.limit);
    copy.bits.set(this.bits.subarray(0, (to >> 6) + 1));
    return copy;
  }

  checkpoint(limit: Address, currentLimit: () => Address): Restore {
    return restoreAll(() => this.clear(currentLimit()), checkpointRange(this.bits, 0, (limit >> 6) + 1));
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

/** Marks a block of three pairs of words. */
export function addThree(bits: Int32Array, block: Address): void {
  const offset = (block >> 1) & 31;
  bits[block >> 6] |= 7 << offset;
  if (offset > 29) bits[((block >> 6) + 1) | 0] |= 7 >>> (32 - offset);
}
