import type { CollectorDescriptor } from '../../collectors/descriptor';
import type { Phase } from '../../collectors/observer';
import type { CollectionRecord } from '../run/report';

// Steps: the moments of a collection at which the heap view and the debugger stop.

/** A moment in one collection: how many of the collector's events have happened. */
export type EventTime = number;

/** The time of what an earlier pause did. */
export const EARLIER: EventTime = -1;

export type StepPhase = 'before' | Phase;

export interface ObjectName {
  readonly id: number;
  readonly name: string;
}

export interface Step {
  readonly time: EventTime;
  readonly phase: StepPhase;
  readonly sentence: string;
  /** The id of the object it is about, when it is about one. */
  readonly subject?: number;
  /** Its head, the next to be taken first. */
  readonly worklist: readonly ObjectName[];
  readonly worklistSize: number;
  /** Script objects so far. */
  readonly scanned: number;
  readonly freed: number;
}

export interface Playback {
  readonly record: CollectionRecord;
  readonly collector: CollectorDescriptor;
  /** In time order, from time 0 to the end. */
  readonly steps: readonly Step[];
  /** Whether one step may cover many objects. */
  readonly batched: boolean;
}

/**
 * How far a collector has got with a block. A trace takes it from white (not reached) to grey (reached) to black
 * (scanned). Counting has no colours: a block is `counted` until its count is `zero`.
 */
export type BlockState = 'white' | 'grey' | 'black' | 'counted' | 'zero' | 'kept' | 'freed';

/** The time by which each thing has happened to a block; absent if it never does. A survivor that moves is kept then. */
export interface Fate {
  /** It joined the worklist: it turned grey, or its count fell to zero. */
  readonly reached?: EventTime;
  /** It turned black. */
  readonly scanned?: EventTime;
  readonly kept?: EventTime;
  readonly freed?: EventTime;
}
