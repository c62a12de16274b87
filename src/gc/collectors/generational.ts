import { checkpointFields, checkpointMap, restoreAll, type Restore } from '../heap/checkpoint';
import { toAddress, type Address, type Value } from '../heap/values';
import { FIRST_THRESHOLD } from './collector';
import type { CollectionKind, Colour, Need, Runtime, Space } from './collector';
import { MarkCompact } from './mark-compact';

const NURSERY_WORDS = FIRST_THRESHOLD / 4;

/**
 * Most objects die young, so collect the young often and the old seldom.
 *
 *     | old generation | nursery ->
 *
 * A minor collection marks and compacts the nursery alone. Its survivors slide up against the old generation, and
 * are promoted by moving the boundary past them. A major collection does the same to the whole heap.
 *
 * Invariant: every old slot that points into the nursery is in the remembered set, which the write barrier sees
 * to. So a minor collection finds all that is alive in the nursery without reading the old generation.
 */
export class Generational extends MarkCompact {
  boundary: Address = this.heap.start;
  /** The old generation's size after the last major collection. */
  oldWords = 0;
  /** Slots, and the blocks that they are in. */
  private readonly remembered = new Map<Address, Address>();

  constructor(runtime: Runtime) {
    super(runtime);
    runtime.setBarrier((holder, slot, value) => {
      if (holder < this.boundary && holder >= this.heap.start && this.isYoung(value))
        this.remembered.set(slot, holder);
    });
  }

  override start(need: Need): void {
    const hasOldDoubled =
      this.boundary - this.heap.start > Math.max(this.scaled(FIRST_THRESHOLD), 2 * this.oldWords);
    this.kind = need === 'routine' && !hasOldDoubled ? 'minor' : 'major';
    this.base = this.kind === 'minor' ? this.boundary : this.heap.start;
    if (this.kind === 'major') this.remembered.clear();
    super.start();
  }

  override get threshold(): number {
    return Math.max(this.scaled(FIRST_THRESHOLD), this.heap.usedWords + this.scaled(NURSERY_WORDS));
  }

  override get work(): number {
    return this.liveWords + ((this.cursor - this.base) >> 3);
  }

  override isMarked(block: Address): boolean {
    return block < this.base || this.marks.has(block);
  }

  override spaces(): Space[] {
    return [
      { name: 'old generation', from: this.heap.start, to: this.boundary },
      { name: 'nursery', from: this.boundary, to: this.heap.top },
    ];
  }

  override lists(): Record<string, Address[]> {
    return { 'Remembered set': [...new Set(this.remembered.values())] };
  }

  override forEachColour(kind: CollectionKind, visit: (block: Address, colour: Colour) => void): void {
    if (kind !== 'minor') return;
    for (let block = this.heap.start; block < this.boundary; block += this.heap.sizeOf(block))
      visit(block, 'kept');
  }

  override checkpoint(): Restore {
    return restoreAll(
      checkpointFields<Generational>(this, ['boundary', 'oldWords']),
      checkpointMap(this.remembered),
    );
  }

  protected override forEachOutsideSlot(visit: (slot: Address, holder: Address) => void): void {
    super.forEachOutsideSlot(visit);
    this.remembered.forEach((holder, slot) => visit(slot, holder));
  }

  protected override finishMoving(): void {
    super.finishMoving();
    this.boundary = this.heap.top;
    this.remembered.clear();
    if (this.kind === 'major') this.oldWords = this.heap.usedWords;
  }

  private isYoung(value: Value): boolean {
    return this.heap.isCollectable(value) && toAddress(value) >= this.boundary;
  }

  /** A small heap gets small generations. */
  private scaled(words: number): number {
    return Math.min(words, this.heap.greatestExtent >> 3);
  }
}
