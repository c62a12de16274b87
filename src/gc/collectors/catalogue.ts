import type { Collector } from './collector';
import type { Runtime } from './runtime';
import { Conservative } from './conservative';
import { Copying } from './copying';
import type { FaultName } from './faults';
import { Generational } from './generational';
import { Incremental } from './incremental';
import { MarkCompact } from './mark-compact';
import { MarkSweep } from './mark-sweep';
import { RecursiveMarkSweep } from './mark-sweep-recursive';
import { RefCount } from './refcount';

interface Entry {
  readonly Collector: new (runtime: Runtime) => Collector;
  readonly summary: string;
  /** The faults that it has something to break for. */
  readonly faults: readonly FaultName[];
}

const MARKING: readonly FaultName[] = ['missed-root', 'stale-marks'];

export const COLLECTORS = {
  'mark-sweep': {
    Collector: MarkSweep,
    summary: 'Marks what the roots reach with a worklist, then sweeps away the rest.',
    faults: MARKING,
  },
  'mark-sweep-recursive': {
    Collector: RecursiveMarkSweep,
    summary: 'Marks depth first, with a stack as deep as the longest chain.',
    faults: MARKING,
  },
  conservative: {
    Collector: Conservative,
    summary: 'Takes any word among the roots that looks like an address for a pointer.',
    faults: MARKING,
  },
  refcount: {
    Collector: RefCount,
    summary: 'Frees an object when its count of references reaches zero. Cycles leak.',
    faults: ['missed-root'],
  },
  incremental: {
    Collector: Incremental,
    summary: 'Marks and sweeps in short slices while the script runs, behind a write barrier.',
    faults: [...MARKING, 'no-barrier'],
  },
  'mark-compact': {
    Collector: MarkCompact,
    summary: 'Marks, then slides the survivors together, which leaves no fragmentation.',
    faults: MARKING,
  },
  copying: {
    Collector: Copying,
    summary: 'Copies the survivors from one half of the heap to the other.',
    faults: ['missed-root'],
  },
  generational: {
    Collector: Generational,
    summary: 'Collects the nursery often and the old generation seldom, with a remembered set.',
    faults: [...MARKING, 'no-barrier'],
  },
} as const satisfies Record<string, Entry>;

export type CollectorName = keyof typeof COLLECTORS;
