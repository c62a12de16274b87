// One bundle serves every web worker, so that the engine ships once. The first message says which this one is.
import type { WorkerName } from '../protocol';
import type { WorkerScope } from './scope';

declare const self: WorkerScope & { reportError(error: unknown): void };

/** These are in the bundle, so each is listening before the next message is delivered. */
const WORKERS: Record<WorkerName, () => Promise<unknown>> = {
  run: () => import('../../run/worker-main'),
  view: () => import('../../panel/worker-main'),
  debug: () => import('../../debug/worker-main'),
};

self.addEventListener(
  'message',
  ({ data }) => {
    const [, start] = Object.entries(WORKERS).find(([name]) => name === data) ?? [];
    start?.().catch((error: unknown) => self.reportError(error));
  },
  { once: true },
);
