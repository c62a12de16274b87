// Stands in for `node-port.ts` in a web worker.
import type { Port } from '../port';
import { portOf, type Scope } from './scope';

declare const self: Scope;

export function hostPort(): Port {
  return portOf(self);
}
