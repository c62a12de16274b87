import type { Address, Site } from '../../../heap/values';
import type { Survey } from '../survey';
import type { Periods } from './repetition';

/** One look at the heap, for what grew with one loop. */
export interface LoopSurvey {
  readonly survey: Survey;
  readonly periods: Periods;
  /** See `Peaks.rising`. */
  readonly rising: ReadonlyMap<Site, number>;
  /** Whether the script can use the holder no more, so that it may be judged. */
  isFinal(holder: Address): boolean;
}
