import { Header, Kind } from '../heap/layout';
import type { MarkBitmap } from '../heap/mark-bitmap';
import { NO_ADDRESS, toAddress, type Address } from '../heap/values';
import { Collector, type Need, type Runtime } from './collector';
import { isPairSized, markPairSized, PAIR_WORDS } from './pair-sized';
import { WeakReferences } from './weak-references';
import { Worklist } from './worklist';

/**
 * Mark everything that the roots reach, then sweep the arena from end to end and free the rest.
 *
 * Invariant while marking: a block with its mark bit set is either on the worklist, or all that it points to has
 * its mark bit set too. So once the worklist is empty, no unmarked block can be reached.
 */
export class MarkSweep extends Collector {
  readonly worklist = new Worklist();
  protected readonly weak: WeakReferences;
  /** Blocks below this neither die nor move. */
  protected base: Address = this.heap.start;
  /** The next block to be swept. */
  protected cursor: Address = NO_ADDRESS;
  /** Where the dead and free blocks just behind the cursor begin, if there are any. */
  protected gap: Address = NO_ADDRESS;
  protected liveWords = 0;

  constructor(
    runtime: Runtime,
    protected readonly marks: MarkBitmap = runtime.heap.marks,
  ) {
    super(runtime);
    this.weak = new WeakReferences(this.heap, this);
  }

  start(_need?: Need): void {
    this.markedObjects = this.liveWords = this.worklist.length = 0;
    this.weak.reset();
    this.enter('mark');
    this.scanRoots();
  }

  step(budget: number): void {
    if (this.phase === 'mark') {
      if (this.mark(budget)) this.startSweep();
    } else if (this.sweep(budget)) {
      this.finish();
    }
  }

  override pointers(): Record<string, Address> {
    return { 'sweep cursor': this.phase === 'sweep' ? this.cursor : NO_ADDRESS };
  }

  isMarked(block: Address): boolean {
    return this.marks.has(block);
  }

  reach(slot: Address, holder: Address): void {
    const value = this.heap.words[slot];
    if (this.heap.isCollectable(value)) this.shade(toAddress(value), holder, slot);
  }

  /** Returns whether all that is reachable is now marked. */
  mark(budget: number): boolean {
    const { heap, worklist, weak } = this;
    for (; budget > 0; budget--) {
      if (!this.observer) budget -= this.takeShortcut(budget - 1);
      while (worklist.length === 0) if (!weak.scanDeferred()) return true;
      const block = worklist.pop();
      const end = this.visit(block);
      for (let slot = block + Header.Words; slot < end; slot++) {
        const value = heap.words[slot];
        if (heap.isCollectable(value)) this.shade(toAddress(value), block, slot);
      }
    }
    return false;
  }

  protected scanRoots(): void {
    this.runtime.forEachRoot((slot) => this.reach(slot, NO_ADDRESS));
  }

  protected shade(block: Address, holder: Address, slot: Address): void {
    if (block < this.base || this.marks.has(block)) return;
    this.observer?.reached?.(block, holder, slot);
    this.marks.add(block, this.heap.sizeOf(block));
    this.worklist.push(block);
  }

  /** Counts a block as alive, and returns where the fields that must be followed end. */
  protected visit(block: Address): Address {
    const { heap, weak } = this;
    const kind = heap.kindOf(block);
    const size = heap.sizeOf(block);
    this.observer?.marked?.(block);
    this.liveWords += size;
    if (heap.isScriptObject(block)) this.markedObjects++;
    if (weak.waiting) weak.wake(block);
    if (kind >= Kind.FirstStrong) return block + size;
    if (kind >= Kind.WeakTable) weak.defer(block);
    return block;
  }

  /** Marking is over: what is unmarked from here up is dead. */
  protected condemn(from: Address): void {
    this.runtime.condemn(this.marks, from, this.heap.top);
    this.weak.clearDead();
    this.cursor = from;
  }

  /** Neighbouring dead and free blocks coalesce into one free block. */
  protected closeGap(): void {
    if (this.gap === NO_ADDRESS) return;
    this.observer?.released?.(this.gap, this.cursor);
    this.heap.release(this.gap, this.cursor);
    this.gap = NO_ADDRESS;
  }

  /** Takes a run of pair-sized blocks off the worklist at once. Returns how many. */
  private takeShortcut(budget: number): number {
    const { heap, worklist } = this;
    if (budget === 0 || worklist.length === 0 || !isPairSized(heap.words[worklist.top])) return 0;
    if (this.weak.waiting || this.base !== heap.start) return 0;
    const { blocks, scriptObjects } = markPairSized(heap, this.marks, worklist, budget);
    this.liveWords += blocks * PAIR_WORDS;
    this.markedObjects += scriptObjects;
    return blocks;
  }

  private startSweep(): void {
    this.condemn(this.heap.start);
    this.heap.updateTags((block) => (this.marks.has(block) ? block : NO_ADDRESS));
    this.heap.forgetFreeSpace();
    this.enter('sweep');
  }

  /** Returns whether the cursor has reached the end. */
  private sweep(budget: number): boolean {
    const { heap, marks, observer } = this;
    const end = heap.top;
    if (!observer && this.cursor === heap.start && budget >= end) {
      // Unwatched, it finds the same gaps in the bitmap alone, and reads no block.
      this.gap = marks.forEachGap(heap.start, end, (bounds, count) => heap.freeLists.addAll(bounds, count));
      this.cursor = end;
    }
    for (; budget > 0 && this.cursor < end; budget--) {
      const block = this.cursor;
      if (marks.has(block)) {
        this.closeGap();
        observer?.kept?.(block);
      } else {
        if (this.gap === NO_ADDRESS) this.gap = block;
        if (heap.kindOf(block) !== Kind.Free) observer?.freed?.(block);
      }
      this.cursor = block + heap.sizeOf(block);
    }
    return this.cursor === end;
  }

  private finish(): void {
    this.closeGap();
    this.heap.usedWords = this.liveWords;
    this.heap.scriptObjects = this.markedObjects;
    this.runtime.clearMarks(this.heap.start, this.cursor);
    this.enter('done');
  }
}
