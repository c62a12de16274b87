import { parentPort, type ResourceLimits, Worker } from 'node:worker_threads';
import type { Port, WorkerPort } from './port';

export function spawnNodeWorker(scriptPath: string, resourceLimits?: ResourceLimits): WorkerPort {
  const worker = new Worker(scriptPath, { resourceLimits });
  return {
    post: (message) => worker.postMessage(message),
    onMessage: (listener) => worker.on('message', listener),
    onDeath: (listener) => {
      worker.on('error', (error) => listener(causeOf(error)));
      worker.on('exit', (status) => listener(`The worker exited with status ${status}.`));
    },
    terminate: () => void worker.terminate(),
  };
}

function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? 'It ran out of memory. A lower heapscript.heapSize stops such a script sooner, and names what it keeps.'
    : error.message;
}

/** Inside a worker, the way to its host. */
export function hostPort(): Port {
  const host = parentPort;
  if (!host) throw new Error('This script runs only as a worker of the extension.');
  return {
    post: (message) => host.postMessage(message),
    onMessage: (listener) => host.on('message', listener),
  };
}
