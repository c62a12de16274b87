import type { TracedCollection } from '../../gc/execution/replay';
import { NO_NODE } from '../../graph';
import type { EventTime, MemorySpace } from '../protocol';
import { ArenaHistory, type BlockVisitor, type Landmarks, NEVER, pointersAt, Track } from './arena-history';

/** For the collectors that slide survivors down. Their arena has no free block between pauses. */
export class CompactedArena extends ArenaHistory {
  private readonly tracks = { scan: new Track(), free: new Track() };
  /** Where the young generation starts, if there is one. */
  private readonly boundary: number | undefined;
  private movingFrom: EventTime = NEVER;
  private packedFrom: EventTime = NEVER;
  private doneFrom: EventTime = NEVER;
  /** Where the survivors end once they have moved. */
  private top: number;

  constructor(collection: TracedCollection) {
    super(collection);
    const { graph, arena, recording, record } = collection;
    const { scan, free } = this.tracks;
    this.boundary = recording.stateAt(0).spaces.find(({ role }) => role === 'source')?.from;
    const base = record.kind === 'minor' ? (this.boundary ?? arena.start) : arena.start;
    this.top = arena.end;
    collection.forEachEvent((event, time) => {
      if (event.type === 'release') {
        [this.top, this.packedFrom] = [event.address, time];
        scan.set(time, arena.end);
      } else if (event.type === 'phase' && event.phase !== 'mark') {
        const start = event.phase === 'done' ? undefined : base;
        scan.set(time, start);
        if (event.phase !== 'update') free.set(time, start);
        if (event.phase === 'move') this.movingFrom = time;
        if (event.phase === 'done') this.doneFrom = time;
      } else if (event.type === 'forward' || event.type === 'move') {
        scan.set(time, arena.address(event.node) + graph.sizes[event.node]);
        free.set(time, event.address + graph.sizes[event.node]);
      } else if (event.type === 'free' || event.type === 'update') {
        scan.set(time, arena.address(event.node) + graph.sizes[event.node]);
      }
    });
  }

  forEachBlock(time: EventTime, visit: BlockVisitor): void {
    const { collection } = this;
    const { graph, arena } = collection;
    const isPacked = time >= Math.min(this.packedFrom, this.doneFrom);
    // Below `scan` only the survivors are left, and from `free` up to it is the gap that they have left behind.
    const moving = time >= this.movingFrom ? this.tracks.scan.at(time) : undefined;
    const scan = isPacked ? arena.end : (moving ?? arena.start);
    let free = arena.start;
    let node = 0;
    for (; node < graph.count && arena.address(node) < scan; node++) {
      if (collection.isFreed(node)) continue;
      visit(free, graph.sizes[node], collection.isPassedOver(node) ? 'old' : 'kept', node);
      free += graph.sizes[node];
    }
    if (!isPacked && free < scan) visit(free, scan - free, 'free', NO_NODE);
    for (; node < graph.count; node++) {
      const state = collection.isPassedOver(node) ? 'old' : collection.progressAt(node, time);
      visit(arena.address(node), graph.sizes[node], state, node);
    }
    const top = isPacked ? this.top : arena.end;
    if (top < arena.limit) visit(top, arena.limit - top, 'unused', NO_NODE);
  }

  landmarks(time: EventTime): Landmarks {
    return { pointers: pointersAt(time, this.tracks), spaces: this.generations(time) };
  }

  private generations(time: EventTime): MemorySpace[] {
    if (this.boundary === undefined) return [];
    const { start, end } = this.collection.arena;
    const [boundary, top] = time >= this.doneFrom ? [this.top, this.top] : [this.boundary, end];
    return [this.space('destination', start, boundary), this.space('source', boundary, top)];
  }
}
