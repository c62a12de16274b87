import type { SpaceRole, TracedCollection } from '../../gc/execution/replay';
import type { EventTime, MemoryFrame, MemorySpace, MemoryState, AddressSpan } from '../protocol';

export const NEVER = 2 ** 31 - 1;

/** `node` is `NO_NODE` for empty space. `isMerged` says that this collection made it out of earlier blocks. */
export type BlockVisitor = (
  address: number,
  size: number,
  state: MemoryState,
  node: number,
  isMerged?: boolean,
) => void;

export type Landmarks = Pick<MemoryFrame, 'cursor' | 'pointers' | 'spaces'>;

/** The arena at any moment of one collection: its blocks at the start, and what the collector then reported. */
export abstract class ArenaHistory {
  constructor(protected readonly collection: TracedCollection) {}

  /** How far up there is anything to see, at any moment. */
  get extent(): number {
    return this.collection.arena.end;
  }

  /** Visits the whole arena in address order, up to its limit. */
  abstract forEachBlock(time: EventTime, visit: BlockVisitor): void;

  abstract landmarks(time: EventTime): Landmarks;

  /** In the order that they joined their free lists. */
  listedFreeBlocks(_time: EventTime): Iterable<AddressSpan> {
    return [];
  }

  protected space(role: SpaceRole, from: number, to: number): MemorySpace {
    return { role, name: this.collection.collector.spaces[role], address: from, size: to - from };
  }
}

/** An address that changes as the events go by. */
export class Track {
  private readonly times: number[] = [];
  private readonly addresses: (number | undefined)[] = [];

  /** In time order. */
  set(time: EventTime, address: number | undefined): void {
    this.times.push(time);
    this.addresses.push(address);
  }

  at(time: EventTime): number | undefined {
    return this.addresses[countBelow(this.times, time + 1) - 1];
  }
}

export function countBelow(sorted: ArrayLike<number>, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function pointersAt(time: EventTime, tracks: Record<'scan' | 'free', Track>): Landmarks['pointers'] {
  return (['scan', 'free'] as const).flatMap((name) => {
    const address = tracks[name].at(time);
    return address === undefined ? [] : { name, address };
  });
}
