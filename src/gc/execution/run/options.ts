import { DESCRIPTORS, type CollectorName } from '../../collectors/catalogue';
import type { FaultName } from '../../collectors/faults';

export type { CollectorName, FaultName };
export { FAULT_NAMES } from '../../collectors/faults';
export const COLLECTOR_NAMES: readonly CollectorName[] = DESCRIPTORS.map(({ name }) => name);

/** All that a run depends on, apart from its source. Sizes are in bytes. */
export interface RunOptions {
  readonly collector: CollectorName;
  /** Breaks the collector on purpose, and turns `verify` and `findings` on. */
  readonly fault?: FaultName;
  readonly heapSize: number;
  /** 0 means no limit. */
  readonly maxSteps: number;
  /** Milliseconds of virtual time, or 0 for no limit. Left out, a limit that only a long-lived timer reaches. */
  readonly maxTime?: number;
  readonly maxCallDepth: number;
  readonly maxSourceSize: number;
  /** Characters of output that a result keeps. */
  readonly maxOutput: number;
  readonly stress: boolean;
  readonly verify: boolean;
  /** Off, nothing is tracked: no ids, no allocation lines, and no findings but errors. */
  readonly findings: boolean;
  /** The most rounds to add, unseen, to tell a leak from a cache that is still filling. */
  readonly extraRounds: number;
}

const MB = 1024 * 1024;

export const DEFAULT_OPTIONS: RunOptions = {
  collector: 'mark-sweep',
  heapSize: 256 * MB,
  maxSteps: 2_000_000_000,
  maxCallDepth: 10_000,
  maxSourceSize: 10 * MB,
  maxOutput: 1 * MB,
  stress: false,
  verify: false,
  findings: true,
  extraRounds: 1000,
};

/** A script's directive wins over `settings` and loses to `overrides`. */
export interface OptionLayers {
  readonly settings?: Partial<RunOptions>;
  readonly overrides?: Partial<RunOptions>;
}
