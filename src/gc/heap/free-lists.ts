import { checkpointRange, restoreAll, type Restore } from './checkpoint';
import { FreeField, Kind, makeHeader, MAX_BLOCK_WORDS, sizeIn } from './layout';
import type { Memory } from './memory';
import { NO_ADDRESS, type Address } from './values';

const CLASS_COUNT = 32;
/** Blocks up to this many words have a list per size; larger ones share a list per power of two. */
const EXACT_WORDS = 24;
/** How far a shared list is searched while the arena can still grow instead. */
const SHORT_SEARCH = 8;

function classOf(words: number): number {
  return words <= EXACT_WORDS ? (words >> 1) - 1 : Math.min(CLASS_COUNT - 1, 39 - Math.clz32(words));
}

/** The smallest and largest blocks, in words, that share a list with a block of this size. */
export function sizesListedWith(words: number): [smallest: number, largest: number] {
  const sizeClass = classOf(words);
  if (words <= EXACT_WORDS) return [words, words];
  const power = 2 ** (sizeClass - classOf(32) + 5);
  return [Math.max(EXACT_WORDS + 2, power), sizeClass === CLASS_COUNT - 1 ? MAX_BLOCK_WORDS : power * 2 - 2];
}

/** Free blocks, linked through their second word, in one first-in first-out list per size class. */
export class FreeLists {
  private readonly heads = new Int32Array(CLASS_COUNT);
  private readonly tails = new Int32Array(CLASS_COUNT);
  /** One bit per class that has a block. */
  private occupied = 0;

  constructor(private readonly memory: Memory) {}

  get isEmpty(): boolean {
    return this.occupied === 0;
  }

  clear(): void {
    this.heads.fill(NO_ADDRESS);
    this.occupied = 0;
  }

  /** Makes the range one free block, or several if it is more than a header can describe. */
  add(from: Address, to: Address): void {
    for (; to - from > MAX_BLOCK_WORDS; from += MAX_BLOCK_WORDS) this.append(from, MAX_BLOCK_WORDS);
    this.append(from, to - from);
  }

  /** `add` for each start and end in turn. A run of blocks of one size is linked up with no look at the lists. */
  addAll(bounds: Int32Array, count: number): void {
    const { words } = this.memory;
    for (let at = 0; at < count;) {
      let block = bounds[at];
      const size = bounds[at + 1] - block;
      at += 2;
      if (size > 0) this.add(block, block + size);
      if (size === 0 || size > EXACT_WORDS) continue;
      const header = words[block];
      for (; at < count && ((bounds[(at + 1) | 0] - bounds[at]) | 0) === size; at = (at + 2) | 0) {
        block = words[(block + FreeField.Next) | 0] = bounds[at];
        words[block] = header;
      }
      words[block + FreeField.Next] = NO_ADDRESS;
      this.tails[classOf(size)] = block;
    }
  }

  /** Unlinks a block of at least `size` words, from the smallest class that has one. */
  take(size: number, searchAll: boolean): Address {
    let sizeClass = classOf(size);
    if (size > EXACT_WORDS) {
      const block = this.firstFit(sizeClass++, size, searchAll ? Infinity : SHORT_SEARCH);
      if (block !== NO_ADDRESS || sizeClass === CLASS_COUNT) return block;
    }
    const candidates = this.occupied & (-1 << sizeClass);
    return candidates === 0 ? NO_ADDRESS : this.firstFit(31 - Math.clz32(candidates & -candidates), size, 1);
  }

  /** In the order that allocation would consider them. */
  *blocks(): Generator<Address> {
    for (const head of this.heads) {
      for (let block = head; block !== NO_ADDRESS; block = this.memory.words[block + FreeField.Next])
        yield block;
    }
  }

  checkpoint(): Restore {
    const occupied = this.occupied;
    return restoreAll(
      checkpointRange(() => this.heads, 0, CLASS_COUNT),
      checkpointRange(() => this.tails, 0, CLASS_COUNT),
      () => (this.occupied = occupied),
    );
  }

  private append(block: Address, size: number): void {
    const { words } = this.memory;
    const { heads, tails } = this;
    const sizeClass = classOf(size);
    words[block] = makeHeader(Kind.Free, size);
    words[block + FreeField.Next] = NO_ADDRESS;
    if (heads[sizeClass] === NO_ADDRESS) {
      heads[sizeClass] = block;
      this.occupied |= 1 << sizeClass;
    } else {
      words[tails[sizeClass] + FreeField.Next] = block;
    }
    tails[sizeClass] = block;
  }

  private firstFit(sizeClass: number, size: number, tries: number): Address {
    const { words } = this.memory;
    const { heads, tails } = this;
    let previous = NO_ADDRESS;
    for (let block = heads[sizeClass]; block !== NO_ADDRESS && tries-- > 0;) {
      const next = words[block + FreeField.Next];
      if (sizeIn(words[block]) >= size) {
        if (previous === NO_ADDRESS) heads[sizeClass] = next;
        else words[previous + FreeField.Next] = next;
        if (next === NO_ADDRESS) tails[sizeClass] = previous;
        if (heads[sizeClass] === NO_ADDRESS) this.occupied &= ~(1 << sizeClass);
        return block;
      }
      previous = block;
      block = next;
    }
    return NO_ADDRESS;
  }
}
