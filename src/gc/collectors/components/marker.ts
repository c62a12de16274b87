import type { Heap } from '../../heap/heap';
import { Header, Kind } from '../../heap/layout';
import type { MarkBitmap } from '../../heap/mark-bitmap';
import { toAddress, type Address } from '../../heap/values';
import type { CollectorContext, Steps } from '../collector';
import { isPairSized, markPairSized, PAIR_WORDS } from './pair-sized';
import { wholeArena, type Region } from './region';
import { WeakReferences, type Tracer } from './weak-references';
import { Worklist } from './worklist';

/**
 * Finds what the roots reach. A block is white while its mark bit is clear, grey while it is marked and on the
 * worklist, and black once it has left the worklist and its fields have been scanned.
 *
 * Invariant: no black block points to a white one. So when no block is grey, every white block is garbage.
 */
export class Marker implements Tracer {
  readonly worklist = new Worklist();
  readonly weak: WeakReferences;
  protected readonly heap: Heap;
  /** Where the region that is being collected starts. */
  private from: Address;

  constructor(
    protected readonly collector: CollectorContext,
    protected readonly marks: MarkBitmap = collector.runtime.heap.marks,
  ) {
    this.heap = collector.runtime.heap;
    this.from = this.heap.start;
    this.weak = new WeakReferences(this.heap, this);
  }

  /** Starts the mark phase, and shades grey what the roots point to. */
  markRoots(region: Region = wholeArena(this.collector.runtime)): void {
    this.start(region.from);
    region.forEachRoot((slot, holder) => this.reach(slot, holder));
  }

  /** Scans grey blocks until there are none. */
  *trace(): Steps {
    while (!this.scan(yield));
    this.reportGarbage();
  }

  /** Removes the weak entries, and empties the weak cells, whose targets are still white. */
  clearWeakReferences(): void {
    this.weak.clearDead();
  }

  // The rest is for a collector that finds its roots, or paces its trace, in a way of its own.

  start(from: Address = this.heap.start): void {
    this.reset();
    this.from = from;
    this.collector.enter('mark');
  }

  /** Forgets a trace that was left unfinished, but for its marks. */
  reset(): void {
    this.worklist.length = 0;
    this.weak.reset();
  }

  /** A block outside the region counts as marked. */
  isMarked(block: Address): boolean {
    return block < this.from || this.marks.has(block);
  }

  reach(slot: Address, holder: Address): void {
    const value = this.heap.words[slot];
    if (this.heap.isCollectable(value)) this.shade(toAddress(value), holder, slot);
  }

  /** Turns a white block grey. It was found through `slot`, a root or a field of `holder`. */
  shade(block: Address, holder: Address, slot: Address): void {
    if (this.isMarked(block)) return;
    this.collector.observer?.reached?.(block, holder, slot);
    this.marks.add(block, this.heap.sizeOf(block));
    this.worklist.push(block);
  }

  /** Scans up to `budget` blocks. Returns whether the trace is over. */
  scan(budget: number): boolean {
    const { heap, worklist, weak } = this;
    const { words } = heap;
    const { observer } = this.collector;
    for (; budget > 0; budget--) {
      if (!observer) budget -= this.scanPairSized(budget - 1);
      while (worklist.length === 0) if (!weak.scanDeferred()) return true;
      const block = worklist.pop();
      const end = this.blacken(block);
      for (let slot = block + Header.Words; slot < end; slot++) {
        const value = words[slot];
        if (heap.isCollectable(value)) this.shade(toAddress(value), block, slot);
      }
    }
    return false;
  }

  /** Counts a block as alive. The caller must scan its fields, up to the address that this returns. */
  blacken(block: Address): Address {
    const { heap, weak, collector } = this;
    const kind = heap.kindOf(block);
    const size = heap.sizeOf(block);
    collector.observer?.scanned?.(block);
    collector.markedWords += size;
    if (heap.isScriptObject(block)) collector.markedObjects++;
    if (weak.waiting) weak.wake(block);
    if (kind >= Kind.FirstStrong) return block + size;
    if (kind >= Kind.WeakTable) weak.defer(block);
    return block;
  }

  reportGarbage(): void {
    this.collector.runtime.reportGarbage(this.marks, this.from, this.heap.top);
  }

  /** The fast path: scans a run of pair-sized blocks from the top of the worklist. Returns how many. */
  private scanPairSized(budget: number): number {
    const { heap, worklist, collector } = this;
    if (budget === 0 || worklist.length === 0 || !isPairSized(heap.words[worklist.top])) return 0;
    if (this.weak.waiting || this.from !== heap.start) return 0;
    const { blocks, scriptObjects } = markPairSized(heap, this.marks, worklist, budget);
    collector.markedWords += blocks * PAIR_WORDS;
    collector.markedObjects += scriptObjects;
    return blocks;
  }
}
