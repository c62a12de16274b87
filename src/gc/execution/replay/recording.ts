import type { Node } from '../../../graph';
import { lineName, type SourceLocation } from '../../../text';
import { ArenaGraph } from '../../analysis/arena/arena-graph';
import { ArenaLayout } from '../../analysis/arena/arena-layout';
import type { BlockLists, EarlierState } from '../../collectors/collector';
import type { CollectorDescriptor, SpaceRole } from '../../collectors/descriptor';
import { PHASES, type Phase } from '../../collectors/observer';
import { restoreAll } from '../../heap/checkpoint';
import { NO_ADDRESS, WORD_BYTES, type Site } from '../../heap/values';
import { Pause } from '../../vm/interpreter/pause';
import type { CollectionRecord } from '../run/report';
import type { Session } from '../run/session';
import { EventLog, recorder, type CollectorEvent, type EventSink } from './event-log';

/** The collector's own view of the arena at one moment. Addresses are bytes. */
export interface CollectorState {
  /** Those that are in use, such as `scan` and `free`. */
  readonly pointers: readonly { readonly name: string; readonly address: number }[];
  readonly spaces: readonly { readonly role: SpaceRole; readonly from: number; readonly to: number }[];
  /** Allocation stops here. What is above is kept for a copy. */
  readonly ceiling: number;
}

export type BarrierEvent = Extract<CollectorEvent, { type: 'barrier' }>;

const EVENTS_PER_BLOCK = 3;

/**
 * One pause of the collector, to be looked at at leisure: the heap as it stood at the start, and each step that
 * the real collector then took. The session is put back afterwards, and the recording is valid until it next moves.
 */
export class CollectionRecording {
  readonly graph: ArenaGraph;
  readonly arena: ArenaLayout;
  readonly record: CollectionRecord;
  readonly collector: CollectorDescriptor;
  /** Under reference counting, each node's count at the start. */
  readonly counts: Int32Array | undefined;
  /** The nodes that the collector had note of at the start, such as the remembered set. */
  readonly lists: Readonly<Partial<Record<keyof BlockLists, readonly Node[]>>>;
  /** If a fault made this pause damage the heap, what the verifier said. */
  damage: string | undefined;
  /** As the collector announced each phase of this pause. */
  readonly phaseStates = new Map<Phase, CollectorState>();
  private readonly log: EventLog;

  /** Without `collects` it is only the heap as it stands, with no events. With it, a collection must be pending. */
  constructor(
    private readonly session: Session,
    private readonly collects = true,
  ) {
    const graph = (this.graph = new ArenaGraph(session.vm, session.heap.hasRawRoots));
    const arena = (this.arena = new ArenaLayout(session.heap, graph.addresses));
    this.collector = session.descriptor;
    this.counts = this.readCounts();
    const lists = Object.entries(session.collector.lists());
    this.lists = Object.fromEntries(
      lists.map(([name, blocks]) => [name, blocks.map((block) => graph.nodeAt(block))]),
    );
    this.log = new EventLog((graph.count + arena.freeBlocks.count + 1) * EVENTS_PER_BLOCK);
    const collect = (): CollectionRecord => {
      const record = session.collect();
      this.damage = session.halt?.message;
      return record;
    };
    const add: EventSink = (type, first, second, third) => {
      if (type === 'phase') this.phaseStates.set(PHASES[first], this.readState());
      this.log.add(type, first, second, third);
    };
    this.record = collects ? this.rehearse(add, collect) : standingRecord(session);
  }

  /**
   * Runs the real collector until it has reported `time` events, lets `read` look, and puts the session back.
   * One unit of its work may report several, so `read` is told how many there have been.
   */
  at<T>(time: number, read: (events: number) => T): T {
    let events = 0;
    return this.rehearse(
      () => events++,
      () => {
        while (events < time && this.session.pending) this.session.stepCollector(1);
        return read(events);
      },
    );
  }

  stateAt(time: number): CollectorState {
    return time === 0 ? this.readState() : this.at(time, () => this.readState());
  }

  /** What earlier pauses had settled when this one started. */
  forEachEarlierState(visit: (node: Node, state: EarlierState) => void): void {
    const { graph } = this;
    this.session.collector.forEachEarlierState(this.record.kind, (block, state) =>
      visit(graph.nodeAt(block), state),
    );
  }

  /** The nodes whose marks a fault left on after the last collection. */
  forEachStaleMark(visit: (node: Node) => void): void {
    const { heap, options, collector } = this.session;
    if (!options.fault || collector.isMidCycle) return;
    this.graph.addresses.forEach((block, node) => heap.marks.has(block) && visit(node));
  }

  /** What the write barrier has done since the last pause. Only the next one reports it, so that is rehearsed. */
  barrierHits(): BarrierEvent[] {
    const { session } = this;
    if (!session.collector.isMidCycle) return [];
    let { log } = this;
    if (!this.collects && this.lists.shaded?.length) {
      log = new EventLog(1);
      this.rehearse(log.add, () => {
        if (!session.pending) session.reachSafepoint(Pause.Safepoint, 0);
        session.stepCollector(1);
      });
    }
    const barrierHits: BarrierEvent[] = [];
    // They come right after the opening of the first phase.
    for (let index = 1; index < log.length; index++) {
      const event = log.at(index);
      if (event.type !== 'barrier') break;
      barrierHits.push(event);
    }
    return barrierHits;
  }

  locate(site: Site): SourceLocation {
    return this.session.locate(site);
  }

  /** The name of the file that was run. */
  get scriptName(): string {
    return this.session.file.name;
  }

  get eventCount(): number {
    return this.log.length;
  }

  events(from: number, count: number): CollectorEvent[] {
    const length = Math.min(count, this.eventCount - from);
    return Array.from({ length }, (_, i) => this.event(from + i));
  }

  event(index: number): CollectorEvent {
    return this.log.at(index);
  }

  private readState(): CollectorState {
    const { collector, heap } = this.session;
    return {
      pointers: Object.entries(collector.pointers())
        .filter(([, address]) => address !== NO_ADDRESS)
        .map(([name, address]) => ({ name, address: heap.byteAddress(address) })),
      spaces: collector
        .spaces()
        .map(({ role, from, to }) => ({ role, from: heap.byteAddress(from), to: heap.byteAddress(to) })),
      ceiling: heap.byteAddress(heap.allocator.ceiling),
    };
  }

  private readCounts(): Int32Array | undefined {
    const { collector, pending } = this.session;
    if (this.collector.method !== 'counting') return undefined;
    const rewind = collector.checkpoint();
    if (!pending) collector.prepare();
    const counts = this.graph.addresses.map((block) => collector.countOf(block));
    rewind?.();
    return counts;
  }

  private rehearse<T>(add: EventSink, run: () => T): T {
    const { session, graph, arena } = this;
    // A collection neither allocates nor stores, so the record of those changes only if blocks move.
    const saved = session.checkpoint({ provenance: session.heap.mover !== undefined });
    const rewind = restoreAll(saved, session.heap.instruments.watched.checkpoint());
    session.collector.observer = recorder(session.heap, graph, arena, add);
    const result = run();
    session.collector.observer = undefined;
    if (session.pending) session.collect();
    rewind();
    session.heap.allocator.seal();
    return result;
  }
}

/** As for a collection that changed nothing. */
function standingRecord(session: Session): CollectionRecord {
  const { heap, vm } = session;
  const sizes = {
    marked: heap.scriptObjects,
    freed: 0,
    freedBytes: 0,
    liveBytes: heap.allocator.usedWords * WORD_BYTES,
  };
  return {
    index: 0,
    reason: 'explicit',
    kind: session.collector.isMidCycle ? 'slice' : 'full',
    location: session.locate(vm.site),
    where: lineName(session.locate(vm.site), session.file.name),
    step: vm.steps,
    ...sizes,
    pauseMs: 0,
  };
}
