import type { Node, ObjectGraph, Retention } from '../graph';
import type { Change, EdgeMark, EventTime, Fate, Scene, Standing, Step, Traits } from './protocol';

/** What the view is given of one heap: a graph, and whichever extras its source has. */
export interface ShownHeap {
  readonly graph: ObjectGraph;
  readonly retention: Retention;
  readonly sources?: SourceTexts;
  /** In bytes. */
  readonly addressOf?: (node: Node) => number;
  readonly collection?: CollectorWork;
  /** Set when the heap is that of a program stopped between two statements. */
  readonly stop?: LatestChanges;
}

/** The program that made the heap. */
export interface SourceTexts {
  /** The name of the file that was run. */
  readonly script: string;
  textOf(file: string): string;
}

/** What a collector did to each node in one pause, and what it knew of it. */
export interface CollectorWork {
  readonly collector: Scene['collector'];
  readonly kind: Scene['kind'];
  /** How many objects survive, if the pause keeps exactly those that are reachable. */
  readonly survivors: number | undefined;
  /** The stores that the write barrier acted on, oldest first. */
  readonly shadings: readonly { readonly node: Node; readonly holder: Node }[];
  /** Under reference counting: by node, 1 for the garbage that will never be freed. */
  readonly leaks: Uint8Array | undefined;
  /** Near `around`, each object has a step of its own. */
  steps(around: EventTime | undefined): readonly Step[];
  fate(node: Node): Fate;
  /** The object that the collector first reached it from, or else the number of the root. */
  discovery(node: Node): { readonly holder: Node; readonly root: number };
  /** `times` are those of the steps. */
  traitsOf(nodes: readonly Node[], times: readonly EventTime[]): Traits[];
  markOf(holder: Node, target: Node): EdgeMark | undefined;
  /** If it is unreachable and yet this pause takes it for alive, the reason. */
  whySpared(node: Node): string | undefined;
  /** Whether it was found dead in an earlier pause, and waits for the lazy sweep. */
  isCondemned(node: Node): boolean;
}

/** What the program has done since it last stopped. */
export interface LatestChanges {
  changedIds(perChange?: number): number[];
  changeOf(node: Node): Change | undefined;
}

/** Whether no collector is at work on it, so that its objects have standings and not a collector's states. */
export function isAtRest({ collection, stop }: ShownHeap): boolean {
  return collection === undefined || stop !== undefined;
}

export function standingOf({ retention, stop }: ShownHeap, node: Node): Standing {
  return stop?.changeOf(node) ?? (retention.isReachable(node) ? 'live' : 'garbage');
}

export function isSpared({ collection }: ShownHeap, node: Node): boolean {
  return collection?.whySpared(node) !== undefined;
}

/** A heap with no collection has one moment, at time 0. */
export function stepTimes({ collection }: ShownHeap, around: EventTime | undefined): EventTime[] {
  return collection?.steps(around).map(({ time }) => time) ?? [0];
}
