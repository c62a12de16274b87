import type { CollectionRecord } from '../../gc/execution';

/** What a running script did since the batch before. */
export interface RunBatch {
  readonly output: string;
  readonly collections: readonly CollectionRecord[];
  readonly steps: number;
  readonly usedBytes: number;
}
