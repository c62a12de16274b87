import { checkpointFields, restoreAll, type Restore } from './checkpoint';
import { FreeLists } from './free-lists';
import { Kind, makeHeader, MAX_BLOCK_WORDS, sizeIn } from './layout';
import { HeapFull, type Memory } from './memory';
import { NO_ADDRESS, WORD_BYTES, type Address } from './values';

/** Hands out room in the arena, from free blocks or else from its top, and takes back what a collector frees. */
export class Allocator {
  readonly freeLists: FreeLists;
  /** Blocks are allocated between these two. Below `floor` is a copying collector's idle half, as free blocks. */
  floor: Address;
  ceiling: Address;
  usedWords = 0;
  /** An allocation that brings `usedWords` up to this asks for a safepoint. */
  threshold = 2 ** 30 - 1;
  safepointDue = false;
  /** Told of each block before it is filled. */
  onAllocate: ((block: Address) => void) | undefined = undefined;
  /** What is left of the free block that allocation is working through. It has no header until `seal`. */
  cursor: Address = NO_ADDRESS;
  cursorEnd: Address = NO_ADDRESS;

  constructor(private readonly memory: Memory) {
    this.freeLists = new FreeLists(memory);
    this.floor = memory.start;
    this.ceiling = memory.limit;
  }

  /** Room for an even number of words. Throws `HeapFull` if there is none. */
  take(size: number): Address {
    let block = this.cursor;
    if (block + size <= this.cursorEnd) this.cursor = block + size;
    else block = this.takeElsewhere(size);
    if ((this.usedWords += size) >= this.threshold) this.safepointDue = true;
    this.onAllocate?.(block);
    return block;
  }

  /** Turns a run of dead and free blocks into one free block, or gives it back if it ends the arena. */
  release(from: Address, to: Address): void {
    if (to === this.memory.top) this.memory.top = from;
    else this.freeLists.add(from, to);
  }

  /** Makes the arena walkable, without changing where anything will be allocated. */
  seal(): void {
    if (this.cursor < this.cursorEnd)
      this.memory.words[this.cursor] = makeHeader(Kind.Free, this.cursorEnd - this.cursor);
  }

  /** A sweep starts with this, and then finds all the free memory again. */
  forgetFreeSpace(): void {
    this.seal();
    this.cursor = this.cursorEnd = NO_ADDRESS;
    this.freeLists.clear();
  }

  /** Makes this range all that is in use. */
  useOnly(floor: Address, top: Address): void {
    const { memory } = this;
    for (let block = memory.start; block < floor; block += MAX_BLOCK_WORDS) {
      memory.words[block] = makeHeader(Kind.Free, Math.min(MAX_BLOCK_WORDS, floor - block));
    }
    this.floor = floor;
    memory.top = top;
    this.usedWords = top - floor;
  }

  checkpoint(): Restore {
    return restoreAll(
      checkpointFields<Allocator>(this, ['floor', 'ceiling', 'cursor', 'cursorEnd']),
      checkpointFields<Allocator>(this, ['usedWords', 'threshold', 'safepointDue']),
      this.freeLists.checkpoint(),
    );
  }

  /** Reuses a free block if one fits, and only otherwise grows the arena. */
  private takeElsewhere(size: number): Address {
    const { memory, freeLists } = this;
    const { top } = memory;
    const canGrow = top + size <= this.ceiling;
    const free = freeLists.isEmpty ? NO_ADDRESS : freeLists.take(size, !canGrow);
    if (free !== NO_ADDRESS) {
      if (this.cursor < this.cursorEnd) freeLists.add(this.cursor, this.cursorEnd);
      this.cursor = free + size;
      this.cursorEnd = free + sizeIn(memory.words[free]);
      return free;
    }
    if (!canGrow) throw new HeapFull(size * WORD_BYTES, 'arena');
    if (top + size > memory.capacity) memory.reserve(top + size);
    memory.top = top + size;
    return top;
  }
}
