import type { SourceLocation } from '../../../text';
import type { Finding } from '../../analysis/finding';
import type { CollectionKind } from '../../collectors/collector';
import type { ModuleLoader, ScriptSyntax } from '../../vm/modules/loader';
import type { CollectorName } from './options';

export interface Script {
  /** The name that findings and stacks use for it. */
  readonly file: string;
  readonly text: string;
  /** By default these two go by the file's extension. One that is not known means a `heap` script. */
  readonly format?: ScriptSyntax['format'];
  readonly typescript?: ScriptSyntax['typescript'];
  /** What it sees as its `__filename`. By default, its name as a path from the root. */
  readonly realPath?: string;
  /** What `process.cwd()` gives. By default, the folder of `realPath`. */
  readonly cwd?: string;
  /** Why it cannot be compiled, whatever its text: its `tsconfig.json` is broken, for one. */
  readonly fault?: string;
  /** Without one, the script can import nothing. */
  readonly load?: ModuleLoader;
}

export type CollectionReason = 'explicit' | 'allocation' | 'end';

/** One pause of the script. `marked` and `freed` count script objects; the bytes count every block. */
export interface CollectionRecord {
  /** From 0, in the order of the run. */
  readonly index: number;
  readonly reason: CollectionReason;
  readonly kind: CollectionKind;
  /** The code that started it; the last line for the one at the end. */
  readonly location: SourceLocation;
  /** That place in words: `line 4`, or `line 4 of cache.js`. */
  readonly where: string;
  /** The VM's clock when it started. */
  readonly step: number;
  readonly marked: number;
  readonly freed: number;
  readonly freedBytes: number;
  readonly liveBytes: number;
  readonly pauseMs: number;
  /** For recursive marking: the most calls that were open at once, and the most that a worklist would have held. */
  readonly depth?: { readonly stack: number; readonly worklist: number };
}

/** Of every collection, listed or not. `liveBytes` is after the last. */
export interface CollectionTotals {
  readonly collections: number;
  readonly freed: number;
  readonly liveBytes: number;
}

export interface RunResult {
  readonly file: string;
  readonly collector: CollectorName;
  /** Ends with a line that says so when it was cut at `maxOutput`. */
  readonly output: string;
  readonly findings: readonly Finding[];
  /** If there were a great many, only the first ones. */
  readonly collections: readonly CollectionRecord[];
  readonly totals: CollectionTotals;
  readonly steps: number;
  /** Whether an error finding stopped the script before its end. */
  readonly failed: boolean;
}

/** Hears of each thing once, as it happens. */
export interface RunListener {
  output?(text: string, location: SourceLocation): void;
  /** What Node would print on standard error for `process.emitWarning`. It is not in the result's `output`. */
  warning?(text: string): void;
  collection?(record: CollectionRecord): void;
  /** One sentence for each step of each collection. Listening to these makes collections slow. */
  trace?(line: string): void;
}

export type { LineAllocation } from '../../analysis/allocations';
