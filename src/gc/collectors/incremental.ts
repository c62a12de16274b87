import { checkpointFields, checkpointList, restoreAll, type Restore } from '../heap/checkpoint';
import { Header, Kind } from '../heap/layout';
import { NO_ADDRESS, toAddress, type Address, type Value } from '../heap/values';
import { Collector, FIRST_THRESHOLD } from './collector';
import type { BlockLists, CollectionKind, EarlierState, Need, Pointers, Steps } from './collector';
import { Marker } from './components/marker';
import { Sweeper } from './components/sweeper';
import { Worklist } from './components/worklist';
import { defineDescriptor } from './descriptor';
import type { BarrierHit } from './observer';
import type { Runtime } from './runtime';

/** A slice comes after at most this many new words, and works through `PACE` times as many. */
const SLICE_WORDS = 4096;
const PACE = 4;
const PIECE_WORDS = 256;
/** What sweeping one block counts as, in words. */
const SWEEP_COST = 2;
const MAX_HITS_KEPT = 100;

/**
 * Mark-and-sweep in slices, with the mutator running between them. One collection cycle takes many slices.
 *
 * Invariant: no black block points to a white one. The mutator could break that with a store, so a write barrier
 * shades what is stored into a marked block (Dijkstra's). Roots have no barrier and new blocks are white, so
 * marking ends only when a fresh look at the roots finds nothing. The sweep is lazy: it too goes a slice at a time.
 */
export class Incremental extends Collector {
  static readonly descriptor = defineDescriptor({
    name: 'incremental',
    summary: 'Marks and sweeps in short slices while the script runs, behind a write barrier.',
    barrier: 'shading',
    words: {
      black: {
        label: 'Black: scanned',
        meaning: 'It is marked, and the barrier shades whatever is stored into it.',
      },
      kept: { label: 'Kept', meaning: 'The lazy sweep has passed it, or it is newer than the sweep.' },
      worklist: { label: 'Grey objects', meaning: 'Marked, but not yet scanned. The first is next.' },
    },
    openings: {
      sweep:
        'Nothing is grey, and the roots lead to nothing new, so whatever is white is garbage: the sweep starts.',
    },
  });

  cycle: 'idle' | 'marking' | 'sweeping' = 'idle';
  /** The words in use when this collection cycle started, and when the last slice ended. */
  usedAtStart = 0;
  usedAtPause = 0;
  private readonly marker = new Marker(this);
  private readonly sweeper = new Sweeper(this);
  private readonly barrierHits: BarrierHit[] = [];
  /** Big blocks are scanned a piece at a time. Pairs of such a block and the field to go on from. */
  private readonly unfinished = new Worklist();
  /** The work that this slice may do, and has done, in words. */
  private quota = 0;
  private spent = 0;
  private hasFreshRoots = false;

  constructor(runtime: Runtime) {
    super(runtime);
    runtime.setBarrier((holder, slot, value) => this.beforeStore(holder, slot, value));
  }

  protected *collect(need: Need): Steps {
    this.startSlice(need);
    while (!this.continueSlice(yield));
    this.endSlice();
  }

  override get threshold(): number {
    const { usedWords } = this.heap.allocator;
    const { greatestExtent } = this.heap;
    if (this.cycle !== 'idle') return usedWords + this.sliceWords;
    return Math.min(super.threshold, usedWords + ((greatestExtent - usedWords) >> 1));
  }

  override get work(): number {
    return this.spent >> 1;
  }

  override get isMidCycle(): boolean {
    return this.cycle !== 'idle';
  }

  override pointers(): Pointers {
    return this.sweeper.pointers();
  }

  override lists(): BlockLists {
    return {
      grey: this.marker.worklist.toArray().reverse(),
      shaded: this.barrierHits.map(({ block }) => block),
    };
  }

  override forEachEarlierState(
    kind: CollectionKind,
    visit: (block: Address, state: EarlierState) => void,
  ): void {
    const { heap, cycle } = this;
    if (kind !== 'slice' || cycle === 'idle') return;
    const { from = heap.start, to = heap.top } = heap.unswept ?? {};
    const grey = new Set(this.marker.worklist.toArray());
    heap.forEachIntactBlock((block) => {
      if (block < from || block >= to) visit(block, 'kept');
      else if (heap.marks.has(block) && !grey.has(block)) visit(block, 'black');
    });
    grey.forEach((block) => visit(block, 'grey'));
  }

  override checkpoint(): Restore {
    return restoreAll(
      checkpointFields<Incremental>(this, ['cycle', 'usedAtStart', 'usedAtPause']),
      checkpointList(this.barrierHits),
      this.marker.worklist.checkpoint(),
      this.unfinished.checkpoint(),
      this.marker.weak.checkpoint(),
    );
  }

  private get sliceWords(): number {
    return Math.max(Header.Words, Math.min(SLICE_WORDS, this.heap.greatestExtent >> 7));
  }

  private startSlice(need: Need): void {
    const { heap } = this;
    this.kind = need === 'routine' ? 'slice' : 'full';
    if (need !== 'routine') this.abandonCycle();
    if (this.cycle === 'idle') this.usedAtStart = heap.allocator.usedWords;
    // If the mutator is outrunning the collector, the rest of the cycle is done at once.
    const isLosing = heap.allocator.usedWords > 3 * this.usedAtStart + FIRST_THRESHOLD;
    const allocated = Math.max(heap.allocator.usedWords - this.usedAtPause, Header.Words);
    this.quota = need !== 'routine' || isLosing ? Infinity : PACE * Math.min(allocated, this.sliceWords);
    this.spent = 0;
    this.hasFreshRoots = false;
    this.marker.weak.rescan();
    if (this.cycle === 'sweeping') this.sweeper.startAt(heap.unswept?.from ?? heap.start);
    else this.enter('mark');
    for (const hit of this.barrierHits.splice(0)) this.observer?.barrierHit?.(hit);
    if (this.cycle === 'idle') this.cycle = 'marking';
  }

  /** Returns whether the slice is over. */
  private continueSlice(budget: number): boolean {
    const { quota } = this;
    for (; budget > 0 && this.spent < quota && this.cycle === 'marking'; budget--) this.markOne();
    for (; budget > 0 && this.spent < quota && this.cycle === 'sweeping'; budget--) this.sweepOne();
    return this.spent >= quota || this.cycle === 'idle';
  }

  private beforeStore(holder: Address, slot: Address, value: Value): void {
    const { heap } = this;
    const { marks } = heap;
    if (this.cycle !== 'marking' || !heap.inArena(holder) || !heap.isCollectable(value)) return;
    const block = toAddress(value);
    // Weak blocks are read afresh whenever the roots are.
    if (!marks.has(holder) || marks.has(block) || heap.kindOf(holder) < Kind.FirstStrong) return;
    if (this.barrierHits.length < MAX_HITS_KEPT)
      this.barrierHits.push({ block, holder, slot, site: heap.instruments.site });
    marks.add(block, heap.sizeOf(block));
    this.marker.worklist.push(block);
  }

  private markOne(): void {
    const { heap, marker, unfinished } = this;
    if (marker.worklist.length > 0) {
      const block = marker.worklist.pop();
      this.spent += Header.Words;
      this.scanPiece(block, block + Header.Words, marker.blacken(block));
    } else if (unfinished.length > 0) {
      const from = unfinished.pop();
      const block = unfinished.pop();
      this.scanPiece(block, from, block + heap.sizeOf(block));
    } else {
      this.lookForMore();
    }
  }

  private scanPiece(block: Address, from: Address, end: Address): void {
    const { marker } = this;
    const stop = Math.min(end, from + PIECE_WORDS);
    for (let slot = from; slot < stop; slot++) marker.reach(slot, block);
    this.spent += Math.max(0, stop - from);
    if (stop === end) return;
    this.unfinished.push(block);
    this.unfinished.push(stop);
  }

  private lookForMore(): void {
    if (!this.hasFreshRoots) {
      this.hasFreshRoots = true;
      this.runtime.forEachRoot((slot) => this.marker.reach(slot, NO_ADDRESS));
    } else if (!this.marker.weak.scanDeferred()) {
      this.startLazySweep();
    }
  }

  private startLazySweep(): void {
    const { heap, marker } = this;
    marker.reportGarbage();
    marker.clearWeakReferences();
    heap.allocator.forgetFreeSpace();
    heap.unswept = { from: heap.start, to: heap.top, marks: heap.marks };
    this.cycle = 'sweeping';
    this.sweeper.startAt(heap.start);
  }

  private sweepOne(): void {
    const { heap, sweeper } = this;
    const block = sweeper.cursor;
    if (block === heap.unswept?.to) return void (this.cycle = 'idle');
    if (sweeper.sweepBlock()) {
      heap.allocator.usedWords -= sweeper.cursor - block;
      if (heap.isScriptObject(block)) heap.scriptObjects--;
    }
    this.spent += SWEEP_COST;
  }

  private endSlice(): void {
    const { heap, sweeper } = this;
    const { cursor } = sweeper;
    const { unswept } = heap;
    if (unswept) {
      sweeper.closeGap();
      heap.instruments.updateTags((block) =>
        block < cursor && heap.isCondemned(block) ? NO_ADDRESS : block,
      );
      if (cursor === unswept.to) this.cycle = 'idle';
      heap.unswept = this.cycle === 'idle' ? undefined : { ...unswept, from: cursor };
      if (this.cycle === 'idle') this.runtime.clearMarks(heap.start, cursor);
    }
    this.usedAtPause = heap.allocator.usedWords;
  }

  /** What a cycle has marked may have died since, so a full collection starts again from white. */
  private abandonCycle(): void {
    const { heap } = this;
    const { marks } = heap;
    if (this.cycle === 'idle') return;
    heap.unswept &&= { ...heap.unswept, marks: marks.copy() };
    marks.clear(heap.top);
    this.marker.reset();
    this.barrierHits.length = this.unfinished.length = 0;
    this.cycle = 'idle';
  }
}
