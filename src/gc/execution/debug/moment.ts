import type { EventTime } from '../replay/step';

/** Somewhere that holds a value: a property or captured variable by its owner's id, or a global or local by its slot. */
export type StoreTarget =
  | { readonly name: string; readonly id: number }
  | { readonly name: string; readonly slot: number; readonly function?: number };

/** What the user did to a stopped run. It takes no time on the run's clock, and every replay does it again. */
export type RunEdit = { readonly steps: number } & (
  | { readonly type: 'collect' }
  /** Without `frame`, it runs in the global scope. With `into`, the result is stored there. */
  | { readonly type: 'evaluate'; readonly frame?: number; readonly text: string; readonly into?: StoreTarget }
);

/** A place in a run. With the script, its options and the edits, that is enough to get there again. */
export interface Moment {
  /** The run's clock, which no two states share. */
  readonly steps: number;
  /** Inside the collector that is due at `steps`: how many of its events have happened. */
  readonly time?: EventTime;
}

/** Object ids. Each list is a bounded sample of its count. */
export interface ChangedObjects {
  readonly count: number;
  readonly ids: readonly number[];
}

/** What happened to the script's objects and scopes between two moments. */
export interface Changes {
  readonly allocated: ChangedObjects;
  /** Older objects that were stored into. */
  readonly changed: ChangedObjects;
  /** Still in the heap, and garbage now but not before. */
  readonly unreachable: ChangedObjects;
  readonly freed: number;
}
