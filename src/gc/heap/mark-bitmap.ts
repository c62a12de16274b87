import { checkpointRange, restoreAll, type Restore } from './checkpoint';
import { Header } from './layout';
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
    return (this.bits[block >> 6] & (1 << (block >> 1))) !== 0;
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

/** `has` and `add` in one, for a loop that holds the bits itself. Returns whether the block was unmarked. */
export function claim(bits: Int32Array, words: Int32Array, block: Address): boolean {
  let index = block >> 6;
  const offset = (block >> 1) & 31;
  const marked = bits[index];
  if ((marked >> offset) & 1) return false;
  const count = words[block] >>> Header.SizeShift;
  if (((offset + count) | 0) < 32) {
    bits[index] = marked | ((((1 << count) - 1) | 0) << offset);
    return true;
  }
  bits[index] = marked | (-1 << offset);
  const rest = (offset + count - 32) | 0;
  if (rest >= 32) bits.fill(-1, index + 1, index + 1 + (rest >> 5));
  index = (index + 1 + (rest >> 5)) | 0;
  bits[index] |= (1 << rest) - 1;
  return true;
}
