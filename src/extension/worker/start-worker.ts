import { join } from 'node:path';
import { WorkerConnection } from './connection';
import { spawnNodeWorker } from './node-port';
import type { WorkerPort } from './port';
import type { ServiceName } from './protocol';

export function startWorker<Service extends object>(service: ServiceName): WorkerConnection<Service> {
  return new WorkerConnection(spawnWorker(service));
}

/** The build puts the workers' bundles beside the extension's. */
export function spawnWorker(name: ServiceName | 'debug'): WorkerPort {
  return spawnNodeWorker(join(__dirname, `${name}-worker.js`));
}
