// What the page shows and where the user is in it. The host keeps it, so a page that was hidden picks up where it was.
import type { EventTime } from '../../gc/execution/replay';
import type { SourceLocation } from '../../text';
import type { Setup } from './collectors';
import type { MemoryZoom } from './memory';
import type { Folds } from './scene';
import type { Grouping, SummaryOrder } from './summary';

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
  readonly kind: 'run';
  readonly id: number;
  readonly file: string;
  readonly status: 'running' | 'finished' | 'failed' | 'cancelled' | 'crashed';
  /** Set if the run went on after the script's last collection, to confirm its findings. */
  readonly hasEnded?: boolean;
  /** Absent until the script's directive has been read. */
  readonly setup?: Setup;
  /** So far. The records themselves are pulled with the `collections` query. */
  readonly collectionCount: number;
  /** Whether the text of the script, or of a file that it loaded, now differs from what ran. */
  readonly isOutOfDate?: boolean;
  /** Absent until the run is over. They are pulled with the `findings` query. */
  readonly findingCount?: number;
  /** Why a run failed or crashed. */
  readonly problem?: { readonly message: string; readonly location?: SourceLocation };
  /** Set when the run is the debugger's. It then has one heap on show, and no list of collections. */
  readonly debug?: DebugState;
}

/** A bare object graph has one heap, and no script, collector or playback. */
export interface GraphState {
  readonly kind: 'graph';
  readonly id: number;
  readonly name: string;
}

/** What is on show. Each source has an `id` of its own, and a message about an earlier source is ignored. */
export type SourceState = RunState | GraphState;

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
