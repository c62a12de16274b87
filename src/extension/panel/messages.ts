// Everything that passes between the heap view's page and its host. Types only: both sides import it.
// Messages travel as JSON, so they hold no Map, Infinity or NaN.
import type { CollectionRecord, SourceLocation } from '../../gc/execution';

export type { CollectionRecord, SourceLocation };

// State. The host keeps it, so a page that was hidden or reloaded picks up where it was.

export type RunStatus = 'running' | 'finished' | 'failed' | 'cancelled' | 'crashed';

export interface RunState {
  /** Differs from run to run. A request about an earlier run is superseded. */
  readonly id: number;
  readonly file: string;
  readonly status: RunStatus;
  /** So far. The records themselves are pulled with the `collections` query. */
  readonly collectionCount: number;
  /** Whether the script's text now differs from what ran. */
  readonly isOutOfDate?: boolean;
  /** Why a run failed or crashed. */
  readonly problem?: { readonly message: string; readonly location?: SourceLocation };
}

/** A moment in one collection: how many of the collector's events have happened. */
export type EventTime = number;

export interface Position {
  readonly collection: number;
  readonly time: EventTime;
}

/** Objects by their stable ids, so that a selection outlasts a change of collection. */
export interface Selection {
  /** The first is the one in focus. */
  readonly ids: readonly number[];
  /** Set when the editor's cursor chose them. `ids` may be only the first of the `total`. */
  readonly madeOn?: { readonly line: number; readonly total: number };
  /** A path to highlight, from the root down. */
  readonly pathIds?: readonly number[];
}

/** The graph's point (x, y) is drawn at (x * zoom + left, y * zoom + top). */
export interface Viewport {
  readonly left: number;
  readonly top: number;
  readonly zoom: number;
}

/** What outlasts a run of the same script. */
export interface Preferences {
  readonly speed: number;
  /** Absent until the user pans or zooms. */
  readonly graphViewport?: Viewport;
  /** The view in front, in each slot of the page that has several. */
  readonly stageTab?: string;
  readonly detailsTab?: string;
  readonly detailsOpen?: boolean;
  /** Percentages, for when the details are beside the stage and below it. */
  readonly detailsWidth?: number;
  readonly detailsHeight?: number;
}

export interface ViewState {
  readonly position: Position;
  readonly playing: boolean;
  readonly selection: Selection;
  readonly preferences: Preferences;
}

// Steps: the moments at which playback stops.

export type Phase = 'before' | 'mark' | 'sweep' | 'done';

export interface ObjectName {
  readonly id: number;
  readonly name: string;
}

export interface Step {
  readonly time: EventTime;
  readonly phase: Phase;
  readonly sentence: string;
  /** The id of the object it is about, when it is about one. */
  readonly subject?: number;
  /** Its top, next to be marked first. */
  readonly worklist: readonly ObjectName[];
  readonly worklistSize: number;
  /** Script objects so far. */
  readonly marked: number;
  readonly freed: number;
}

export interface Playback {
  readonly record: CollectionRecord;
  /** In time order, from time 0 to the end. */
  readonly steps: readonly Step[];
  /** Whether one step may cover many objects. */
  readonly batched: boolean;
}

/** The time by which each thing has happened to a block; absent if it never does. */
export interface Fate {
  readonly reached?: EventTime;
  readonly marked?: EventTime;
  readonly kept?: EventTime;
  readonly freed?: EventTime;
}

// The graph. Lengths are CSS pixels at zoom 1.

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Row {
  readonly name: string;
  readonly text: string;
  /** `undrawn` is a reference to an object that has no card; `note` is not a field. */
  readonly kind: 'value' | 'reference' | 'undrawn' | 'note';
}

export interface Card {
  readonly id: number;
  readonly role: 'object' | 'scope' | 'internal';
  readonly title: string;
  readonly subtitle: string;
  readonly rows: readonly Row[];
  readonly fate: Fate;
  readonly box: Box;
}

export interface RootGroup {
  readonly title: string;
  readonly rows: readonly Row[];
  readonly box: Box;
}

export interface Edge {
  readonly key: string;
  /** A card's id; absent for a root. */
  readonly from?: number;
  readonly to: number;
  readonly weak: boolean;
  /** When the collector first reached `to` along it; absent if it did so some other way, or never. */
  readonly followed?: EventTime;
  readonly points: readonly Point[];
}

export interface DeadRing {
  readonly ids: readonly number[];
  readonly outlines: readonly Box[];
}

export interface Scene {
  readonly width: number;
  readonly height: number;
  readonly headerHeight: number;
  readonly rowHeight: number;
  readonly rootGroups: readonly RootGroup[];
  readonly cards: readonly Card[];
  readonly edges: readonly Edge[];
  readonly rings: readonly DeadRing[];
  /** What the heap has and the picture lacks. `live` and `garbage` count script objects. */
  readonly undrawn: { readonly live: number; readonly garbage: number; readonly edges: number };
}

// Queries: the page pulls what it shows, and every result is bounded whatever the size of the heap.

export interface InCollection {
  readonly collection: number;
}

export interface MadeOnLine {
  readonly ids: readonly number[];
  readonly total: number;
}

/** Answered in the view worker, from the replay of one collection. */
export interface HeapQueries {
  madeOnLine: { params: InCollection & { readonly line: number }; result: MadeOnLine };
  playback: { params: InCollection; result: Playback };
  graph: { params: InCollection; result: Scene };
}

/** Answered by the host, from what it knows of the run. */
export interface RunQueries {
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

// Messages.

/** What the page asks the editor to do. */
export type EditorCommand =
  { readonly type: 'run' | 'cancel' } | { readonly type: 'reveal'; readonly location: SourceLocation };

export type PageMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'request'; readonly id: number; readonly run: number; readonly query: Query }
  | { readonly type: 'view'; readonly run: number; readonly view: ViewState }
  | { readonly type: 'command'; readonly command: EditorCommand };

export type HostMessage =
  /** Replaces all that the page holds: the answer to `ready`, and the start of a run. */
  | { readonly type: 'sync'; readonly run?: RunState; readonly view: ViewState }
  | { readonly type: 'run'; readonly run: RunState }
  | { readonly type: 'cursor'; readonly line: number }
  | { readonly type: 'reply'; readonly id: number; readonly reply: Reply<Result<QueryName>> };
