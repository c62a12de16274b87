// The web build puts `web/web-host.ts` in this file's place.
import { join } from 'node:path';
import { spawnNodeWorker } from './node-port';
import type { WorkerPort } from './port';
import type { WorkerName } from './protocol';

export const WORKERS_HAVE_DISK: boolean = true;

/** The build puts the workers' bundles beside the extension's. */
export function spawnWorker(name: WorkerName): WorkerPort {
  return spawnNodeWorker(join(__dirname, `${name}-worker.js`));
}
