import type { CollectorName } from '../../gc/execution/run';
import type { RunBatch } from '../run/run-batch';

/** Each has a bundle of its own, so that a run does not wait for the graph's layout library to load. */
export type ServiceName = 'run' | 'view';
export type WorkerName = ServiceName | 'debug';

/** What a worker tells the host without being asked. */
export interface WorkerNotifications {
  batch(batch: RunBatch): void;
  /** A comparison has come to this collector. */
  comparing(collector: CollectorName): void;
}
