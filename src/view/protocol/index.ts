// Everything that passes between the heap view's page and its host. Types only: both sides import it.
// Messages travel as JSON, so they hold no Map, Infinity or NaN.
import type { Changes } from '../../gc/execution/debug';
import type { EventTime, Fate, ObjectName, Phase, Playback, Retained, Step } from '../../gc/execution/replay';
import type {
  CollectionRecord,
  CollectorName,
  Evidence,
  FindingCode,
  Severity,
  SourceLocation,
} from '../../gc/execution/run';
import type { ComparisonState, Setup, Totals, Traits } from './collectors';
import type { ArenaExtent, MemoryFrame, MemoryRange, MemoryZoom, TimelineChart } from './memory';

export type * from './collectors';
export type * from './memory';
export type {
  Changes,
  CollectionRecord,
  CollectorName,
  EventTime,
  Fate,
  ObjectName,
  Phase,
  Playback,
  SourceLocation,
  Step,
};

// State. The host keeps it, so a page that was hidden or reloaded picks up where it was.

export type RunStatus = 'running' | 'finished' | 'failed' | 'cancelled' | 'crashed';

export type Line = Pick<SourceLocation, 'file' | 'line'>;

/** The stop that a stop's changes are counted from. */
export interface Cause extends Line {
  /** Whether that line alone has run since. */
  readonly isSingleStep: boolean;
}

export interface ShownStop {
  /** Numbers the heap at this stop. Queries and the position give it in place of a collection's index. */
  readonly index: number;
  /** Between statements, inside the collector, or after a collection that the user asked for. */
  readonly kind: 'script' | 'collector' | 'collected';
  readonly location: SourceLocation;
  readonly description: string;
  readonly cause?: Cause;
  /** Inside the collector: near this time each object has a step of its own. */
  readonly around?: EventTime;
}

export interface DebugState {
  readonly activity: 'paused' | 'running' | 'ended';
  /** The last one. */
  readonly stop: ShownStop;
}

export interface RunState {
  /** Differs from run to run. A request about an earlier run is superseded. */
  readonly id: number;
  readonly file: string;
  readonly status: RunStatus;
  /** Absent until the script's directive has been read. */
  readonly setup?: Setup;
  /** So far. The records themselves are pulled with the `collections` query. */
  readonly collectionCount: number;
  /** Whether the text of the script, or of a file that it loaded, now differs from what ran. */
  readonly isOutOfDate?: boolean;
  /** Absent until the script has ended. They are pulled with the `findings` query. */
  readonly findingCount?: number;
  /** Why a run failed or crashed. */
  readonly problem?: { readonly message: string; readonly location?: SourceLocation };
  /** Set when the run is the debugger's. It then has one heap on show, and no list of collections. */
  readonly debug?: DebugState;
}

export interface Position {
  readonly collection: number;
  readonly time: EventTime;
}

/** Objects by their stable ids, so that a selection outlasts a change of collection. */
export interface Selection {
  /** The first is the one in focus. */
  readonly ids: readonly number[];
  /** Set when the editor's cursor chose them. `ids` may be only the first of the `total`. */
  readonly madeOn?: Line & { readonly total: number };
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
  /** The user chose Fit, so each scene is shown whole, however small. */
  readonly graphFitted?: boolean;
  readonly graphFolds?: Folds;
  /** Absent while the memory map fits the whole arena. */
  readonly memoryZoom?: MemoryZoom;
  readonly timelineCollapsed?: boolean;
  /** The view in front, in each slot of the page that has several. */
  readonly stageTab?: string;
  readonly detailsTab?: string;
  readonly summaryBy?: Grouping;
  readonly summaryOrder?: SummaryOrder;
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
  /** A `note` is not a field; `earlier` and `more` turn the pages of a card with many. */
  readonly kind: 'value' | 'reference' | 'false-pointer' | 'note' | 'earlier' | 'more';
}

export type Change = 'allocated' | 'changed' | 'unreachable';
/** What is shown of an object between statements, where no collector has given it a state. */
export type Standing = Change | 'live' | 'garbage';

export interface Card {
  readonly id: number;
  readonly role: 'object' | 'scope' | 'internal';
  readonly title: string;
  readonly subtitle: string;
  readonly rows: readonly Row[];
  readonly fate: Fate;
  readonly traits: Traits;
  readonly standing?: Standing;
  /** Where it was made. */
  readonly location?: SourceLocation;
  /** How many objects folding it would hide. */
  readonly descendants: number;
  readonly box: Box;
}

/** A running total, at each step that adds to it. */
export type Tally = readonly (readonly [EventTime, number])[];

/** Objects that have no cards of their own. Every object is on one card or in one group. */
export interface Group {
  /** Negative, unlike a card's. */
  readonly id: number;
  readonly title: string;
  readonly rows: readonly Row[];
  /** All its members, and the script objects among them, which are those that `progress` counts. */
  readonly size: number;
  readonly objects: number;
  /** The card that it hangs from. */
  readonly parent?: number;
  /** The members that get cards when it is opened. */
  readonly firstIds: readonly number[];
  /** The members that the query watches or a step is about. */
  readonly watchedIds: readonly number[];
  /** `reached` counts those that anything has happened to, and `passed` those that are marked, kept or freed. */
  readonly progress: Record<keyof Fate | 'passed', Tally>;
  /** How many of `objects` are garbage that counting will never free. */
  readonly leaked: number;
  /** Its first member's. */
  readonly fate: Fate;
  readonly standing?: Standing;
  readonly box: Box;
}

/** What the user has opened and folded, by id. */
export interface Folds {
  /** Taken out of their groups. */
  readonly opened?: readonly number[];
  /** Cards with all that hangs from them folded away. */
  readonly folded?: readonly number[];
  /** Shown whatever is folded, the first with its path from a root. */
  readonly revealed?: readonly number[];
  readonly fieldPages?: readonly (readonly [id: number, page: number])[];
}

export interface SearchResult {
  readonly count: number;
  /** Which match `id` is. */
  readonly index: number;
  readonly id?: number;
}

export interface RootGroup {
  readonly title: string;
  readonly rows: readonly Row[];
  readonly box: Box;
}

/** What makes a reference special to its collector. */
export interface EdgeMark {
  readonly kind: 'false-pointer' | 'barrier' | 'remembered';
  readonly from: EventTime;
  /** The store that the barrier saw has since been overwritten. */
  readonly isGone?: boolean;
}

export interface Edge {
  readonly key: string;
  /** A card's or a group's id; absent for a root. */
  readonly from?: number;
  readonly to: number;
  readonly weak: boolean;
  /** When the collector first reached `to` along it; absent if it did so some other way, or never. */
  readonly followed?: EventTime;
  readonly mark?: EdgeMark;
  readonly points: readonly Point[];
}

export interface DeadCycle {
  readonly ids: readonly number[];
  readonly outlines: readonly Box[];
}

export interface Scene {
  readonly collector: CollectorName;
  readonly kind: CollectionRecord['kind'];
  readonly width: number;
  readonly height: number;
  readonly headerHeight: number;
  readonly rowHeight: number;
  readonly rootGroups: readonly RootGroup[];
  readonly cards: readonly Card[];
  readonly groups: readonly Group[];
  readonly edges: readonly Edge[];
  readonly cycles: readonly DeadCycle[];
  /** References that a dense graph has no room for. */
  readonly undrawnEdges: number;
  /** Whether the cards have standings, and not a collector's states. */
  readonly isBetweenStatements?: boolean;
}

// The inspector. Sizes and addresses are bytes.

/** At most `size` items of a longer list. */
export interface Page<Item> {
  readonly total: number;
  readonly size: number;
  readonly items: readonly Item[];
}

export interface ObjectDetails extends ObjectName {
  readonly type: string;
  readonly fate: Fate;
  readonly traits: Traits;
  readonly standing?: Standing;
  readonly address: number;
  readonly bytes: number;
  /** With its strings and backing stores. */
  readonly bytesWithParts: number;
  readonly allocatedAt?: SourceLocation;
}

export type Inspected = ObjectDetails | { readonly absent: 'unborn' | 'freed' };

export interface FieldLine {
  readonly name: string;
  readonly text: string;
  /** The id of the object that it holds. */
  readonly target?: number;
  readonly weak: boolean;
}

export interface Referrer {
  /** Absent for a root. */
  readonly holder?: ObjectName;
  readonly name: string;
  readonly weak: boolean;
  /** Whether the holder is garbage. */
  readonly dead: boolean;
  readonly storedAt?: SourceLocation;
}

export interface PathLink {
  readonly name: string;
  readonly target: ObjectName;
  readonly storedAt?: SourceLocation;
}

export type Liveness =
  /** With `isSpared`, this collection has no way to tell that it is unreachable. */
  | { readonly alive: false; readonly reason: string; readonly isSpared?: boolean }
  | {
      readonly alive: true;
      readonly retained: Retained;
      /** What sort of root the path starts at. */
      readonly root: string;
      /** From the root. `omitted` more belong after the first half. */
      readonly links: readonly PathLink[];
      readonly omitted: number;
    };

// The summary.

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

export interface Retainer extends ObjectName, Retained {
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
  readonly retainers: readonly Retainer[];
}

// Queries: the page pulls what it shows, and every result is bounded whatever the size of the heap.

export interface InCollection {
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

/** Answered in the view worker, from the replay of one collection. */
export interface HeapQueries {
  arena: { params: InCollection & { readonly id?: number }; result: ArenaExtent };
  memory: { params: Position & { readonly range: MemoryRange }; result: MemoryFrame };
  madeOnLine: { params: InCollection & Line; result: MadeOnLine };
  playback: { params: InPlayback; result: ShownPlayback };
  inspect: { params: OfObject & InPlayback; result: Inspected };
  liveness: { params: OfObject; result: Liveness };
  fields: { params: PageOfObject; result: Page<FieldLine> };
  referrers: { params: PageOfObject; result: Page<Referrer> };
  /** Null if a query about another collection came before it was done. */
  summary: { params: SummaryParams; result: Summary | null };
  graph: {
    params: InPlayback & { readonly folds?: Folds; readonly watched?: readonly number[] };
    result: Scene;
  };
  search: { params: InCollection & { readonly text: string; readonly index: number }; result: SearchResult };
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

// Messages.

export type Motion = 'continue' | 'pause' | 'stepOver' | 'stepInto' | 'stepOut' | 'stepBack';

/** What the page asks the editor to do. */
export type EditorCommand =
  | { readonly type: 'run' | 'cancel' | 'debug' | 'compare' }
  /** Runs the script again. Without a name, under its own collector. */
  | { readonly type: 'useCollector'; readonly collector?: CollectorName }
  | { readonly type: 'step'; readonly motion: Motion }
  | { readonly type: 'reveal'; readonly location: SourceLocation };

export type PageMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'request'; readonly id: number; readonly run: number; readonly query: Query }
  | { readonly type: 'view'; readonly run: number; readonly view: ViewState }
  /** The user has moved within the collection that the debugger is in. */
  | { readonly type: 'seek'; readonly run: number; readonly position: Position }
  | { readonly type: 'showComparison'; readonly isOpen: boolean }
  | { readonly type: 'command'; readonly command: EditorCommand };

export type HostMessage =
  /** Replaces all that the page holds: the answer to `ready`, and the start of a run. */
  | {
      readonly type: 'sync';
      readonly run?: RunState;
      readonly view: ViewState;
      readonly comparison?: ComparisonState;
    }
  | { readonly type: 'comparison'; readonly comparison?: ComparisonState }
  | { readonly type: 'run'; readonly run: RunState }
  /** The debugger has moved. Unlike `sync`, it leaves the last picture up until the next is ready. */
  | { readonly type: 'stop'; readonly run: RunState; readonly position: Position; readonly playing: boolean }
  | { readonly type: 'select'; readonly id: number }
  | { readonly type: 'cursor'; readonly line: Line }
  | { readonly type: 'reply'; readonly id: number; readonly reply: Reply<Result<QueryName>> };
