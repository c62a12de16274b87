import { checkpointFields, checkpointMap, restoreAll, type Restore } from '../heap/checkpoint';
import { NO_ADDRESS, toAddress, type Address, type Value } from '../heap/values';
import { Collector, FIRST_THRESHOLD } from './collector';
import type { BlockLists, CollectionKind, EarlierState, Need, Pointers, Space, Steps } from './collector';
import { Compactor } from './components/compactor';
import { Marker } from './components/marker';
import { wholeArena, type Region } from './components/region';
import { defineDescriptor } from './descriptor';
import type { Runtime } from './runtime';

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
export class Generational extends Collector {
  static readonly descriptor = defineDescriptor({
    name: 'generational',
    summary: 'Collects the nursery often and the old generation seldom, with a remembered set.',
    moving: 'sliding',
    barrier: 'remembering',
    spaces: { source: 'nursery', destination: 'old generation' },
  });

  boundary: Address = this.heap.start;
  /** The old generation's size after the last major collection. */
  oldWords = 0;
  private readonly marker = new Marker(this);
  private readonly compactor = new Compactor(this);
  /** The remembered set: slots, and the blocks that they are in. */
  private readonly remembered = new Map<Address, Address>();

  constructor(runtime: Runtime) {
    super(runtime);
    runtime.setBarrier((holder, slot, value) => {
      if (holder < this.boundary && holder >= this.heap.start && this.isYoung(value))
        this.remembered.set(slot, holder);
    });
  }

  protected *collect(need: Need): Steps {
    const { heap, marker } = this;
    this.kind = need === 'routine' && !this.hasOldDoubled ? 'minor' : 'major';
    if (this.kind === 'major') this.remembered.clear();
    const region = this.kind === 'minor' ? this.nursery() : wholeArena(this.runtime);
    marker.markRoots(region);
    yield* marker.trace();
    marker.clearWeakReferences();
    yield* this.compactor.compact(region);
    this.boundary = heap.top;
    this.remembered.clear();
    if (this.kind === 'major') this.oldWords = heap.allocator.usedWords;
  }

  override get threshold(): number {
    return Math.max(this.scaled(FIRST_THRESHOLD), this.heap.allocator.usedWords + this.scaled(NURSERY_WORDS));
  }

  override get work(): number {
    return this.markedWords + (this.compactor.walkedWords >> 3);
  }

  override pointers(): Pointers {
    return this.compactor.pointers();
  }

  override spaces(): Space[] {
    return [
      { role: 'destination', from: this.heap.start, to: this.boundary },
      { role: 'source', from: this.boundary, to: this.heap.top },
    ];
  }

  override lists(): BlockLists {
    return { remembered: [...new Set(this.remembered.values())] };
  }

  override forEachEarlierState(
    kind: CollectionKind,
    visit: (block: Address, state: EarlierState) => void,
  ): void {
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

  private get hasOldDoubled(): boolean {
    return this.boundary - this.heap.start > Math.max(this.scaled(FIRST_THRESHOLD), 2 * this.oldWords);
  }

  /** For the nursery, the remembered slots are roots too. */
  private nursery(): Region {
    return {
      from: this.boundary,
      forEachRoot: (visit) => {
        this.runtime.forEachRoot((slot) => visit(slot, NO_ADDRESS));
        this.remembered.forEach((holder, slot) => visit(slot, holder));
      },
    };
  }

  private isYoung(value: Value): boolean {
    return this.heap.isCollectable(value) && toAddress(value) >= this.boundary;
  }

  /** A small heap gets small generations. */
  private scaled(words: number): number {
    return Math.min(words, this.heap.greatestExtent >> 3);
  }
}
