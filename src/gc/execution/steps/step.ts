import type { CollectionRecord } from '../report';

// Steps: the moments of a collection at which the heap view and the debugger stop.

/** A moment in one collection: how many of the collector's events have happened. */
export type EventTime = number;

export type Phase = 'before' | 'mark' | 'sweep' | 'done';

export interface ObjectName {
  readonly id: number;
  readonly name: string;
}

export interface Step {
  readonly time: EventTime;
  readonly phase: Phase;
  readonly sentence: string;
  /** The id of the object it is about, when it is about one. */
  readonly subject?: number;
  /** Its top, next to be marked first. */
  readonly worklist: readonly ObjectName[];
  readonly worklistSize: number;
  /** Script objects so far. */
  readonly marked: number;
  readonly freed: number;
}

export interface Playback {
  readonly record: CollectionRecord;
  /** In time order, from time 0 to the end. */
  readonly steps: readonly Step[];
  /** Whether one step may cover many objects. */
  readonly batched: boolean;
}

/** The time by which each thing has happened to a block; absent if it never does. */
export interface Fate {
  readonly reached?: EventTime;
  readonly marked?: EventTime;
  readonly kept?: EventTime;
  readonly freed?: EventTime;
}
