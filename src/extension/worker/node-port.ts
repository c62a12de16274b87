import { parentPort, Worker } from 'node:worker_threads';
import type { Port, WorkerPort } from './port';

export function spawnNodeWorker(scriptPath: string): WorkerPort {
  const worker = new Worker(scriptPath);
  return {
    post: (message) => worker.postMessage(message),
    onMessage: (listener) => worker.on('message', listener),
    onDeath: (listener) => {
      worker.on('error', (error) => listener(error instanceof Error ? error.message : String(error)));
      worker.on('exit', (status) => listener(`The worker exited with status ${status}.`));
    },
    terminate: () => void worker.terminate(),
  };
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
