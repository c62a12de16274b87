export const COLLECTOR_NAMES = ['mark-sweep'] as const;
export type CollectorName = (typeof COLLECTOR_NAMES)[number];

/** All that a run depends on, apart from its source. Sizes are in bytes. */
export interface RunOptions {
  readonly collector: CollectorName;
  readonly heapSize: number;
  /** 0 means no limit. */
  readonly maxSteps: number;
  readonly maxCallDepth: number;
  readonly maxSourceSize: number;
  /** Characters of output that a result keeps. */
  readonly maxOutput: number;
  readonly stress: boolean;
  readonly verify: boolean;
  /** Off, nothing is tracked: no ids, no allocation lines, and no findings but errors. */
  readonly findings: boolean;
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
};

/** A script's directive wins over `settings` and loses to `overrides`. */
export interface OptionLayers {
  readonly settings?: Partial<RunOptions>;
  readonly overrides?: Partial<RunOptions>;
}
