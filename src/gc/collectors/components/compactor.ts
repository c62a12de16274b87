import type { Heap } from '../../heap/heap';
import { Header, Kind } from '../../heap/layout';
import type { Mover } from '../../heap/mover';
import { NO_ADDRESS, toAddress, toReference, type Address } from '../../heap/values';
import type { CollectorContext, Pointers, Steps } from '../collector';
import { wholeArena, type Region } from './region';

/**
 * Slides the marked blocks down over the rest (the Lisp 2 algorithm). It makes three passes: give each survivor its
 * forwarding address, update every pointer to that, and move.
 */
export class Compactor {
  private readonly heap: Heap;
  private readonly mover: Mover;
  /** Where the region that is being collected starts. */
  private from: Address = NO_ADDRESS;
  /** The next block of this pass. */
  private cursor: Address = NO_ADDRESS;
  /** Where the next survivor goes. */
  private free: Address = NO_ADDRESS;
  /** The forwarding table: by a survivor's address, halved, where it goes. */
  private forwarding: Int32Array = new Int32Array(0);

  constructor(private readonly collector: CollectorContext) {
    this.heap = collector.runtime.heap;
    this.heap.addTable(1 / 2, 'in place', (table) => (this.forwarding = table));
    this.mover = this.heap.allowMoving();
  }

  /** It leaves the survivors white for the next collection. */
  *compact(region: Region = wholeArena(this.collector.runtime)): Steps {
    const { heap, collector } = this;
    const { from } = region;
    this.from = this.cursor = this.free = from;
    collector.enter('forward');
    while (!this.forward(yield));

    heap.instruments.updateTags((block) =>
      block < from || heap.marks.has(block) ? this.destination(block) : NO_ADDRESS,
    );
    this.cursor = from;
    collector.enter('update');
    region.forEachRoot((slot) => this.redirect(slot));
    while (!this.update(yield));

    this.cursor = this.free = from;
    collector.enter('move');
    while (!this.move(yield));

    if (this.free < this.cursor) collector.observer?.released?.(this.free, this.cursor);
    this.mover.packInto(heap.start, this.free);
    collector.runtime.clearMarks(from, this.cursor);
  }

  /** How much of the arena the last compaction walked over. */
  get walkedWords(): number {
    return this.cursor - this.from;
  }

  pointers(): Pointers {
    const isPassing = this.collector.phase !== 'mark' && this.collector.phase !== 'done';
    return { scan: isPassing ? this.cursor : NO_ADDRESS, free: isPassing ? this.free : NO_ADDRESS };
  }

  private forward(budget: number): boolean {
    const { heap } = this;
    const { marks } = heap;
    const { observer } = this.collector;
    for (; budget > 0 && this.cursor < heap.top; budget--) {
      const block = this.cursor;
      this.cursor += heap.sizeOf(block);
      if (marks.has(block)) {
        observer?.forwarded?.(block, this.free);
        this.forwarding[block >> 1] = this.free;
        this.free += this.cursor - block;
      } else {
        observer?.freed?.(block);
        if (heap.isScriptObject(block)) heap.scriptObjects--;
      }
    }
    return this.cursor === heap.top;
  }

  private update(budget: number): boolean {
    const { heap } = this;
    for (; budget > 0 && this.skipDead(); budget--) {
      const block = this.cursor;
      this.cursor += heap.sizeOf(block);
      if (heap.kindOf(block) < Kind.WeakTable) continue;
      let hasChanged = false;
      for (let slot = block + Header.Words; slot < this.cursor; slot++)
        if (this.redirect(slot)) hasChanged = true;
      if (hasChanged) this.collector.observer?.updated?.(block);
    }
    return this.cursor === heap.top;
  }

  /** With nobody watching, it moves a whole run of survivors at once. */
  private move(budget: number): boolean {
    const { heap } = this;
    const { observer } = this.collector;
    for (; budget > 0 && this.skipDead(); budget--) {
      const block = this.cursor;
      this.cursor = observer ? block + heap.sizeOf(block) : heap.marks.endOfRun(block, heap.top);
      observer?.moved?.(block, this.free);
      if (this.free !== block) this.mover.moveBlocks(this.free, block, this.cursor - block);
      this.free += this.cursor - block;
    }
    return this.cursor === heap.top;
  }

  /** Returns whether the cursor is then at a survivor. */
  private skipDead(): boolean {
    const { top, marks } = this.heap;
    if (this.cursor < top && !marks.has(this.cursor)) this.cursor = marks.endOfRun(this.cursor, top);
    return this.cursor < top;
  }

  /** Points a slot at its target's new address. Returns whether that changed it. */
  private redirect(slot: Address): boolean {
    const { heap } = this;
    const value = heap.words[slot];
    return (
      heap.isCollectable(value) &&
      value !== (heap.words[slot] = toReference(this.destination(toAddress(value))))
    );
  }

  private destination(block: Address): Address {
    return block < this.from ? block : this.forwarding[block >> 1];
  }
}
