import { NO_NODE } from '../../analysis/heap-graph';
import type { HeapSnapshot } from '../../analysis/snapshot';
import type { CollectionRecording, CollectorEvent } from '../recording';
import type { CollectionRecord } from '../report';
import type { EventTime, Fate } from './step';

/** How the collector first came to a node: from an object (never a part of one) or from a root. */
export interface Discovery {
  readonly holder: number;
  /** An index in `heap.roots` when there is no holder. */
  readonly root: number;
}

/** One collection, with the collector's events indexed by node. All that is drawn as its work is read here. */
export class TracedCollection {
  readonly record: CollectionRecord;
  readonly heap: HeapSnapshot;
  /** Nodes that are not parts: those that can have a card. */
  readonly objectCount: number;
  private readonly times: Record<keyof Fate, Int32Array>;
  private readonly reachedFrom: Int32Array;
  private readonly reachedByRoot: Int32Array;

  constructor(private readonly recording: CollectionRecording) {
    this.record = recording.record;
    this.heap = recording.heap;
    const perNode = (): Int32Array => new Int32Array(this.heap.count);
    this.times = { reached: perNode(), marked: perNode(), kept: perNode(), freed: perNode() };
    this.reachedFrom = perNode().fill(NO_NODE);
    this.reachedByRoot = perNode().fill(NO_NODE);
    this.forEachEvent((event, time) => this.note(event, time));

    let objectCount = 0;
    for (let node = 0; node < this.heap.count; node++) if (!this.isPart(node)) objectCount++;
    this.objectCount = objectCount;
  }

  /** `time` is the moment just after the event. */
  forEachEvent(visit: (event: CollectorEvent, time: EventTime) => void): void {
    const { eventCount } = this.recording;
    for (let index = 0; index < eventCount; index++) visit(this.recording.event(index), index + 1);
  }

  isPart(node: number): boolean {
    return this.heap.role(node) === 'part';
  }

  isFreed(node: number): boolean {
    return this.times.freed[node] !== 0;
  }

  fate(node: number): Fate {
    const { reached, marked, kept, freed } = this.times;
    return {
      reached: reached[node] || undefined,
      marked: marked[node] || undefined,
      kept: kept[node] || undefined,
      freed: freed[node] || undefined,
    };
  }

  discovery(node: number): Discovery {
    let holder = this.reachedFrom[node];
    while (holder !== NO_NODE && this.isPart(holder)) {
      node = holder;
      holder = this.reachedFrom[node];
    }
    return { holder, root: holder === NO_NODE ? this.reachedByRoot[node] : NO_NODE };
  }

  private note(event: CollectorEvent, time: EventTime): void {
    switch (event.type) {
      case 'reach':
        this.times.reached[event.node] = time;
        this.reachedFrom[event.node] = event.from;
        this.reachedByRoot[event.node] = event.root;
        break;
      case 'mark':
        this.times.marked[event.node] = time;
        break;
      case 'keep':
        this.times.kept[event.node] = time;
        break;
      case 'free':
        this.times.freed[event.node] = time;
    }
  }
}
