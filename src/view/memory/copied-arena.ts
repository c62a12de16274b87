import type { TracedCollection } from '../../gc/execution/replay';
import { NO_NODE } from '../../graph';
import type { EventTime, MemoryState } from '../protocol';
import { ArenaHistory, type BlockVisitor, type Landmarks, NEVER, pointersAt, Track } from './arena-history';

/** For a collector with two semispaces. While it works, each survivor is in both. */
export class CopiedArena extends ArenaHistory {
  private readonly tracks = { scan: new Track(), free: new Track() };
  /** In the order that they were copied. */
  private readonly copies: number[] = [];
  /** Undefined between statements. */
  private readonly toSpace: number | undefined;
  private copiesEnd: number;
  private readonly ceilings: readonly [before: number, after: number];
  private flippedFrom: EventTime = NEVER;

  constructor(collection: TracedCollection) {
    super(collection);
    const { graph, arena, recording } = collection;
    const { scan, free } = this.tracks;
    const { ceiling } = recording.stateAt(0);
    this.ceilings = [ceiling, recording.phaseStates.get('done')?.ceiling ?? ceiling];
    this.toSpace = recording.phaseStates.get('copy')?.spaces.find(({ role }) => role === 'destination')?.from;
    this.copiesEnd = this.toSpace ?? arena.start;
    collection.forEachEvent((event, time) => {
      if (event.type === 'move') {
        this.copies.push(event.node);
        free.set(time, (this.copiesEnd = event.address + graph.sizes[event.node]));
      } else if (event.type === 'scan') {
        scan.set(time, (collection.destination(event.node) ?? 0) + graph.sizes[event.node]);
      } else if (event.type === 'release') {
        this.flippedFrom = time;
      } else if (event.type === 'phase' && event.phase !== 'flip') {
        for (const track of [scan, free]) track.set(time, event.phase === 'copy' ? this.toSpace : undefined);
        if (event.phase === 'done') this.flippedFrom = Math.min(this.flippedFrom, time);
      }
    });
  }

  override get extent(): number {
    return Math.max(this.collection.arena.end, this.copiesEnd);
  }

  forEachBlock(time: EventTime, visit: BlockVisitor): void {
    const { collection, toSpace = Infinity } = this;
    const { graph, arena } = collection;
    const isFlipped = time >= this.flippedFrom;
    // The script allocates from `top` up to `ceiling`. All other empty space is idle.
    const [top, ceiling] = isFlipped ? [this.copiesEnd, this.ceilings[1]] : [arena.end, this.ceilings[0]];
    let reached = arena.start;
    const fill = (to: number, state: MemoryState): void => {
      if (reached < to) visit(reached, to - reached, state, NO_NODE);
      reached = Math.max(reached, to);
    };
    const skipTo = (address: number): void => {
      fill(Math.min(address, top), 'idle');
      fill(Math.min(address, ceiling), 'unused');
      fill(address, 'idle');
    };
    const place = (address: number, state: MemoryState, node: number): void => {
      if (reached < address) skipTo(address);
      visit(address, graph.sizes[node], state, node);
      reached = address + graph.sizes[node];
    };
    const isCopied = (node: number): boolean => (collection.forwardedAt(node) ?? NEVER) <= time;
    const placeCopies = (): void => {
      for (const node of this.copies) {
        if (!isCopied(node)) return;
        place(collection.destination(node) ?? 0, collection.progressAt(node, time), node);
      }
    };

    if (toSpace < arena.floor) placeCopies();
    for (let node = 0; node < graph.count && !isFlipped; node++) {
      const state = collection.progressAt(node, time) === 'freed' ? 'freed' : 'white';
      place(arena.address(node), isCopied(node) ? 'forwarded' : state, node);
    }
    if (toSpace >= arena.floor) placeCopies();
    skipTo(arena.limit);
  }

  landmarks(time: EventTime): Landmarks {
    const { toSpace, collection } = this;
    const { floor, end } = collection.arena;
    const pointers = pointersAt(time, this.tracks);
    const free = this.tracks.free.at(time);
    if (toSpace === undefined || time === 0) return { pointers, spaces: [this.space('source', floor, end)] };
    if (free === undefined) return { pointers, spaces: [this.space('source', toSpace, this.copiesEnd)] };
    return { pointers, spaces: [this.space('source', floor, end), this.space('destination', toSpace, free)] };
  }
}
