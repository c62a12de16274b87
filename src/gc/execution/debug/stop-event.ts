import type { SourceLocation } from '../../../text';
import type { Moment, RunEdit } from './moment';

/** All that another copy of the engine needs to show a stop. */
export interface StopEvent {
  readonly moment: Moment;
  readonly edits: readonly RunEdit[];
  /** The clock at the stop that led here, if there is one. */
  readonly since?: number;
  readonly location: SourceLocation;
  /** The debugger's own words for the stop. */
  readonly description: string;
  /** After a collection that the user asked for: the clock when it started. */
  readonly collectedAt?: number;
}
