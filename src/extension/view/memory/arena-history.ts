import type { EventTime, MemoryState, Span } from '../../panel/messages';
import { NO_NODE, type TracedCollection } from '../../../gc/execution';

const NEVER = 2 ** 31 - 1;

/** A run of dead and free blocks that the sweep made one. */
export interface Release extends Span {
  readonly time: EventTime;
  /** Its pieces are these blocks of the arena as it was at the start. */
  readonly firstBlock: number;
  readonly pieces: number;
}

export type BlockVisitor = (
  address: number,
  size: number,
  state: MemoryState,
  node: number,
  release?: Release,
) => void;

/** The arena at any moment of one collection: its blocks at the start, and what the collector then reported. */
export class ArenaHistory {
  /** Of every block at the start, free ones too, and then the end of the last. */
  readonly addresses: Int32Array;
  private readonly nodes: Int32Array;
  private readonly reached: Int32Array;
  private readonly marked: Int32Array;
  private readonly swept: Int32Array;
  private readonly releases: Release[] = [];
  private sweepStart: EventTime = NEVER;
  private sweepEnd: EventTime = NEVER;

  constructor(private readonly collection: TracedCollection) {
    const { heap } = collection;
    const count = heap.count + heap.freeBlocks.count;
    this.addresses = new Int32Array(count + 1);
    this.nodes = new Int32Array(count);
    this.addresses[0] = heap.start;
    for (let block = 0, node = 0, free = 0; block < count; block++) {
      const address = this.addresses[block];
      const isAllocated = node < heap.count && heap.address(node) === address;
      this.addresses[block + 1] = address + (isAllocated ? heap.size(node) : heap.freeBlocks.size(free++));
      this.nodes[block] = isAllocated ? node++ : NO_NODE;
    }

    const times = (): Int32Array => new Int32Array(heap.count).fill(NEVER);
    [this.reached, this.marked, this.swept] = [times(), times(), times()];
    collection.forEachEvent((event, time) => {
      if (event.type === 'phase') {
        if (event.phase === 'sweep') this.sweepStart = time;
        if (event.phase === 'done') this.sweepEnd = time;
      } else if (event.type === 'release') {
        const { address, size, pieces } = event;
        this.releases.push({ address, size, pieces, time, firstBlock: this.blockAt(address) });
      } else if (event.type === 'reach') this.reached[event.node] = time;
      else if (event.type === 'mark') this.marked[event.node] = time;
      else this.swept[event.node] = time;
    });
  }

  /** From then on, the free lists hold only what the sweep has released. */
  hasSweepStarted(time: EventTime): boolean {
    return time >= this.sweepStart;
  }

  isSweeping(time: EventTime): boolean {
    return time >= this.sweepStart && time < this.sweepEnd;
  }

  /** Visits the whole arena in address order, up to its limit. */
  forEachBlock(time: EventTime, visit: BlockVisitor): void {
    const { addresses, nodes, releases } = this;
    const { end, limit, maxBlockSize } = this.collection.heap;
    for (let block = 0, next = 0; block < nodes.length;) {
      const address = addresses[block];
      const release = next < releases.length ? releases[next] : undefined;
      if (release?.firstBlock === block && release.time <= time) {
        const stop = address + release.size;
        if (stop === end) return visit(address, limit - address, 'unused', NO_NODE, release);
        for (let from = address; from < stop; from += maxBlockSize) {
          visit(from, Math.min(maxBlockSize, stop - from), 'free', NO_NODE, release);
        }
        block += release.pieces;
        next++;
      } else {
        const node = nodes[block++];
        visit(address, addresses[block] - address, this.stateOf(node, time), node);
      }
    }
    if (end < limit) visit(end, limit - end, 'unused', NO_NODE);
  }

  /** The first block that starts at or after an address. */
  blockAt(address: number): number {
    let [low, high] = [0, this.nodes.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.addresses[middle] < address) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private stateOf(node: number, time: EventTime): MemoryState {
    if (node === NO_NODE) return 'free';
    if (this.swept[node] <= time) return this.collection.isFreed(node) ? 'freed' : 'kept';
    if (this.marked[node] <= time) return 'marked';
    return this.reached[node] <= time ? 'worklist' : 'unreached';
  }
}
