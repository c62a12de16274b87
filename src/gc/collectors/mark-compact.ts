import { Header, Kind } from '../heap/layout';
import { NO_ADDRESS, toAddress, toReference, type Address } from '../heap/values';
import type { Runtime } from './collector';
import { MarkSweep } from './mark-sweep';

/**
 * Mark, then slide the survivors down over the gaps, keeping their order (the Lisp 2 algorithm). Three passes:
 * give each survivor its forwarding address, update every pointer to that, and move. The free space ends up in
 * one piece, so allocating is only adding to the top.
 */
export class MarkCompact extends MarkSweep {
  /** Where the next survivor goes. */
  private free: Address = NO_ADDRESS;
  /** By address, halved. */
  private forwarding: Int32Array = new Int32Array(0);

  constructor(runtime: Runtime) {
    super(runtime);
    this.heap.addTable(1 / 2, 'in place', (forwarding) => (this.forwarding = forwarding));
    this.heap.allowMoving();
  }

  override step(budget: number): void {
    if (this.phase === 'mark') {
      if (this.mark(budget)) this.startForwarding();
    } else if (this.phase === 'forward') {
      if (this.forward(budget)) this.startUpdating();
    } else if (this.phase === 'update') {
      if (this.update(budget)) this.startPass('move');
    } else if (this.move(budget)) {
      this.finishMoving();
    }
  }

  override pointers(): Record<string, Address> {
    const isPassing = this.phase !== 'mark' && this.phase !== 'done';
    return { scan: isPassing ? this.cursor : NO_ADDRESS, free: isPassing ? this.free : NO_ADDRESS };
  }

  /** Every slot that is outside the blocks being collected, and may point to one. */
  protected forEachOutsideSlot(visit: (slot: Address, holder: Address) => void): void {
    this.runtime.forEachRoot((slot) => visit(slot, NO_ADDRESS));
  }

  protected override scanRoots(): void {
    this.forEachOutsideSlot((slot, holder) => this.reach(slot, holder));
  }

  protected finishMoving(): void {
    const { heap, cursor: end, free } = this;
    if (free < end) this.observer?.released?.(free, end);
    heap.packInto(heap.start, free);
    this.runtime.clearMarks(this.base, end);
    this.enter('done');
  }

  private startPass(phase: 'forward' | 'update' | 'move'): void {
    this.cursor = this.base;
    if (phase !== 'update') this.free = this.base;
    this.enter(phase);
  }

  private startForwarding(): void {
    this.condemn(this.base);
    this.startPass('forward');
  }

  private forward(budget: number): boolean {
    const { heap, marks, observer } = this;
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

  private startUpdating(): void {
    this.heap.updateTags((block) => (this.isMarked(block) ? this.destination(block) : NO_ADDRESS));
    this.startPass('update');
    this.forEachOutsideSlot((slot) => this.redirect(slot));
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
      if (hasChanged) this.observer?.updated?.(block);
    }
    return this.cursor === heap.top;
  }

  /** Unwatched, it moves a whole run of survivors at once. */
  private move(budget: number): boolean {
    const { heap, observer } = this;
    for (; budget > 0 && this.skipDead(); budget--) {
      const block = this.cursor;
      this.cursor = observer ? block + heap.sizeOf(block) : this.marks.endOfRun(block, heap.top);
      observer?.moved?.(block, this.free);
      if (this.free !== block) heap.moveBlocks(this.free, block, this.cursor - block);
      this.free += this.cursor - block;
    }
    return this.cursor === heap.top;
  }

  /** Returns whether the cursor is then at a survivor. */
  private skipDead(): boolean {
    const { top } = this.heap;
    if (this.cursor < top && !this.marks.has(this.cursor))
      this.cursor = this.marks.endOfRun(this.cursor, top);
    return this.cursor < top;
  }

  /** Returns whether that changed the slot. */
  private redirect(slot: Address): boolean {
    const { heap } = this;
    const value = heap.words[slot];
    return (
      heap.isCollectable(value) &&
      value !== (heap.words[slot] = toReference(this.destination(toAddress(value))))
    );
  }

  private destination(block: Address): Address {
    return block < this.base ? block : this.forwarding[block >> 1];
  }
}
