import type { Restore } from '../heap/checkpoint';
import type { Heap } from '../heap/heap';
import { WORD_BYTES, type Address } from '../heap/values';
import type { SpaceRole } from './descriptor';
import type { CollectorObserver, Phase } from './observer';
import type { Runtime } from './runtime';

/** Why the collector is called: its threshold was passed, all garbage is to go, or an allocation has failed. */
export type Need = 'routine' | 'full' | 'urgent';

/** What one pause was: a whole collection, one of two generations', part of a cycle, or what counting freed. */
export type CollectionKind = 'full' | 'minor' | 'major' | 'slice' | 'release';

/** What earlier pauses have settled about a block. `grey` is on the worklist; `kept` is out of this pause's reach. */
export type EarlierState = 'grey' | 'black' | 'kept';

/** Where a sweep has got to, or the two pointers of a collector that moves. One not in use is `NO_ADDRESS`. */
export type Pointers = Partial<Record<'cursor' | 'scan' | 'free', Address>>;

/** Kept between pauses: the worklist, what the barrier has shaded since the last, and the remembered set's holders. */
export type BlockLists = Partial<Record<'grey' | 'shaded' | 'remembered', Address[]>>;

export interface Space {
  readonly role: SpaceRole;
  readonly from: Address;
  readonly to: Address;
}

/** In words. No collection starts by itself until this much is in use, unless the heap is small. */
export const FIRST_THRESHOLD = 2 ** 20 / WORD_BYTES;

/**
 * Work that can be stepped. It waits at each `yield`, whose value is then a budget: how many blocks it may deal with
 * before it waits again. So `while (!work(yield));` does some work in steps, until that says it has finished.
 */
export type Steps = Generator<void, void, number>;

/** What a marker, a sweeper or a compactor needs from the collector that it works for. */
export interface CollectorContext {
  readonly runtime: Runtime;
  readonly phase: Phase;
  readonly observer: CollectorObserver | undefined;
  /** What this pause has found alive: the script's objects, and the words of all blocks. */
  markedObjects: number;
  markedWords: number;
  enter(phase: Phase): void;
}

/**
 * A collector is its `collect` method, which is one pause of the mutator. To run it, `start` it and then `step` it
 * until the phase is `done`. Running flat out and stepping one block at a time differ only in the budget.
 * Each subclass also has a static `descriptor`, which is all that the rest of the program knows of its algorithm.
 */
export abstract class Collector implements CollectorContext {
  phase: Phase = 'done';
  kind: CollectionKind = 'full';
  markedObjects = 0;
  markedWords = 0;
  observer: CollectorObserver | undefined = undefined;
  protected readonly heap: Heap;
  private steps: Steps | undefined = undefined;

  constructor(readonly runtime: Runtime) {
    this.heap = runtime.heap;
  }

  /** Must enter a phase before it first yields. By its end, the heap's counts describe what is still allocated. */
  protected abstract collect(need: Need): Steps;

  start(need: Need): void {
    this.markedObjects = this.markedWords = 0;
    this.steps = this.collect(need);
    this.step(0);
  }

  /** Does up to `budget` units of work in the current phase. */
  step(budget: number): void {
    if (this.steps?.next(budget).done) this.enter('done');
  }

  enter(phase: Phase): void {
    this.phase = phase;
    this.observer?.phase?.(phase);
  }

  /** The next pause comes when this many words are in use. */
  get threshold(): number {
    return Math.max(FIRST_THRESHOLD, this.heap.allocator.usedWords * 2);
  }

  /** The steps until the next safepoint, if no allocation asks for one sooner. */
  interval(_stepsSoFar: number): number {
    return Infinity;
  }

  /** Called at each safepoint. Returns whether there is anything to pause for. */
  prepare(): boolean {
    return true;
  }

  /** The steps that the last pause adds to the script's clock. */
  get work(): number {
    return (this.heap.allocator.usedWords >> 1) + (this.heap.extent >> 5);
  }

  /** The words that the last pause needed on top of what was in use. */
  get extraWords(): number {
    return 0;
  }

  /** Whether marks are meant to outlast the pause. */
  get isMidCycle(): boolean {
    return false;
  }

  /** Under recursion: the most calls that the last pause had open at once. */
  get greatestDepth(): number {
    return 0;
  }

  /** Under counting: how many references a block has. */
  countOf(_block: Address): number {
    return 0;
  }

  pointers(): Pointers {
    return {};
  }

  spaces(): Space[] {
    return [];
  }

  lists(): BlockLists {
    return {};
  }

  /** Called between pauses. Visits the blocks that a pause of this kind would not start with as white. */
  forEachEarlierState(_kind: CollectionKind, _visit: (block: Address, state: EarlierState) => void): void {}

  /** Saves whatever it keeps from one pause to the next. Never called during a pause. */
  checkpoint(): Restore | undefined {
    return undefined;
  }
}
