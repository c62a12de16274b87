import type { TracedCollection } from '../../gc/execution/replay';
import { NO_NODE } from '../../graph';
import type { EventTime, AddressSpan } from '../protocol';
import { ArenaHistory, type BlockVisitor, countBelow, type Landmarks, NEVER, Track } from './arena-history';

const NONE = -1;

/** A run of dead and free blocks that became one. */
interface Release extends AddressSpan {
  readonly time: EventTime;
  /** How many of the arena's blocks at the start it covers. */
  readonly pieces: number;
  /** The release that starts at the same block and that this one swallowed. */
  readonly earlier: number;
}

/** For the collectors that leave blocks where they are, and free them by a sweep or one by one. */
export class SweptArena extends ArenaHistory {
  /** Of every block at the start, free ones too, and then the end of the last. */
  private readonly addresses: Int32Array;
  private readonly nodes: Int32Array;
  /** In time order, without those that gave the end of the arena back. */
  private readonly releases: Release[] = [];
  /** By block, the last release that starts there. */
  private readonly lastRelease: Int32Array;
  private readonly top = new Track();
  private readonly cursor = new Track();
  /** From then on, the free lists hold only what was released since. */
  private listsEmptied: EventTime = NEVER;

  constructor(collection: TracedCollection) {
    super(collection);
    const { graph, arena } = collection;
    const count = graph.count + arena.freeBlocks.count;
    this.addresses = new Int32Array(count + 1);
    this.nodes = new Int32Array(count);
    this.addresses[0] = arena.start;
    for (let block = 0, node = 0, free = 0; block < count; block++) {
      const address = this.addresses[block];
      const isAllocated = node < graph.count && arena.address(node) === address;
      this.addresses[block + 1] = address + (isAllocated ? graph.sizes[node] : arena.freeBlocks.size(free++));
      this.nodes[block] = isAllocated ? node++ : NO_NODE;
    }
    this.lastRelease = new Int32Array(count).fill(NONE);
    this.followReleases();
    if (collection.collector.phases.includes('sweep')) this.followSweep();
  }

  forEachBlock(time: EventTime, visit: BlockVisitor): void {
    const { addresses, nodes, releases, collection } = this;
    const { end, limit, maxBlockSize } = collection.arena;
    const top = this.top.at(time) ?? end;
    for (let block = 0; addresses[block] < top;) {
      const address = addresses[block];
      let index = this.lastRelease[block];
      while (index !== NONE && releases[index].time > time) index = releases[index].earlier;
      if (index === NONE) {
        const node = nodes[block++];
        const state = node === NO_NODE ? 'free' : collection.progressAt(node, time);
        visit(address, addresses[block] - address, state, node);
        continue;
      }
      block += releases[index].pieces;
      for (let from = address; from < addresses[block]; from += maxBlockSize) {
        visit(from, Math.min(maxBlockSize, addresses[block] - from), 'free', NO_NODE, true);
      }
    }
    if (top < limit) visit(top, limit - top, 'unused', NO_NODE, top < end);
  }

  landmarks(time: EventTime): Landmarks {
    return { cursor: this.cursor.at(time), pointers: [], spaces: [] };
  }

  override *listedFreeBlocks(time: EventTime): Generator<AddressSpan> {
    const { arena } = this.collection;
    const since = time >= this.listsEmptied ? this.listsEmptied : 0;
    if (since === 0) yield* arena.listedFreeBlocks();
    for (const release of this.releases) {
      if (release.time > time) return;
      if (release.time < since) continue;
      for (
        let address = release.address, stop = address + release.size;
        address < stop;
        address += arena.maxBlockSize
      )
        yield { address, size: Math.min(arena.maxBlockSize, stop - address) };
    }
  }

  private followReleases(): void {
    const { collection, releases, lastRelease } = this;
    let top = collection.arena.end;
    collection.forEachEvent((event, time) => {
      if (event.type === 'phase') {
        // A slice that goes on with a sweep keeps the lists, and a merge empties them only as it sets to work.
        if (event.phase === 'sweep' && time > 1) this.listsEmptied = time;
        if (event.phase === 'merge') this.listsEmptied = time + 1;
      }
      if (event.type !== 'release') return;
      const { address, size, pieces } = event;
      if (address + size === top) return this.top.set(time, (top = address));
      const block = countBelow(this.addresses, address);
      lastRelease[block] = releases.push({ address, size, pieces, time, earlier: lastRelease[block] }) - 1;
    });
  }

  private followSweep(): void {
    const { collection, cursor } = this;
    const { graph, arena } = collection;
    let at = arena.unswept?.from;
    let end = arena.unswept?.to;
    cursor.set(0, at);
    collection.forEachEvent((event, time) => {
      if (event.type === 'keep' || event.type === 'free')
        at = arena.address(event.node) + graph.sizes[event.node];
      else if (event.type === 'release') at = event.address + event.size;
      else if (event.type !== 'phase') return;
      else if (event.phase === 'sweep' && time > 1) [at, end] = [arena.start, arena.end];
      else if (event.phase === 'mark' || (event.phase === 'done' && at === end)) at = undefined;
      cursor.set(time, at);
    });
  }
}
