// What differs from one collector to the next, and their comparison.
import type { BlockState, EventTime } from '../../gc/execution/replay';
import type { CollectorName, ComparisonRow, FaultName } from '../../gc/execution/run';

/** `old` is left alone by a minor collection; `leaked` is garbage that counting will never free. */
export type ObjectState = BlockState | 'old' | 'leaked';

export type Colour = 'white' | 'grey' | 'black';

/** What only some collectors know of an object. */
export interface Traits {
  /** Its count of references at time 0, and at each step that changes it. */
  readonly counts?: readonly (readonly [EventTime, number])[];
  readonly isLeaked?: boolean;
  /** Between statements, under a collector whose marks outlast a pause. */
  readonly colour?: Colour;
  /** Found dead, and waiting for the lazy sweep. */
  readonly isCondemned?: boolean;
  /** The store that made the write barrier shade it, and when that is told. */
  readonly barrier?: { readonly time: EventTime; readonly lineName: string };
  /** Nothing but a false pointer keeps it. */
  readonly isFalselyKept?: boolean;
  readonly generation?: 'young' | 'old';
  readonly isRemembered?: boolean;
  readonly isPassedOver?: boolean;
  /** At the start, under a collector whose steps speak of addresses. */
  readonly address?: number;
  readonly move?: { readonly to: number; readonly forwarded: EventTime; readonly arrived: EventTime };
}

/** The script's objects by state, at both ends of a pause. */
export interface Totals {
  readonly before: Readonly<Record<ObjectState, number>>;
  readonly after: Readonly<Record<ObjectState, number>>;
  /** With strings and backing stores. */
  readonly leakedBytes: number;
}

/** Which collector a run has, and why. */
export interface Setup {
  readonly collector: CollectorName;
  /** What the script's directive, or else the settings, ask for. */
  readonly own: CollectorName;
  readonly choices: readonly { readonly name: CollectorName; readonly summary: string }[];
  readonly fault?: FaultName;
  /** Set if the collector has no part that the fault breaks. */
  readonly idleFault?: string;
}

export interface ComparedCollector extends Omit<ComparisonRow, 'error'> {
  readonly summary: string;
  /** What stopped the script early. */
  readonly problem?: string;
}

export interface ComparisonState {
  readonly file: string;
  /** Whether it takes the place of the run's views. */
  readonly isOpen: boolean;
  readonly isOutOfDate?: boolean;
  readonly status: 'running' | 'finished' | 'cancelled' | 'crashed';
  /** While it runs: the collector under way, and how many are done. */
  readonly progress?: { readonly collector: CollectorName; readonly done: number; readonly total: number };
  readonly rows: readonly ComparedCollector[];
  /** Why there are no rows. */
  readonly problem?: string;
}
