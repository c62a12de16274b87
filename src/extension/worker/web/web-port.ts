// Stands in for `node-port.ts` in a web worker.
import type { Port } from '../port';
import { portOf, type WorkerScope } from './scope';

declare const self: WorkerScope;

export function hostPort(): Port {
  return portOf(self);
}
