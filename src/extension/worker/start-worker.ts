import { WorkerConnection } from './connection';
import { spawnWorker } from './node-host';
import type { ServiceName } from './protocol';

export function startWorker<Service extends object>(service: ServiceName): WorkerConnection<Service> {
  return new WorkerConnection(spawnWorker(service));
}
