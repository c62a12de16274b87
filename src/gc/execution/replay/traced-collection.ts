import { NO_NODE, type ObjectGraph, Retention } from '../../../graph';
import type { ArenaLayout } from '../../analysis/arena/arena-layout';
import type { CollectorDescriptor } from '../../collectors/descriptor';
import type { CollectionRecord } from '../run/report';
import type { CollectorEvent } from './event-log';
import type { CollectionRecording } from './recording';
import { type BlockState, EARLIER, type EventTime, type Fate, type StepPhase } from './step';

/** How the collector first came to a node: from an object (never a part of one), from a root, or in an earlier pause. */
export interface Discovery {
  readonly holder: number;
  /** An index in `graph.roots` when there is no holder. */
  readonly root: number;
}

/** One collection, with the collector's events indexed by node. All that is drawn as its work is read here. */
export class TracedCollection {
  readonly record: CollectionRecord;
  readonly collector: CollectorDescriptor;
  readonly graph: ObjectGraph;
  readonly retention: Retention;
  readonly arena: ArenaLayout;
  /** Nodes that are not parts: those that can have a card. */
  readonly objectCount: number;
  /** The script's own, at the start. */
  readonly scriptObjects: number;
  private readonly times: Record<keyof Fate, Int32Array>;
  private readonly reachedFrom: Int32Array;
  private readonly reachedByRoot: Int32Array;
  /** In bytes; 0 for a node that is given no address. */
  private readonly destinations: Int32Array;
  private readonly forwarded: Int32Array;
  /** In the order that they started. */
  readonly phases: StepPhase[] = [];
  /** Whether it starts from what earlier pauses settled. */
  isResumed = false;

  constructor(readonly recording: CollectionRecording) {
    this.record = recording.record;
    this.collector = recording.collector;
    this.graph = recording.graph;
    this.retention = new Retention(this.graph);
    this.arena = recording.arena;
    const perNode = (): Int32Array => new Int32Array(this.graph.count);
    this.times = { reached: perNode(), scanned: perNode(), kept: perNode(), freed: perNode() };
    this.reachedFrom = perNode().fill(NO_NODE);
    this.reachedByRoot = perNode().fill(NO_NODE);
    [this.destinations, this.forwarded] = [perNode(), perNode()];
    recording.forEachStaleMark((node) => (this.times.reached[node] = this.times.scanned[node] = EARLIER));
    recording.forEachEarlierState((node, state) => {
      this.isResumed = true;
      this.times.reached[node] = EARLIER;
      if (state !== 'grey') this.times.scanned[node] = EARLIER;
      if (state === 'kept') this.times.kept[node] = EARLIER;
    });
    this.forEachEvent((event, time) => this.note(event, time));

    let objectCount = 0;
    let scriptObjects = 0;
    for (let node = 0; node < this.graph.count; node++) {
      const role = this.graph.role(node);
      if (role !== 'part') objectCount++;
      if (role === 'object') scriptObjects++;
    }
    this.scriptObjects = scriptObjects;
    this.objectCount = objectCount;
  }

  /** `time` is the moment just after the event. */
  forEachEvent(visit: (event: CollectorEvent, time: EventTime) => void): void {
    const { eventCount } = this.recording;
    for (let index = 0; index < eventCount; index++) visit(this.recording.event(index), index + 1);
  }

  isPart(node: number): boolean {
    return this.graph.role(node) === 'part';
  }

  isFreed(node: number): boolean {
    return this.times.freed[node] !== 0;
  }

  fate(node: number): Fate {
    const { reached, scanned, kept, freed } = this.times;
    return {
      reached: reached[node] || undefined,
      scanned: scanned[node] || undefined,
      kept: kept[node] || undefined,
      freed: freed[node] || undefined,
    };
  }

  progressAt(node: number, time: EventTime): BlockState {
    const { reached, scanned, kept, freed } = this.times;
    if (freed[node] !== 0 && freed[node] <= time) return 'freed';
    if (kept[node] !== 0 && kept[node] <= time) return 'kept';
    if (scanned[node] !== 0 && scanned[node] <= time) return 'black';
    const isWaiting = reached[node] !== 0 && reached[node] <= time;
    if (this.collector.method === 'counting') return isWaiting ? 'zero' : 'counted';
    return isWaiting ? 'grey' : 'white';
  }

  /** Of the old generation, in a collection that leaves that alone. */
  isPassedOver(node: number): boolean {
    return this.record.kind === 'minor' && this.times.kept[node] === EARLIER;
  }

  /** When it got its forwarding address. */
  forwardedAt(node: number): EventTime | undefined {
    return this.forwarded[node] || undefined;
  }

  /** Where a moving collector puts a survivor. */
  destination(node: number): number | undefined {
    return this.destinations[node] || undefined;
  }

  discovery(node: number): Discovery {
    let holder = this.reachedFrom[node];
    while (holder !== NO_NODE && this.isPart(holder)) {
      node = holder;
      holder = this.reachedFrom[node];
      // A remembered slot, or one that a barrier saw, is in a part that nothing reached in this pause.
      if (holder === NO_NODE && this.reachedByRoot[node] === NO_NODE) holder = this.graph.owner(node);
    }
    return { holder, root: holder === NO_NODE ? this.reachedByRoot[node] : NO_NODE };
  }

  private note(event: CollectorEvent, time: EventTime): void {
    switch (event.type) {
      case 'phase':
        this.phases.push(event.phase);
        if (event.phase === 'flip')
          this.destinations.forEach((to, node) => to !== 0 && (this.times.kept[node] = time));
        break;
      case 'reach':
      case 'barrier':
        this.times.reached[event.node] = time;
        this.reachedFrom[event.node] = event.from;
        this.reachedByRoot[event.node] = event.type === 'reach' ? event.root : NO_NODE;
        break;
      case 'forward':
      case 'move':
        this.destinations[event.node] = event.address;
        this.forwarded[event.node] ||= time;
        if (this.phases.at(-1) === 'move') this.times.kept[event.node] = time;
        break;
      case 'scan':
        this.times.scanned[event.node] = time;
        break;
      case 'keep':
        this.times.kept[event.node] = time;
        break;
      case 'free':
        this.times.freed[event.node] = time;
    }
  }
}
