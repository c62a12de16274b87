import type { Finding } from '../../gc/execution/run';
import type { RunFiles } from '../../modules/run-files';
import type { RunRequest } from '../run/run-request';

/** A finding where its code is now. `origin` stays the same object however often it moves. */
export interface ShownFinding extends Finding {
  readonly origin: { readonly request: RunRequest; readonly files: RunFiles; readonly reported: Finding };
  /** Set on a mark, which only points to this finding from a call. */
  readonly pointsTo?: ShownFinding;
}
