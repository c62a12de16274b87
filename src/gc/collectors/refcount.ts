import { checkpointFields, checkpointRange, restoreAll, type Restore } from '../heap/checkpoint';
import { Header, Kind } from '../heap/layout';
import { toAddress, type Address, type Value } from '../heap/values';
import { Collector, FIRST_THRESHOLD } from './collector';
import type { CollectionKind, EarlierState, Need, Steps } from './collector';
import { WeakHolders } from './components/weak-holders';
import { Worklist } from './components/worklist';
import { defineDescriptor } from './descriptor';
import type { Runtime } from './runtime';

/** Added to the count of a block until its own fields have been counted. */
const NEWBORN = 2 ** 30;
/** In place of the count of a block that is about to be freed. */
const DOOMED = -1;
/** Every instruction is followed by a safepoint until those have cost this much. See `interval`. */
const EAGER_ALLOWANCE = 400_000;
const SAFEPOINT_COST = 16;
const PAUSE_COST = 400;

/**
 * Each block counts the references to it, and is freed when that reaches zero, which may bring others to zero.
 * Nothing is ever traced, so blocks that point to each other in a cycle keep each other for ever.
 *
 * A store into the heap is counted as it happens. Roots and the fields of new blocks change too often for that,
 * so they are counted at each safepoint (Deutsch and Bobrow's deferral). Only then does a count of zero mean garbage.
 */
export class RefCount extends Collector {
  static readonly descriptor = defineDescriptor({
    name: 'refcount',
    summary: 'Frees an object when its count of references reaches zero. Cycles leak.',
    method: 'counting',
  });

  effort = 0;
  freedSinceMerge = 0;
  /** Each block's count, by its address, halved. */
  private counts: Int32Array = new Int32Array(0);
  private readonly newborn = new Worklist();
  /** What the roots held at the last safepoint. */
  private readonly rooted = new Worklist();
  /** Blocks whose count has touched zero. A safepoint keeps only those still at zero, which are then freed. */
  private readonly zeros = new Worklist();
  private readonly weak = new WeakHolders(this.heap);
  private need: Need = 'routine';
  private freedWords = 0;

  constructor(runtime: Runtime) {
    super(runtime);
    const { heap } = this;
    heap.addTable(1 / 2, 'in place', (counts) => (this.counts = counts));
    this.kind = 'release';
    heap.allocator.onAllocate = (block): void => {
      this.counts[block >> 1] = NEWBORN;
      this.newborn.push(block);
    };
    heap.setBarrier((holder, slot, value) => {
      if (!heap.inArena(holder) || this.counts[holder >> 1] >= NEWBORN) return;
      this.hold(holder, slot, value);
      this.letGo(holder, slot, heap.words[slot]);
    });
  }

  override countOf(block: Address): number {
    return Math.max(0, this.counts[block >> 1]);
  }

  /** Brings every count up to date. */
  override prepare(): boolean {
    const { heap, counts, newborn, rooted, zeros } = this;
    for (let i = 0; i < newborn.length; i++) this.forEachField(newborn.at(i), this.hold);
    while (rooted.length > 0) this.add(rooted.pop(), -1);
    this.runtime.forEachRoot((slot) => {
      if (!heap.isCollectable(heap.words[slot])) return;
      rooted.push(toAddress(heap.words[slot]));
      counts[toAddress(heap.words[slot]) >> 1]++;
    });
    while (newborn.length > 0) this.add(newborn.pop(), -NEWBORN);
    zeros.keep((block) => counts[block >> 1] === 0 && (counts[block >> 1] = DOOMED) === DOOMED);
    this.effort += SAFEPOINT_COST + this.rootCount + (zeros.length > 0 ? PAUSE_COST : 0);
    return zeros.length > 0;
  }

  protected *collect(need: Need): Steps {
    this.need = need;
    this.freedWords = 0;
    this.enter('release');
    while (!this.release(yield));
    this.freedSinceMerge += this.freedWords;
    const isWorthMerging = need !== 'routine' || this.freedSinceMerge > this.heap.extent >> 1;
    if (!isWorthMerging || this.freedSinceMerge === 0) return;
    this.enter('merge');
    yield;
    this.merge();
  }

  override get threshold(): number {
    return this.heap.allocator.usedWords + Math.max(FIRST_THRESHOLD >> 4, this.rootCount);
  }

  /** Counting the roots takes time, so a long run does it less often. No script can tell: see `awaitSafepoint`. */
  override interval(stepsSoFar: number): number {
    return this.effort < EAGER_ALLOWANCE ? 0 : 8 * this.rootCount + Math.floor(stepsSoFar / 1000);
  }

  override get work(): number {
    return this.freedWords + (this.need === 'routine' ? 0 : this.heap.extent >> 2);
  }

  override forEachEarlierState(
    _kind: CollectionKind,
    visit: (block: Address, state: EarlierState) => void,
  ): void {
    for (const block of this.zeros.toArray()) if (this.counts[block >> 1] === DOOMED) visit(block, 'grey');
  }

  override checkpoint(): Restore {
    return restoreAll(
      checkpointFields<RefCount>(this, ['effort', 'freedSinceMerge']),
      checkpointRange(() => this.counts, this.heap.start >> 1, this.heap.top >> 1),
      ...[this.newborn, this.rooted, this.zeros, this.weak].map((part) => part.checkpoint()),
    );
  }

  private get rootCount(): number {
    const { globalsTop, globalsStart, stackTop, stackStart, bootRoots } = this.heap;
    return globalsTop - globalsStart + stackTop - stackStart + bootRoots.size;
  }

  private add(block: Address, change: number): void {
    if ((this.counts[block >> 1] += change) === 0) this.zeros.push(block);
  }

  private readonly hold = (holder: Address, slot: Address, value: Value): void => {
    if (!this.heap.isCollectable(value)) return;
    if (this.weak.isWeak(holder, slot)) this.weak.add(toAddress(value), holder);
    else this.counts[toAddress(value) >> 1]++;
  };

  private readonly letGo = (holder: Address, slot: Address, value: Value): void => {
    if (!this.heap.isCollectable(value)) return;
    const block = toAddress(value);
    if (this.weak.isWeak(holder, slot)) return this.weak.remove(block, holder);
    this.add(block, -1);
    if (this.phase !== 'release') return;
    this.observer?.counted?.(block, this.counts[block >> 1], holder);
    if (this.counts[block >> 1] === 0) this.observer?.reached?.(block, holder, slot);
  };

  private forEachField(block: Address, visit: (holder: Address, slot: Address, value: Value) => void): void {
    const { heap } = this;
    const end = heap.kindOf(block) < Kind.WeakTable ? block : block + heap.sizeOf(block);
    for (let slot = block + Header.Words; slot < end; slot++) visit(block, slot, heap.words[slot]);
  }

  /** Frees up to `budget` blocks. Returns whether none is left with a count of zero. */
  private release(budget: number): boolean {
    const { zeros } = this;
    for (; budget > 0 && zeros.length > 0; budget--) this.free(zeros.pop());
    return zeros.length === 0;
  }

  /** What it points to joins `zeros` and is not freed from here, so a chain of any length needs no recursion. */
  private free(block: Address): void {
    const { heap } = this;
    const size = heap.sizeOf(block);
    this.observer?.freed?.(block);
    this.forEachField(block, this.letGo);
    this.weak.forget(block, this.letGo);
    heap.instruments.dropTags(block);
    if (heap.isScriptObject(block)) heap.scriptObjects--;
    heap.allocator.usedWords -= size;
    this.freedWords += size;
    this.observer?.released?.(block, block + size);
    heap.allocator.release(block, block + size);
  }

  /** Blocks are freed one by one, so now and then neighbours have to be joined. */
  private merge(): void {
    const { heap } = this;
    heap.allocator.forgetFreeSpace();
    for (let from = heap.start, to = from; from < heap.top; from = to) {
      while (to < heap.top && heap.kindOf(to) === Kind.Free) to += heap.sizeOf(to);
      if (to === from) {
        to += heap.sizeOf(to);
        continue;
      }
      this.observer?.released?.(from, to);
      heap.allocator.release(from, to);
    }
    this.freedSinceMerge = 0;
  }
}
