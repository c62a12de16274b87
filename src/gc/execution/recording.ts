import type { Node } from '../analysis/heap-graph';
import { HeapSnapshot } from '../analysis/snapshot';
import type { Colour } from '../collectors/collector';
import { RefCount } from '../collectors/refcount';
import { restoreAll } from '../heap/checkpoint';
import { NO_ADDRESS, WORD_BYTES, type Site } from '../heap/values';
import type { SourceLocation } from '../vm/source-file';
import { EventLog, recorder, type CollectorEvent, type EventSink } from './event-log';
import type { CollectorName } from './options';
import type { CollectionRecord } from './report';
import type { Session } from './session';

/** The collector's own view of the arena at one moment. Addresses are bytes. */
export interface CollectorState {
  /** Those that are in use, such as `scan` and `free`. */
  readonly pointers: readonly { readonly name: string; readonly address: number }[];
  readonly spaces: readonly { readonly name: string; readonly from: number; readonly to: number }[];
}

const EVENTS_PER_BLOCK = 3;

/**
 * One pause of the collector, to be looked at at leisure: the heap as it stood at the start, and each step that
 * the real collector then took. The session is put back afterwards, and the recording is valid until it next moves.
 */
export class CollectionRecording {
  readonly heap: HeapSnapshot;
  readonly record: CollectionRecord;
  readonly collector: CollectorName;
  /** Under reference counting, each node's count at the start. */
  readonly counts: Int32Array | undefined;
  /** The nodes that the collector had note of at the start, such as the remembered set, by the name of the list. */
  readonly lists: Readonly<Record<string, readonly Node[]>>;
  /** If a fault made this pause damage the heap, what the verifier said. */
  damage: string | undefined;
  private readonly log: EventLog;

  /** Without `collects` it is only the heap as it stands, with no events. With it, a collection must be pending. */
  constructor(
    private readonly session: Session,
    collects = true,
  ) {
    const heap = (this.heap = new HeapSnapshot(session.vm));
    this.collector = session.options.collector;
    this.counts = this.readCounts();
    const lists = Object.entries(session.collector.lists());
    this.lists = Object.fromEntries(
      lists.map(([name, blocks]) => [name, blocks.map((block) => heap.graph.nodeAt(block))]),
    );
    this.log = new EventLog((heap.count + heap.freeBlocks.count + 1) * EVENTS_PER_BLOCK);
    const collect = (): CollectionRecord => {
      const record = session.collect();
      this.damage = session.halt?.message;
      return record;
    };
    this.record = collects ? this.rehearse(this.log.add, collect) : standingRecord(session);
  }

  /** Runs the real collector until it has reported `time` events, lets `read` look, and puts the session back. */
  at<T>(time: number, read: () => T): T {
    let events = 0;
    return this.rehearse(
      () => events++,
      () => {
        while (events < time && this.session.pending) this.session.stepCollector(1);
        return read();
      },
    );
  }

  stateAt(time: number): CollectorState {
    const { collector } = this.session;
    const read = (): CollectorState => ({
      pointers: Object.entries(collector.pointers())
        .filter(([, address]) => address !== NO_ADDRESS)
        .map(([name, address]) => ({ name, address: address * WORD_BYTES })),
      spaces: collector
        .spaces()
        .map(({ name, from, to }) => ({ name, from: from * WORD_BYTES, to: to * WORD_BYTES })),
    });
    return time === 0 ? read() : this.at(time, read);
  }

  /** What earlier pauses had settled when this one started. */
  forEachColour(visit: (node: Node, colour: Colour) => void): void {
    const { graph } = this.heap;
    this.session.collector.forEachColour(this.record.kind, (block, colour) =>
      visit(graph.nodeAt(block), colour),
    );
  }

  locate(site: Site): SourceLocation {
    return this.session.locate(site);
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

  private readCounts(): Int32Array | undefined {
    const { collector, pending } = this.session;
    if (!(collector instanceof RefCount)) return undefined;
    const rewind = collector.checkpoint();
    if (!pending) collector.prepare();
    const counts = this.heap.graph.addresses.map((block) => collector.countOf(block));
    rewind();
    return counts;
  }

  private rehearse<T>(add: EventSink, run: () => T): T {
    const { session, heap } = this;
    // A collection neither allocates nor stores, so the record of those changes only if blocks move.
    const saved = session.checkpoint({ provenance: session.heap.mayMove });
    const rewind = restoreAll(saved, session.heap.watched.checkpoint());
    session.collector.observer = recorder(
      heap.graph,
      (from, to) => heap.blocksBetween(from * WORD_BYTES, to * WORD_BYTES),
      add,
    );
    const result = run();
    session.collector.observer = undefined;
    if (session.pending) session.collect();
    rewind();
    session.heap.seal();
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
    liveBytes: heap.usedWords * WORD_BYTES,
  };
  return {
    index: 0,
    reason: 'explicit',
    kind: session.collector.isMidCycle ? 'slice' : 'full',
    location: session.locate(vm.site),
    step: vm.steps,
    ...sizes,
    pauseMs: 0,
  };
}
