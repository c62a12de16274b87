// Stands in for `node-host.ts` in a browser.
import source from 'heapscript:web-worker';
import type { WorkerPort } from '../port';
import type { WorkerName } from '../protocol';
import { portOf, type WorkerScope } from './scope';

declare const Worker: new (url: string, options: { name: string }) => WorkerScope & { terminate(): void };

export const WORKERS_HAVE_DISK: boolean = false;

let url: string | undefined;

/** A web extension is one file, so it carries its workers' code as text. */
export function spawnWorker(name: WorkerName): WorkerPort {
  url ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url, { name: `heapscript-${name}` });
  worker.postMessage(name);
  return {
    ...portOf(worker),
    onDeath: (listener) =>
      worker.addEventListener('error', (event) => {
        event.preventDefault();
        listener(event.message ?? 'The browser could not start a worker.');
      }),
    terminate: () => worker.terminate(),
  };
}
