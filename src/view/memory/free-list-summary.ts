import type { ArenaLayout } from '../../gc/execution/replay';
import type { FreeList, MemoryRange } from '../protocol';

const BLOCKS_LISTED = 4;

interface GrowingList extends FreeList {
  count: number;
  readonly head: number[];
  last?: number;
}

/** Is told of the listed blocks in list order, and keeps a bounded account of them. */
export class FreeListSummary {
  /** For each listed block that touches the range. */
  readonly links = new Map<number, { next?: number }>();
  private readonly bySmallest = new Map<number, GrowingList>();

  constructor(
    private readonly arena: ArenaLayout,
    private readonly range: MemoryRange | undefined,
  ) {}

  append(address: number, size: number): void {
    const sizes = this.arena.freeListSizes(size);
    let list = this.bySmallest.get(sizes.smallest);
    if (!list) this.bySmallest.set(sizes.smallest, (list = { ...sizes, count: 0, head: [] }));
    if (list.count++ < BLOCKS_LISTED) list.head.push(address);
    if (!this.range) return;
    const before = list.last === undefined ? undefined : this.links.get(list.last);
    if (before) before.next = address;
    list.last = address;
    if (address < this.range.to && address + size > this.range.from) this.links.set(address, {});
  }

  lists(): FreeList[] {
    return [...this.bySmallest.values()]
      .map(({ smallest, largest, count, head }) => ({ smallest, largest, count, head }))
      .sort((a, b) => a.smallest - b.smallest);
  }
}
