import type { RelatedLocation } from '../finding';

/** Why memory is kept, where the run shows it beyond doubt. */
export interface Cause {
  /** One or two sentences, with the repair. */
  readonly text: string;
  readonly related: readonly RelatedLocation[];
}
