import type { Restore } from '../heap/checkpoint';
import type { Heap, WriteBarrier } from '../heap/heap';
import type { MarkBitmap } from '../heap/mark-bitmap';
import { WORD_BYTES, type Address, type Site } from '../heap/values';

export const PHASES = [
  'mark',
  'sweep',
  'forward',
  'update',
  'move',
  'copy',
  'flip',
  'release',
  'merge',
  'done',
] as const;
export type Phase = (typeof PHASES)[number];

/** Why the collector is called: its threshold was passed, all garbage is to go, or an allocation has failed. */
export type Need = 'routine' | 'full' | 'urgent';

/** What one pause was: a whole collection, one of two generations', part of a cycle, or what counting freed. */
export type CollectionKind = 'full' | 'minor' | 'major' | 'slice' | 'release';

/** What earlier pauses have settled about a block. `kept` is out of this pause's reach. */
export type Colour = 'grey' | 'black' | 'kept';

/** A store that a write barrier acted on. */
export interface BarrierHit {
  readonly block: Address;
  readonly holder: Address;
  readonly slot: Address;
  readonly site: Site;
}

export interface Space {
  readonly name: string;
  readonly from: Address;
  readonly to: Address;
}

/** Hears each thing that a collector does, just before the heap shows it. Blocks go by their old addresses. */
export interface CollectorObserver {
  phase?(phase: Phase): void;
  /** A block joined the worklist because of `slot`, a root or a field of `holder`. */
  reached?(block: Address, holder: Address, slot: Address): void;
  /** A block left the worklist. Its fields are scanned next. */
  marked?(block: Address): void;
  /** A recursive call for this block is over. */
  returned?(block: Address): void;
  /** Since the last pause. */
  barrierHit?(hit: BarrierHit): void;
  /** `holder`, which is being freed, no longer counts towards the block. */
  counted?(block: Address, count: number, holder: Address): void;
  forwarded?(block: Address, to: Address): void;
  /** Some of a block's pointers, or one of the roots, now has a forwarding address in it. */
  updated?(block: Address): void;
  moved?(block: Address, to: Address): void;
  kept?(block: Address): void;
  freed?(block: Address): void;
  /** A run of dead and free blocks became one. */
  released?(from: Address, to: Address): void;
}

/** Hears what a trace has found dead in a range of the arena, while all of it can still be read. */
export type GarbageListener = (survivors: MarkBitmap, from: Address, to: Address) => void;

/** What a collector needs from the machine around it. `faults.ts` breaks one part at a time. */
export interface Runtime {
  readonly heap: Heap;
  readonly condemn: GarbageListener;
  forEachRoot(visit: (slot: Address) => void): void;
  /** For a barrier that tracing relies on. */
  setBarrier(barrier: WriteBarrier): void;
  /** The last thing that a collection does. */
  clearMarks(from: Address, to: Address): void;
}

export function soundRuntime(heap: Heap, condemn: GarbageListener = () => undefined): Runtime {
  return {
    heap,
    condemn,
    forEachRoot: (visit) => heap.forEachRoot(visit),
    setBarrier: (barrier) => heap.setBarrier(barrier),
    clearMarks: (from, to) => heap.marks.clear(to, from),
  };
}

/** In words. No collection starts by itself until this much is in use, unless the heap is small. */
export const FIRST_THRESHOLD = 2 ** 20 / WORD_BYTES;

/**
 * A pause is a state machine: `start` it, then `step` it until its phase is `done`. Running flat out and stepping
 * one block at a time differ only in the budget. By the end, the heap's counts describe what is still allocated.
 */
export abstract class Collector {
  phase: Phase = 'done';
  kind: CollectionKind = 'full';
  /** Script objects that this pause has found alive. */
  markedObjects = 0;
  observer: CollectorObserver | undefined = undefined;
  protected readonly heap: Heap;

  constructor(protected readonly runtime: Runtime) {
    this.heap = runtime.heap;
  }

  abstract start(need: Need): void;
  /** Does up to `budget` units of work in the current phase. */
  abstract step(budget: number): void;

  /** The next pause comes when this many words are in use. */
  get threshold(): number {
    return Math.max(FIRST_THRESHOLD, this.heap.usedWords * 2);
  }

  /** The steps until the next safepoint, if no allocation asks for one sooner. */
  interval(_stepsSoFar: number): number {
    return Infinity;
  }

  /** Called at each safepoint. Returns whether there is anything to pause for. */
  prepare(): boolean {
    return true;
  }

  /** What the last pause costs on the script's clock. */
  get work(): number {
    return (this.heap.usedWords >> 1) + (this.heap.extent >> 5);
  }

  /** The words that the last pause needed on top of what was in use. */
  get extraWords(): number {
    return 0;
  }

  /** Whether marks are meant to outlast the pause. */
  get isMidCycle(): boolean {
    return false;
  }

  /** The addresses that it is working at, by name. */
  pointers(): Record<string, Address> {
    return {};
  }

  spaces(): Space[] {
    return [];
  }

  /** The blocks that it keeps note of between pauses, by the name of the list. */
  lists(): Record<string, Address[]> {
    return {};
  }

  /** Between pauses: what one of this kind would start from. */
  forEachColour(_kind: CollectionKind, _visit: (block: Address, colour: Colour) => void): void {}

  /** Between pauses. */
  checkpoint(): Restore | undefined {
    return undefined;
  }

  protected enter(phase: Phase): void {
    this.phase = phase;
    this.observer?.phase?.(phase);
  }
}
