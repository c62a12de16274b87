import { NO_NODE, type Node } from '../analysis/heap-graph';
import { HeapSnapshot } from '../analysis/snapshot';
import type { CollectorObserver, Phase } from '../collectors/collector';
import { Worklist } from '../collectors/worklist';
import { restoreAll } from '../heap/checkpoint';
import { NO_ADDRESS, WORD_BYTES, type Address } from '../heap/values';
import type { CollectionRecord } from './report';
import type { Session } from './session';

/** What a collector reported, in terms of a snapshot's nodes. Addresses and sizes are in bytes. */
export type CollectorEvent =
  | { readonly type: 'phase'; readonly phase: Phase }
  /** It joined the worklist, from a node or else from one of the snapshot's roots; the other is -1. */
  | { readonly type: 'reach'; readonly node: Node; readonly from: Node; readonly root: number }
  | { readonly type: 'mark' | 'keep' | 'free'; readonly node: Node }
  /** A run of this many dead and free blocks became one free block. */
  | { readonly type: 'release'; readonly address: number; readonly size: number; readonly pieces: number };

const enum Code {
  Phase,
  Reach,
  Mark,
  Keep,
  Free,
  Release,
}

type Add = (code: Code, first: number, second?: number, third?: number) => void;

const PHASES: readonly Phase[] = ['mark', 'sweep', 'done'];
const EVENT_WORDS = 3;
const EVENTS_PER_BLOCK = 3;
const CODE_BITS = 3;

/**
 * One collection, to be looked at at leisure: the heap as it stood at the start, and each step that the real
 * collector then took. The session is put back afterwards, and the recording is valid until it next moves.
 */
export class CollectionRecording {
  readonly heap: HeapSnapshot;
  readonly record: CollectionRecord;
  private readonly log: Worklist;

  /** Without `collects` it is only the heap as it stands, with no events. With it, a collection must be pending. */
  constructor(
    private readonly session: Session,
    collects = true,
  ) {
    this.heap = new HeapSnapshot(session.vm);
    this.log = new Worklist(
      (this.heap.count + this.heap.freeBlocks.count + 1) * EVENTS_PER_BLOCK * EVENT_WORDS,
    );
    const add: Add = (code, first, second = 0, third = 0) => {
      this.log.push((first << CODE_BITS) | code);
      this.log.push(second);
      this.log.push(third);
    };
    this.record = collects ? this.rehearse(add, () => session.collect()) : standingRecord(session);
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

  get eventCount(): number {
    return this.log.length / EVENT_WORDS;
  }

  events(from: number, count: number): CollectorEvent[] {
    const events: CollectorEvent[] = [];
    const end = Math.min(from + count, this.eventCount);
    for (let index = from; index < end; index++) events.push(this.event(index));
    return events;
  }

  event(index: number): CollectorEvent {
    const head = this.log.at(index * EVENT_WORDS);
    const first = head >>> CODE_BITS;
    const second: number = this.log.at(index * EVENT_WORDS + 1);
    const third: number = this.log.at(index * EVENT_WORDS + 2);
    switch (head & ((1 << CODE_BITS) - 1)) {
      case Code.Phase:
        return { type: 'phase', phase: PHASES[first] };
      case Code.Reach:
        return { type: 'reach', node: first, from: second, root: third };
      case Code.Mark:
        return { type: 'mark', node: first };
      case Code.Keep:
        return { type: 'keep', node: first };
      case Code.Free:
        return { type: 'free', node: first };
      default:
        return { type: 'release', pieces: first, address: second * WORD_BYTES, size: third * WORD_BYTES };
    }
  }

  private rehearse<T>(add: Add, run: () => T): T {
    const { session } = this;
    // A collection neither allocates nor stores, so it leaves the record of those as it is.
    const rewind = restoreAll(session.checkpoint({ provenance: false }), session.heap.watched.checkpoint());
    session.collector.observer = this.recorder(add);
    const result = run();
    session.collector.observer = undefined;
    if (session.pending) session.collect();
    rewind();
    session.heap.seal();
    return result;
  }

  private recorder(add: Add): CollectorObserver {
    const { graph } = this.heap;
    const roots = new Map(graph.rootSlots.map((slot, root) => [slot, root]));
    const piecesIn = (from: Address, to: Address): number => {
      let pieces = 0;
      for (let block = from; block < to; block += graph.heap.sizeOf(block)) pieces++;
      return pieces;
    };
    return {
      phase: (phase) => add(Code.Phase, PHASES.indexOf(phase)),
      reached: (block, holder, slot) => {
        if (holder === NO_ADDRESS) add(Code.Reach, graph.nodeAt(block), NO_NODE, roots.get(slot));
        else add(Code.Reach, graph.nodeAt(block), graph.nodeAt(holder), -1);
      },
      marked: (block) => add(Code.Mark, graph.nodeAt(block)),
      kept: (block) => add(Code.Keep, graph.nodeAt(block)),
      freed: (block) => add(Code.Free, graph.nodeAt(block)),
      released: (from, to) => add(Code.Release, piecesIn(from, to), from, to - from),
    };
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
    location: session.locate(vm.site),
    step: vm.steps,
    ...sizes,
    pauseMs: 0,
  };
}
