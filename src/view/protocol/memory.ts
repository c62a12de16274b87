// The data of the memory map and the timeline. Addresses and sizes are bytes.
import type { BlockState, SpaceRole } from '../../gc/execution/replay';
import type { CollectionRecord } from '../../gc/execution/run';

/**
 * `freed` is a dead block that the collector has passed and not yet merged; `unused` is above the last block.
 * `forwarded` is what a copy leaves behind, and `idle` is kept empty for the next copy.
 */
export type MemoryState = BlockState | 'old' | 'forwarded' | 'free' | 'idle' | 'unused';

export interface AddressSpan {
  readonly address: number;
  readonly size: number;
}

export interface MemoryBlock extends AddressSpan {
  readonly state: MemoryState;
  /** Empty for free and unused space. */
  readonly name: string;
  /** The object that it is, or is part of. */
  readonly owner?: { readonly id: number; readonly name: string };
  /** A string, a boxed number or a backing store. */
  readonly isPart?: boolean;
  /** For a free block that is on a list: the block after it, absent for the last. */
  readonly link?: { readonly next?: number };
  /** Where it is going, or where its copy is. */
  readonly forward?: number;
  /** Where it was when the collection started, if it has moved. */
  readonly origin?: number;
  /** For space that this collection made: how many blocks it was, and where those in view met. */
  readonly merged?: { readonly pieces: number; readonly seams: readonly number[] };
}

/** A stretch of the arena too long to show block by block. */
export interface MemoryCell extends AddressSpan {
  readonly bytes: Readonly<Partial<Record<MemoryState, number>>>;
}

export interface FreeList {
  /** The sizes that it takes. */
  readonly smallest: number;
  readonly largest: number;
  readonly count: number;
  /** Its first few blocks, in the order that allocation tries them. */
  readonly head: readonly number[];
}

export interface MemoryFigures {
  readonly used: number;
  readonly free: number;
  readonly largestFree: number;
  /** The share of `free` that is not in its largest block, from 0 to 1. */
  readonly fragmentation: number;
  readonly unused: number;
  readonly idle: number;
}

export interface MemorySpace extends AddressSpan {
  readonly role: SpaceRole;
  readonly name: string;
}

export interface MemoryPointer {
  readonly name: 'scan' | 'free';
  readonly address: number;
}

export interface MemoryZoom {
  /** An address in the first row. */
  readonly from: number;
  readonly rowBytes: number;
}

export interface MemoryRange {
  readonly from: number;
  readonly to: number;
  /** Absent to ask for single blocks, which a long range is refused. */
  readonly cellBytes?: number;
}

/** A range of the arena at one moment, as blocks or as cells. The figures and lists cover the whole arena. */
export interface MemoryFrame {
  readonly blocks: readonly MemoryBlock[];
  readonly cells: readonly MemoryCell[];
  /** Only during a sweep, which for a lazy one is also between its slices. */
  readonly cursor?: number;
  readonly pointers: readonly MemoryPointer[];
  readonly spaces: readonly MemorySpace[];
  readonly figures: MemoryFigures;
  readonly freeLists: readonly FreeList[];
}

export interface ArenaExtent {
  /** Where the last block ends as the collection starts, or the last copy if that is higher. */
  readonly end: number;
  /** Of the object asked about, if this heap has it. */
  readonly address?: number;
}

/** One collection, or several in a row when the run has more than there is room for. */
export interface TimelineBucket {
  readonly first: number;
  readonly last: number;
  /** The most that the heap held before any of them, and the least after. */
  readonly peakBytes: number;
  readonly lowBytes: number;
  readonly freed: number;
  /** Each once, in the order that they first come. */
  readonly kinds: readonly CollectionRecord['kind'][];
  /** The one with the longest pause, and that pause. */
  readonly slowest: number;
  readonly pauseMs: number;
}

export interface TimelineChart {
  readonly buckets: readonly TimelineBucket[];
  readonly totalPauseMs: number;
}
