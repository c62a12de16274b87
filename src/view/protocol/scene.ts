// The picture of the object graph. Lengths are CSS pixels at zoom 1.
import type { CollectorDescriptor, EventTime, Fate } from '../../gc/execution/replay';
import type { CollectionRecord } from '../../gc/execution/run';
import type { SourceLocation } from '../../text';
import type { Traits } from './collectors';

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
/** What is shown of an object that no collector has given a state: between statements, or in a bare graph. */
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
  /** `reached` counts those that anything has happened to, and `passed` those that are scanned, kept or freed. */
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

export interface SceneEdge {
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
  /** Both are absent for a bare graph. */
  readonly collector?: CollectorDescriptor;
  readonly kind?: CollectionRecord['kind'];
  readonly width: number;
  readonly height: number;
  readonly headerHeight: number;
  readonly rowHeight: number;
  readonly rootGroups: readonly RootGroup[];
  readonly cards: readonly Card[];
  readonly groups: readonly Group[];
  readonly edges: readonly SceneEdge[];
  readonly cycles: readonly DeadCycle[];
  /** References that a dense graph has no room for. */
  readonly undrawnEdges: number;
  /** Whether the cards have standings, and not a collector's states. */
  readonly hasStandings?: boolean;
}
