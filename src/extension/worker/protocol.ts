import type { RunBatch } from '../run/run-batch';

export type ServiceName = 'run' | 'view';

/** What a worker tells the host without being asked. */
export interface WorkerNotifications {
  batch(batch: RunBatch): void;
}

/** The first message to a worker. Calls follow it at once. */
export interface Greeting {
  readonly service: ServiceName;
}

export function isGreeting(message: unknown): message is Greeting {
  return typeof message === 'object' && message !== null && 'service' in message;
}
