import { ARENA_START, type Heap } from '../heap/heap';
import { Header, Kind } from '../heap/layout';
import type { MarkBitmap } from '../heap/mark-bitmap';
import { NO_ADDRESS, toAddress, type Address } from '../heap/values';
import type { Collector, CollectorObserver, Phase } from './collector';
import { WeakReferences } from './weak-references';
import { Worklist } from './worklist';

/**
 * Mark everything that the roots reach, then sweep the arena from end to end and free the rest.
 *
 * Invariant while marking: a block with its mark bit set is either on the worklist, or all that it points to has
 * its mark bit set too. So once the worklist is empty, no unmarked block can be reached.
 */
export class MarkSweep implements Collector {
  phase: Phase = 'done';
  markedObjects = 0;
  observer: CollectorObserver | undefined = undefined;
  readonly worklist = new Worklist();
  /** The next block to be swept. */
  cursor: Address = NO_ADDRESS;
  /** Where the dead and free blocks just behind the cursor begin, if there are any. */
  private gap: Address = NO_ADDRESS;
  private liveWords = 0;
  private readonly weak: WeakReferences;

  constructor(
    private readonly heap: Heap,
    private readonly marks: MarkBitmap = heap.marks,
  ) {
    this.weak = new WeakReferences(heap, this);
  }

  start(): void {
    this.markedObjects = this.liveWords = this.worklist.length = 0;
    this.weak.reset();
    this.enter('mark');
    this.heap.forEachRoot((slot) => this.reach(slot, NO_ADDRESS));
  }

  step(budget: number): void {
    if (this.phase === 'mark') {
      if (this.mark(budget)) this.startSweep();
    } else if (this.sweep(budget)) {
      this.finish();
    }
  }

  pointers(): Record<string, Address> {
    return { 'sweep cursor': this.phase === 'sweep' ? this.cursor : NO_ADDRESS };
  }

  isMarked(block: Address): boolean {
    return this.marks.has(block);
  }

  reach(slot: Address, holder: Address): void {
    const { heap, marks } = this;
    const value = heap.words[slot];
    if (!heap.isCollectable(value)) return;
    const block = toAddress(value);
    if (marks.has(block)) return;
    this.observer?.reached(block, holder, slot);
    marks.add(block, heap.sizeOf(block));
    this.worklist.push(block);
  }

  /** Returns whether all that is reachable is now marked. */
  mark(budget: number): boolean {
    const { heap, worklist, weak } = this;
    for (; budget > 0; budget--) {
      while (worklist.length === 0) if (!weak.scanDeferred()) return true;
      const block = worklist.pop();
      const kind = heap.kindOf(block);
      const end = block + heap.sizeOf(block);
      this.observer?.marked(block);
      this.liveWords += end - block;
      if (heap.isScriptObject(block)) this.markedObjects++;

      if (kind >= Kind.FirstStrong)
        for (let slot = block + Header.Words; slot < end; slot++) this.reach(slot, block);
      else if (kind >= Kind.WeakTable) weak.defer(block);
      if (weak.waiting) weak.wake(block);
    }
    return false;
  }

  private startSweep(): void {
    this.weak.clearDead();
    this.heap.updateTags((block) => (this.marks.has(block) ? block : NO_ADDRESS));
    this.heap.forgetFreeSpace();
    this.cursor = ARENA_START;
    this.enter('sweep');
  }

  /** Returns whether the cursor has reached the end. Unwatched, it passes a whole run of like blocks at once. */
  private sweep(budget: number): boolean {
    const { heap, marks, observer } = this;
    const end = heap.top;
    for (; budget > 0 && this.cursor < end; budget--) {
      const block = this.cursor;
      if (marks.has(block)) {
        this.closeGap();
        observer?.kept(block);
      } else {
        if (this.gap === NO_ADDRESS) this.gap = block;
        if (observer && heap.kindOf(block) !== Kind.Free) observer.freed(block);
      }
      this.cursor = observer ? block + heap.sizeOf(block) : marks.endOfRun(block, end);
    }
    return this.cursor === end;
  }

  /** Neighbouring dead and free blocks coalesce into one free block. */
  private closeGap(): void {
    if (this.gap === NO_ADDRESS) return;
    this.observer?.released(this.gap, this.cursor);
    this.heap.release(this.gap, this.cursor);
    this.gap = NO_ADDRESS;
  }

  private finish(): void {
    this.closeGap();
    this.marks.clear(this.cursor);
    this.heap.usedWords = this.liveWords;
    this.heap.scriptObjects = this.markedObjects;
    this.enter('done');
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.observer?.phase(phase);
  }
}
