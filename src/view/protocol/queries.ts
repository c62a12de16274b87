// The page pulls what it shows, and every result is bounded whatever the size of the heap.
import type { Changes } from '../../gc/execution/debug';
import type { EventTime, Playback } from '../../gc/execution/replay';
import type { CollectionRecord } from '../../gc/execution/run';
import type { Totals } from './collectors';
import type { FieldLine, Inspected, Liveness, Page, Referrer } from './inspector';
import type { ArenaExtent, MemoryFrame, MemoryRange, TimelineChart } from './memory';
import type { Folds, Scene, SearchResult } from './scene';
import type { Line, Position } from './state';
import type { Grouping, ListedFinding, Summary, SummaryOrder } from './summary';

export interface InCollection {
  /** Which of the source's heaps: a collection's index, a debugger's stop's, or 0 for a bare graph. */
  readonly collection: number;
}

export interface InPlayback extends InCollection {
  readonly around?: EventTime;
}

export interface ShownPlayback extends Playback {
  readonly totals: Totals;
  /** Between statements: what the script has just done, and where that leaves the collector. */
  readonly changes?: Changes;
  readonly collectorNote?: string;
}

export interface MadeOnLine {
  readonly ids: readonly number[];
  readonly total: number;
}

export interface OfObject extends InCollection {
  readonly id: number;
}

export interface PageOfObject extends OfObject {
  readonly from: number;
}

export interface SummaryParams extends InCollection {
  readonly by: Grouping;
  readonly order: SummaryOrder;
  readonly awaitsChange: boolean;
}

/** Answered from an object graph, which every source has. */
export interface GraphQueries {
  graph: {
    params: InPlayback & { readonly folds?: Folds; readonly watched?: readonly number[] };
    result: Scene;
  };
  search: { params: InCollection & { readonly text: string; readonly index: number }; result: SearchResult };
  inspect: { params: OfObject & InPlayback; result: Inspected };
  liveness: { params: OfObject; result: Liveness };
  fields: { params: PageOfObject; result: Page<FieldLine> };
  referrers: { params: PageOfObject; result: Page<Referrer> };
  /** Null if a query about another collection came before it was done. */
  summary: { params: SummaryParams; result: Summary | null };
}

/** Answered from the replay of one collection. */
export interface HeapQueries extends GraphQueries {
  playback: { params: InPlayback; result: ShownPlayback };
  arena: { params: InCollection & { readonly id?: number }; result: ArenaExtent };
  memory: { params: Position & { readonly range: MemoryRange }; result: MemoryFrame };
  madeOnLine: { params: InCollection & Line; result: MadeOnLine };
}

/** Answered by the host, from what it knows of the run. */
export interface RunQueries {
  timeline: { params: { readonly buckets: number }; result: TimelineChart };
  findings: { params: { readonly from: number }; result: Page<ListedFinding> };
  collections: { params: { readonly from: number; readonly count: number }; result: CollectionRecord[] };
}

export type Queries = HeapQueries & RunQueries;
export type QueryName = keyof Queries;
export type Params<Name extends QueryName> = Queries[Name]['params'];
export type Result<Name extends QueryName> = Queries[Name]['result'];

export type Query<Names extends QueryName = QueryName> = {
  [Name in Names]: { readonly name: Name; readonly params: Params<Name> };
}[Names];

export type Reply<Value> =
  | { readonly status: 'ok'; readonly value: Value }
  | { readonly status: 'superseded' }
  | { readonly status: 'error'; readonly message: string };

export type AnyReply = Reply<Result<QueryName>>;
