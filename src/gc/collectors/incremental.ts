import { checkpointFields, checkpointList, restoreAll, type Restore } from '../heap/checkpoint';
import { Header, Kind } from '../heap/layout';
import { NO_ADDRESS, toAddress, type Address, type Value } from '../heap/values';
import { FIRST_THRESHOLD } from './collector';
import type { CollectionKind, Colour, BarrierHit, Need, Runtime } from './collector';
import { MarkSweep } from './mark-sweep';
import { Worklist } from './worklist';

/** A slice comes after at most this many new words, and works through `PACE` times as many. */
const SLICE_WORDS = 4096;
const PACE = 4;
const PIECE_WORDS = 256;
/** What sweeping one block counts as, in words. */
const SWEEP_COST = 2;
const MAX_HITS_KEPT = 100;

/**
 * Mark-and-sweep in slices, with the script running between them. Unmarked blocks are white, those on the
 * worklist are grey, and scanned ones are black.
 *
 * Invariant: no black block points to a white one. The script could break that with a store, so a write barrier
 * shades what is stored into a marked block (Dijkstra's). Roots have no barrier and new blocks are white, so
 * marking ends only when a fresh look at the roots finds nothing. The sweep is lazy: it too goes a slice at a time.
 */
export class Incremental extends MarkSweep {
  cycle: 'idle' | 'marking' | 'sweeping' = 'idle';
  /** The words in use when this cycle started, and when the last slice ended. */
  usedAtStart = 0;
  usedAtPause = 0;
  private readonly barrierHits: BarrierHit[] = [];
  /** Big blocks are scanned a piece at a time. Pairs of such a block and the field to go on from. */
  private readonly unfinished = new Worklist();
  private quota = 0;
  private spent = 0;
  private hasFreshRoots = false;

  constructor(runtime: Runtime) {
    super(runtime);
    runtime.setBarrier((holder, slot, value) => this.beforeStore(holder, slot, value));
  }

  override start(need: Need): void {
    const { heap } = this;
    this.kind = need === 'routine' ? 'slice' : 'full';
    if (need !== 'routine') this.abandonCycle();
    if (this.cycle === 'idle') this.usedAtStart = heap.usedWords;
    const isLosing = heap.usedWords > 3 * this.usedAtStart + FIRST_THRESHOLD;
    const allocated = Math.max(heap.usedWords - this.usedAtPause, Header.Words);
    this.quota = need !== 'routine' || isLosing ? Infinity : PACE * Math.min(allocated, this.sliceWords);
    this.markedObjects = this.spent = 0;
    this.hasFreshRoots = false;
    this.weak.rescan();
    this.enter(this.cycle === 'sweeping' ? 'sweep' : 'mark');
    for (const hit of this.barrierHits.splice(0)) this.observer?.barrierHit?.(hit);
    if (this.cycle === 'sweeping') this.cursor = heap.unswept?.from ?? heap.start;
    else this.cycle = 'marking';
  }

  override step(budget: number): void {
    for (; budget > 0 && this.spent < this.quota && this.cycle !== 'idle'; budget--) {
      if (this.cycle === 'marking') this.markOne();
      else this.sweepOne();
    }
    if (this.spent >= this.quota || this.cycle === 'idle') this.endSlice();
  }

  override get threshold(): number {
    const { usedWords, greatestExtent } = this.heap;
    if (this.cycle !== 'idle') return usedWords + this.sliceWords;
    return Math.min(super.threshold, usedWords + ((greatestExtent - usedWords) >> 1));
  }

  override get work(): number {
    return this.spent >> 1;
  }

  override get isMidCycle(): boolean {
    return this.cycle !== 'idle';
  }

  override lists(): Record<string, Address[]> {
    return {
      'Grey objects': this.worklist.toArray().reverse(),
      'Shaded by the barrier': this.barrierHits.map(({ block }) => block),
    };
  }

  override forEachColour(kind: CollectionKind, visit: (block: Address, colour: Colour) => void): void {
    const { heap, marks, cycle } = this;
    if (kind !== 'slice' || cycle === 'idle') return;
    const { from = heap.start, to = heap.top } = heap.unswept ?? {};
    const grey = new Set(this.worklist.toArray());
    heap.forEachIntactBlock((block) => {
      if (block < from || block >= to) visit(block, 'kept');
      else if (marks.has(block) && !grey.has(block)) visit(block, 'black');
    });
    grey.forEach((block) => visit(block, 'grey'));
  }

  override checkpoint(): Restore {
    return restoreAll(
      checkpointFields<Incremental>(this, ['cycle', 'usedAtStart', 'usedAtPause']),
      checkpointList(this.barrierHits),
      this.worklist.checkpoint(),
      this.unfinished.checkpoint(),
      this.weak.checkpoint(),
    );
  }

  private get sliceWords(): number {
    return Math.max(Header.Words, Math.min(SLICE_WORDS, this.heap.greatestExtent >> 7));
  }

  private beforeStore(holder: Address, slot: Address, value: Value): void {
    const { heap, marks } = this;
    if (this.cycle !== 'marking' || !heap.inArena(holder) || !heap.isCollectable(value)) return;
    const block = toAddress(value);
    // Weak blocks are read afresh whenever the roots are.
    if (!marks.has(holder) || marks.has(block) || heap.kindOf(holder) < Kind.FirstStrong) return;
    if (this.barrierHits.length < MAX_HITS_KEPT)
      this.barrierHits.push({ block, holder, slot, site: heap.site });
    marks.add(block, heap.sizeOf(block));
    this.worklist.push(block);
  }

  private markOne(): void {
    const { heap, worklist, unfinished } = this;
    if (worklist.length > 0) {
      const block = worklist.pop();
      this.spent += Header.Words;
      this.scanPiece(block, block + Header.Words, this.visit(block));
    } else if (unfinished.length > 0) {
      const from = unfinished.pop();
      const block = unfinished.pop();
      this.scanPiece(block, from, block + heap.sizeOf(block));
    } else {
      this.lookForMore();
    }
  }

  private scanPiece(block: Address, from: Address, end: Address): void {
    const stop = Math.min(end, from + PIECE_WORDS);
    for (let slot = from; slot < stop; slot++, this.spent++) this.reach(slot, block);
    if (stop === end) return;
    this.unfinished.push(block);
    this.unfinished.push(stop);
  }

  private lookForMore(): void {
    if (!this.hasFreshRoots) {
      this.hasFreshRoots = true;
      this.scanRoots();
    } else if (!this.weak.scanDeferred()) {
      this.startLazySweep();
    }
  }

  private startLazySweep(): void {
    const { heap, marks } = this;
    this.condemn(heap.start);
    heap.forgetFreeSpace();
    heap.unswept = { from: heap.start, to: heap.top, marks };
    this.cycle = 'sweeping';
    this.enter('sweep');
  }

  private sweepOne(): void {
    const { heap, cursor: block } = this;
    if (block === heap.unswept?.to) return void (this.cycle = 'idle');
    const size = heap.sizeOf(block);
    if (this.marks.has(block)) {
      this.closeGap();
      this.observer?.kept?.(block);
    } else if (this.gap === NO_ADDRESS) {
      this.gap = block;
    }
    if (this.gap !== NO_ADDRESS && heap.kindOf(block) !== Kind.Free) {
      this.observer?.freed?.(block);
      heap.usedWords -= size;
      if (heap.isScriptObject(block)) heap.scriptObjects--;
    }
    this.cursor += size;
    this.spent += SWEEP_COST;
  }

  private endSlice(): void {
    const { heap, cursor } = this;
    const { unswept } = heap;
    if (unswept) {
      this.closeGap();
      heap.updateTags((block) => (block < cursor && heap.isCondemned(block) ? NO_ADDRESS : block));
      if (cursor === unswept.to) this.cycle = 'idle';
      heap.unswept = this.cycle === 'idle' ? undefined : { ...unswept, from: cursor };
      if (this.cycle === 'idle') this.runtime.clearMarks(heap.start, cursor);
    }
    this.usedAtPause = heap.usedWords;
    this.enter('done');
  }

  /** What a cycle has marked may have died since, so a full collection starts again from white. */
  private abandonCycle(): void {
    const { heap, marks } = this;
    if (this.cycle === 'idle') return;
    heap.unswept &&= { ...heap.unswept, marks: marks.copy() };
    marks.clear(heap.top);
    this.weak.reset();
    this.worklist.length = this.barrierHits.length = this.unfinished.length = 0;
    this.cycle = 'idle';
  }
}
