// What programs are written against. It imports nothing, so that nothing of the engine's becomes public by accident.

export type CollectorName =
  | 'mark-sweep'
  | 'mark-sweep-recursive'
  | 'conservative'
  | 'refcount'
  | 'incremental'
  | 'mark-compact'
  | 'copying'
  | 'generational';

/** These win over the script's `// heap:` directive. */
export interface Options {
  readonly collector?: CollectorName;
  readonly fault?: 'missed-root' | 'no-barrier' | 'stale-marks';
  /** Bytes, or a text such as `4KB`. So are `maxSourceSize` and `maxOutput`. */
  readonly heapSize?: number | string;
  /** 0 means no limit. */
  readonly maxSteps?: number;
  /** Of virtual time: milliseconds, or a text such as `30s`. 0 means no limit. */
  readonly maxTime?: number | string;
  readonly maxCallDepth?: number;
  readonly maxSourceSize?: number | string;
  readonly maxOutput?: number | string;
  /** The most rounds to add, unseen, to tell a leak from a cache that is still filling. 0 adds none. */
  readonly extraRounds?: number;
  /** Collects at every safepoint after an allocation. */
  readonly stress?: boolean;
  /** Checks the heap after each collection. */
  readonly verify?: boolean;
  /** False skips leak tracking, and runs at full speed. Errors are still reported. */
  readonly findings?: boolean;
}

export interface SourceOptions extends Options {
  /** The name that findings use. Its extension says how the text is read. By default `script.heap`. */
  readonly file?: string;
  /** The folder that it imports from. Without one it can import nothing. */
  readonly folder?: string;
}

export type FindingCode =
  | 'growing-leak'
  | 'lingering-reference'
  | 'unreachable-cycle'
  | 'caught-refusal'
  | 'syntax-error'
  | 'unsupported'
  | 'runtime-error'
  | 'out-of-memory'
  | 'limit'
  | 'heap-corruption';

/** Lines and columns start at 1. */
export interface Remark {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface Finding<Code = FindingCode> extends Remark {
  readonly code: Code;
  readonly severity: 'error' | 'warning' | 'information';
  /** The end is exclusive. */
  readonly endLine: number;
  readonly endColumn: number;
  readonly objects: number;
  readonly bytes: number;
  /** From a root to what is kept, in the script's own names. */
  readonly path: readonly string[];
  /** The allocation and each link of the path; or, for an error, the script's stack. */
  readonly related: readonly Remark[];
  /** The calls that led to the store that leaks, innermost first, those in packages too. Else empty. */
  readonly stack: readonly StackFrame[];
  /** What is kept, by constructor, the script's own first. Empty if the finding keeps nothing. */
  readonly kept: readonly KeptClass[];
  /** For a leak that grew over rounds: its bytes after each, extra rounds included. */
  readonly growth?: readonly number[];
}

export interface StackFrame {
  /** Of the function that the call or the store is in. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface KeptClass {
  readonly name: string;
  readonly count: number;
  readonly bytes: number;
}

/** One pause. `marked` and `freed` count script objects; the bytes count every block. */
export interface Collection {
  readonly reason: 'explicit' | 'allocation' | 'end';
  readonly kind: 'full' | 'minor' | 'major' | 'slice' | 'release';
  readonly file: string;
  readonly line: number;
  readonly marked: number;
  readonly freed: number;
  readonly freedBytes: number;
  readonly liveBytes: number;
  readonly pauseMs: number;
  /** Under recursive marking: the most that its stack held, and that a worklist would have. */
  readonly depth?: { readonly stack: number; readonly worklist: number };
}

/** As `heapscript check --format json` prints it. */
export interface Report<Code = FindingCode> {
  readonly file: string;
  readonly collector: CollectorName;
  readonly output: string;
  readonly findings: readonly Finding<Code>[];
  readonly collections: readonly Collection[];
  /** How many more there were than are listed, if any. */
  readonly collectionsOmitted?: number;
}
