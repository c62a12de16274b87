import type { Collector } from './collector';
import { Conservative } from './conservative';
import { Copying } from './copying';
import type { CollectorDescriptor } from './descriptor';
import { Generational } from './generational';
import { Incremental } from './incremental';
import { MarkCompact } from './mark-compact';
import { MarkSweep } from './mark-sweep';
import { RecursiveMarkSweep } from './mark-sweep-recursive';
import { RefCount } from './refcount';
import type { Runtime } from './runtime';

/** In the order that they are offered. After a change, `npm run collectors` rewrites the lists that cannot import this. */
const CATALOGUE = [
  MarkSweep,
  RecursiveMarkSweep,
  Conservative,
  RefCount,
  Incremental,
  MarkCompact,
  Copying,
  Generational,
] as const;

export type CollectorName = (typeof CATALOGUE)[number]['descriptor']['name'];

interface CollectorClass {
  readonly descriptor: CollectorDescriptor<CollectorName>;
  new (runtime: Runtime): Collector;
}

export const DESCRIPTORS: readonly CollectorDescriptor<CollectorName>[] = CATALOGUE.map(
  ({ descriptor }) => descriptor,
);

export function collectorClassOf(name: CollectorName): CollectorClass {
  const found = CATALOGUE.find(({ descriptor }) => descriptor.name === name);
  if (!found) throw new Error(`There is no collector called ${name}.`);
  return found;
}
