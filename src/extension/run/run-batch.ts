import type { CollectionRecord } from '../../gc/execution/run';
import type { Loaded } from '../../modules/loaded';

/** What a running script did since the batch before. */
export interface RunBatch {
  /** What a replay needs to reach these collections, beyond what earlier batches had. */
  readonly loaded?: Loaded;
  readonly output: string;
  readonly collections: readonly CollectionRecord[];
  readonly steps: number;
  readonly usedBytes: number;
  /** The script has given all its output and collections, and its findings are being confirmed. */
  readonly hasEnded?: boolean;
}
