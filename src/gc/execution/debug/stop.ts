import type { Moment } from './moment';

export type StopReason =
  | 'entry'
  | 'step'
  | 'pause'
  | 'breakpoint'
  | 'instruction breakpoint'
  | 'data breakpoint'
  | 'exception'
  | 'collection'
  /** The run is over. */
  | 'exit';

export interface Stop {
  readonly reason: StopReason;
  readonly moment: Moment;
  readonly description?: string;
  readonly breakpointIds?: readonly number[];
  /** The moment is the start of a collection, and the stop is at the first step that frees one of these ids. */
  readonly freeing?: readonly number[];
}

export type Granularity = 'statement' | 'line' | 'instruction';
