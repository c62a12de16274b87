import { checkpointFields, type Restore } from '../heap/checkpoint';
import { Header, Kind } from '../heap/layout';
import { NO_ADDRESS, toAddress, toReference, type Address } from '../heap/values';
import { Collector, type Need, type Pointers, type Space, type Steps } from './collector';
import { WeakReferences } from './components/weak-references';
import { defineDescriptor } from './descriptor';
import type { Runtime } from './runtime';

const FIRST_SEMISPACE_WORDS = 128;

/**
 * Cheney's algorithm. The mutator lives in one of two semispaces. A collection copies what is reachable into the
 * other, and gives up the first without visiting anything that is dead.
 *
 *     to-space:  | copied and scanned | copied, still pointing to from-space | empty
 *                                     ^ scan                                 ^ free
 *
 * The copies between the two pointers are the grey ones, so it needs no other worklist. A block's mark bit says that
 * it has been copied. The semispaces start small, and double until each is half of the heap.
 */
export class Copying extends Collector {
  static readonly descriptor = defineDescriptor({
    name: 'copying',
    summary: 'Copies the survivors from one half of the heap to the other.',
    moving: 'evacuating',
  });

  semispace: number;
  private readonly half: number;
  private toSpace: Address = NO_ADDRESS;
  private scan: Address = NO_ADDRESS;
  private free: Address = NO_ADDRESS;
  /** The forwarding table, by address, halved. It gives a block's copy, and also the block that a copy was made from. */
  private forwarding: Int32Array = new Int32Array(0);
  private readonly mover = this.heap.allowMoving();
  private readonly weak: WeakReferences;

  constructor(runtime: Runtime) {
    super(runtime);
    const { heap } = this;
    this.half = ((heap.limit - heap.start) >> 2) << 1;
    this.semispace = Math.min(this.half, FIRST_SEMISPACE_WORDS);
    heap.addTable(1 / 2, 'in place', (table) => (this.forwarding = table));
    this.weak = new WeakReferences(heap, this);
    heap.allocator.ceiling = heap.start + this.half;
  }

  protected *collect(need: Need): Steps {
    this.toSpace = this.scan = this.free = this.chooseToSpace(need);
    this.heap.reserve(Math.min(this.heap.limit, this.toSpace + this.heap.allocator.usedWords));
    this.enter('copy');
    this.runtime.forEachRoot((slot) => this.reach(slot, NO_ADDRESS));
    while (!this.scanCopies(yield));
    this.enter('flip');
    yield;
    this.flip();
  }

  override get extraWords(): number {
    return this.free - this.toSpace;
  }

  override pointers(): Pointers {
    return this.phase === 'done'
      ? { scan: NO_ADDRESS, free: NO_ADDRESS }
      : { scan: this.scan, free: this.free };
  }

  override spaces(): Space[] {
    const { floor } = this.heap.allocator;
    const { top } = this.heap;
    const used: Space = { role: 'source', from: floor, to: top };
    if (this.phase !== 'done') return [used, { role: 'destination', from: this.toSpace, to: this.free }];
    return floor === this.heap.start
      ? [used]
      : [{ role: 'destination', from: this.heap.start, to: floor }, used];
  }

  override checkpoint(): Restore {
    return checkpointFields<Copying>(this, ['semispace']);
  }

  isMarked(block: Address): boolean {
    return this.heap.marks.has(block);
  }

  reach(slot: Address, holder: Address): void {
    if (this.heap.isCollectable(this.heap.words[slot])) this.forward(slot, holder);
  }

  /** Makes a slot point to to-space, copying its block there if this is the first way found to it. */
  private forward(slot: Address, holder: Address): void {
    const { heap, forwarding, observer } = this;
    const block = toAddress(heap.words[slot]);
    if (!heap.marks.has(block)) {
      const original = holder === NO_ADDRESS ? holder : forwarding[holder >> 1];
      observer?.reached?.(block, original, slot - holder + original);
      this.copy(block);
    }
    heap.words[slot] = toReference(forwarding[block >> 1]);
  }

  private copy(block: Address): void {
    const { heap, forwarding, free } = this;
    const size = heap.sizeOf(block);
    this.observer?.moved?.(block, free);
    this.mover.moveBlocks(free, block, size);
    heap.marks.add(block, size);
    forwarding[block >> 1] = free;
    forwarding[free >> 1] = block;
    this.free += size;
  }

  /** Returns whether `scan` has caught up with `free` for good. */
  private scanCopies(budget: number): boolean {
    const { heap, weak } = this;
    for (; budget > 0; budget--) {
      while (this.scan === this.free) if (!weak.scanDeferred()) return true;
      const copy = this.scan;
      const kind = heap.kindOf(copy);
      const end = (this.scan += heap.sizeOf(copy));
      this.observer?.scanned?.(this.forwarding[copy >> 1]);
      if (heap.isScriptObject(copy)) this.markedObjects++;
      if (kind >= Kind.FirstStrong) {
        for (let slot = copy + Header.Words; slot < end; slot++)
          if (heap.isCollectable(heap.words[slot])) this.forward(slot, copy);
      } else if (kind >= Kind.WeakTable) {
        weak.defer(copy);
      }
      if (weak.waiting) weak.wake(this.forwarding[copy >> 1]);
    }
    return false;
  }

  private flip(): void {
    const { heap, observer } = this;
    const { floor } = heap.allocator;
    const { top, marks } = heap;
    this.runtime.reportGarbage(marks, floor, top);
    this.weak.clearDead((slot) => this.reach(slot, NO_ADDRESS));
    for (let block = floor; observer && block < top; block += heap.sizeOf(block)) {
      if (!marks.has(block)) observer.freed?.(block);
    }
    if (floor < top) observer?.released?.(floor, top);
    heap.instruments.updateTags((block) => (marks.has(block) ? this.forwarding[block >> 1] : NO_ADDRESS));
    marks.clear(top, floor);
    this.mover.packInto(this.toSpace, this.free);
    heap.scriptObjects = this.markedObjects;
    // While the semispaces are small, the upper one stops at the middle: the rest is kept for the next copy.
    heap.allocator.ceiling =
      heap.start + this.half + (this.toSpace === heap.start + this.half ? this.half : 0);
  }

  /** The lower semispace if it is idle and everything would fit, or else an upper one that is clear of all blocks. */
  private chooseToSpace(need: Need): Address {
    const { floor } = this.heap.allocator;
    const { top } = this.heap;
    if (floor > this.heap.start && top - floor <= floor - this.heap.start) return this.heap.start;
    while (this.semispace < this.half && (need === 'urgent' || this.heap.start + this.semispace < top)) {
      this.semispace = Math.min(this.half, this.semispace * 2);
    }
    return this.heap.start + this.semispace;
  }
}
