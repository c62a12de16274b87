import { parentPort } from 'node:worker_threads';
import { RunService } from '../run/run-service';
import { HeapViewService } from '../view/heap-view-service';
import { serve } from './serve';

if (!parentPort) throw new Error('This script runs only as a worker of the extension.');
const parent = parentPort;

serve(
  {
    post: (message) => parent.postMessage(message),
    onMessage: (listener) => parent.on('message', listener),
  },
  { run: (notify) => new RunService(notify), view: () => new HeapViewService() },
);
