import { join } from 'node:path';
import { WorkerConnection } from './connection';
import { spawnNodeWorker } from './node-port';
import type { ServiceName } from './protocol';

/** The build puts the workers' bundles beside the extension's. */
export function startWorker<Service extends object>(service: ServiceName): WorkerConnection<Service> {
  return new WorkerConnection(spawnNodeWorker(join(__dirname, `${service}-worker.js`)));
}
