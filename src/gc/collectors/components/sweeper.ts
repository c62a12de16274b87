import type { Heap } from '../../heap/heap';
import { Kind } from '../../heap/layout';
import { NO_ADDRESS, type Address } from '../../heap/values';
import type { CollectorContext, Pointers, Steps } from '../collector';

/** Walks the arena in address order, and frees each block that is not marked. Free neighbours coalesce. */
export class Sweeper {
  /** The next block to be swept. */
  cursor: Address = NO_ADDRESS;
  /** Where the dead and free blocks just behind the cursor begin, if there are any. */
  private gap: Address = NO_ADDRESS;
  private readonly heap: Heap;

  constructor(private readonly collector: CollectorContext) {
    this.heap = collector.runtime.heap;
  }

  /** The whole sweep phase. It leaves the survivors white for the next collection. */
  *sweep(): Steps {
    const { heap, collector } = this;
    heap.instruments.updateTags((block) => (heap.marks.has(block) ? block : NO_ADDRESS));
    heap.allocator.forgetFreeSpace();
    this.startAt(heap.start);
    while (!this.sweepOn(yield));
    this.closeGap();
    heap.allocator.usedWords = collector.markedWords;
    heap.scriptObjects = collector.markedObjects;
    collector.runtime.clearMarks(heap.start, this.cursor);
  }

  pointers(): Pointers {
    return { cursor: this.collector.phase === 'sweep' ? this.cursor : NO_ADDRESS };
  }

  // The rest is for a lazy sweep too, which goes a slice at a time and keeps the heap's counts itself.

  startAt(block: Address): void {
    this.cursor = block;
    this.collector.enter('sweep');
  }

  /** Sweeps the block at the cursor. Returns whether it was garbage; if so, it is intact until its gap is closed. */
  sweepBlock(): boolean {
    const { heap, cursor: block } = this;
    const isLive = heap.marks.has(block);
    const isGarbage = !isLive && heap.kindOf(block) !== Kind.Free;
    if (isLive) {
      this.closeGap();
      this.collector.observer?.kept?.(block);
    } else {
      if (this.gap === NO_ADDRESS) this.gap = block;
      if (isGarbage) this.collector.observer?.freed?.(block);
    }
    this.cursor = block + heap.sizeOf(block);
    return isGarbage;
  }

  /** Makes one free block of the dead and free blocks just behind the cursor. */
  closeGap(): void {
    if (this.gap === NO_ADDRESS) return;
    this.collector.observer?.released?.(this.gap, this.cursor);
    this.heap.allocator.release(this.gap, this.cursor);
    this.gap = NO_ADDRESS;
  }

  /** Returns whether the cursor has reached the end. */
  private sweepOn(budget: number): boolean {
    const { heap } = this;
    const { start, top, marks } = heap;
    const { freeLists } = heap.allocator;
    if (!this.collector.observer && this.cursor === start && budget >= top) {
      // With nobody watching, the same gaps can be found in the bitmap alone, without reading a block.
      this.gap = marks.forEachGap(start, top, (bounds, count) => freeLists.addAll(bounds, count));
      this.cursor = top;
    }
    for (; budget > 0 && this.cursor < top; budget--) this.sweepBlock();
    return this.cursor === top;
  }
}
