import { NO_NODE, type Node } from '../../../graph';
import type { ArenaGraph } from '../../analysis/arena/arena-graph';
import type { ArenaLayout } from '../../analysis/arena/arena-layout';
import { Worklist } from '../../collectors/components/worklist';
import { PHASES, type CollectorObserver, type Phase } from '../../collectors/observer';
import type { Heap } from '../../heap/heap';
import { NO_ADDRESS, type Site } from '../../heap/values';

/** What a collector reported, in terms of a graph's nodes. Addresses and sizes are in bytes. */
export type CollectorEvent =
  | { readonly type: 'phase'; readonly phase: Phase }
  /** It joined the worklist, from a node or else from one of the graph's roots; the other is -1. */
  | { readonly type: 'reach'; readonly node: Node; readonly from: Node; readonly root: number }
  /** Before this pause, a store into `from` made the write barrier put it on the worklist. */
  | { readonly type: 'barrier'; readonly node: Node; readonly from: Node; readonly site: Site }
  /** Freeing `from` brought its count down to this. */
  | { readonly type: 'count'; readonly node: Node; readonly from: Node; readonly count: number }
  | { readonly type: 'scan' | 'update' | 'keep' | 'free'; readonly node: Node }
  /** It was given its new address, or went there. That may be the one it has. */
  | { readonly type: 'forward' | 'move'; readonly node: Node; readonly address: number }
  /** This range, which began as so many blocks, became free space. */
  | { readonly type: 'release'; readonly address: number; readonly size: number; readonly pieces: number };

type EventType = CollectorEvent['type'];
export type EventSink = (type: EventType, first: number, second?: number, third?: number) => void;

const TYPES: readonly EventType[] = [
  'phase',
  'reach',
  'barrier',
  'count',
  'scan',
  'update',
  'keep',
  'free',
  'forward',
  'move',
  'release',
];
const EVENT_WORDS = 3;
const TYPE_BITS = 4;

/** The events of one pause, packed into three words each. */
export class EventLog {
  private readonly words: Worklist;

  constructor(expected: number) {
    this.words = new Worklist(expected * EVENT_WORDS);
  }

  get length(): number {
    return this.words.length / EVENT_WORDS;
  }

  readonly add: EventSink = (type, first, second = 0, third = 0) => {
    this.words.push((first << TYPE_BITS) | TYPES.indexOf(type));
    this.words.push(second);
    this.words.push(third);
  };

  at(index: number): CollectorEvent {
    const head = this.words.at(index * EVENT_WORDS);
    const type = TYPES[head & ((1 << TYPE_BITS) - 1)];
    const node = head >>> TYPE_BITS;
    const second: number = this.words.at(index * EVENT_WORDS + 1);
    const third: number = this.words.at(index * EVENT_WORDS + 2);
    switch (type) {
      case 'phase':
        return { type, phase: PHASES[node] };
      case 'reach':
        return { type, node, from: second, root: third };
      case 'barrier':
        return { type, node, from: second, site: third };
      case 'count':
        return { type, node, from: second, count: third };
      case 'forward':
      case 'move':
        return { type, node, address: second };
      case 'release':
        return { type, pieces: node, address: second, size: third };
      default:
        return { type, node };
    }
  }
}

/** Turns what a collector says of addresses into events about the graph that the pause started with. */
export function recorder(
  heap: Heap,
  graph: ArenaGraph,
  arena: ArenaLayout,
  add: EventSink,
): CollectorObserver {
  const roots = new Map(graph.rootSlots.map((slot, root) => [slot, root]));
  return {
    phase: (phase) => add('phase', PHASES.indexOf(phase)),
    reached: (block, holder, slot) => {
      if (holder === NO_ADDRESS) add('reach', graph.nodeAt(block), NO_NODE, roots.get(slot));
      else add('reach', graph.nodeAt(block), graph.nodeAt(holder), -1);
    },
    barrierHit: ({ block, holder, site }) => add('barrier', graph.nodeAt(block), graph.nodeAt(holder), site),
    counted: (block, count, holder) => add('count', graph.nodeAt(block), graph.nodeAt(holder), count),
    scanned: (block) => add('scan', graph.nodeAt(block)),
    forwarded: (block, to) => add('forward', graph.nodeAt(block), heap.byteAddress(to)),
    updated: (block) => add('update', graph.nodeAt(block)),
    moved: (block, to) => add('move', graph.nodeAt(block), heap.byteAddress(to)),
    kept: (block) => add('keep', graph.nodeAt(block)),
    freed: (block) => add('free', graph.nodeAt(block)),
    released: (from, to) => {
      const [start, end] = [heap.byteAddress(from), heap.byteAddress(to)];
      add('release', arena.blocksBetween(start, end), start, end - start);
    },
  };
}
