// The summary of a heap, and the findings listed above it.
import type { ObjectName } from '../../gc/execution/replay';
import type { Evidence, FindingCode, Severity } from '../../gc/execution/run';
import type { Retained } from '../../graph';
import type { SourceLocation } from '../../text';

export interface ListedFinding {
  readonly code: FindingCode;
  readonly severity: Severity;
  readonly message: string;
  readonly location: SourceLocation;
  readonly evidence?: Evidence;
}

export type Grouping = 'line' | 'type';
export type SummaryOrder = 'count' | 'bytes' | 'retained' | 'change';

export interface SummaryRow {
  readonly title: string;
  /** For a line, its text and a place in it. */
  readonly code?: string;
  readonly location?: SourceLocation;
  readonly count: number;
  readonly bytes: number;
  readonly retained: number;
  /** Since the collection before. */
  readonly change?: { readonly count: number; readonly bytes: number };
  /** A sample. */
  readonly ids: readonly number[];
}

export interface ListedRetainer extends ObjectName, Retained {
  readonly path: string;
}

export interface Summary {
  /** Whether the collection keeps these objects and no others. */
  readonly isWhatStays: boolean;
  readonly objects: number;
  readonly bytes: number;
  readonly rows: readonly SummaryRow[];
  readonly omittedRows: number;
  /** The collection before has yet to be counted. Asking with `awaitsChange` has that done. */
  readonly lacksChange: boolean;
  readonly retainers: readonly ListedRetainer[];
}
