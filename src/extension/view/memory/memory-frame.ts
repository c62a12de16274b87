import { clipped, type HeapSnapshot, NO_NODE, type TracedCollection } from '../../../gc/execution';
import type {
  ArenaExtent,
  MemoryBlock,
  MemoryFrame,
  MemoryRange,
  MemoryState,
  Params,
  Span,
} from '../../panel/messages';
import { ArenaHistory, type Release } from './arena-history';
import { FreeListSummary } from './free-list-summary';

/** The longest range that is given block by block. */
const MAX_BLOCK_RANGE = 64 * 1024;
const MAX_CELLS = 4096;
const MAX_NAME_LENGTH = 40;

const histories = new WeakMap<TracedCollection, ArenaHistory>();

export function arenaExtent({ heap }: TracedCollection, { id }: Params<'arena'>): ArenaExtent {
  const node = id === undefined ? NO_NODE : heap.nodeOfId(id);
  return { end: heap.end, address: node === NO_NODE ? undefined : heap.address(node) };
}

/** One walk of the arena as it is at that moment gives the picture, the figures and the free lists. */
export function buildMemoryFrame(
  collection: TracedCollection,
  { time, range }: Params<'memory'>,
): MemoryFrame {
  const { heap } = collection;
  const history = histories.get(collection) ?? new ArenaHistory(collection);
  histories.set(collection, history);

  const wantsBlocks = range.cellBytes === undefined && range.to - range.from <= MAX_BLOCK_RANGE;
  const cells = wantsBlocks ? undefined : new Cells(range);
  const lists = new FreeListSummary(heap, wantsBlocks ? range : undefined);
  if (!history.hasSweepStarted(time)) {
    for (const { address, size } of heap.listedFreeBlocks()) lists.append(address, size);
  }

  const blocks: MemoryBlock[] = [];
  const figures = { used: 0, free: 0, largestFree: 0, unused: 0 };
  let cursor = heap.start;
  history.forEachBlock(time, (address, size, state, node, release) => {
    if (state === 'unused') figures.unused += size;
    else if (state === 'free' || state === 'freed') {
      figures.free += size;
      figures.largestFree = Math.max(figures.largestFree, size);
    } else figures.used += size;

    if (release) cursor = release.address + release.size;
    else if (state === 'kept' || state === 'freed') cursor = address + size;
    if (release && state === 'free') lists.append(address, size);

    if (address >= range.to || address + size <= range.from) return;
    if (cells) return cells.add(address, size, state);
    const link = lists.links.get(address);
    const merged = release && mergedFrom(history, release, range);
    blocks.push({ address, size, state, link, merged, ...identify(heap, node) });
  });

  return {
    blocks,
    cells: cells?.all ?? [],
    cursor: history.isSweeping(time) ? cursor : undefined,
    figures: { ...figures, fragmentation: figures.free && 1 - figures.largestFree / figures.free },
    freeLists: lists.lists(),
  };
}

function identify(heap: HeapSnapshot, node: number): Pick<MemoryBlock, 'name' | 'owner' | 'isPart'> {
  if (node === NO_NODE) return { name: '' };
  const holder = heap.owner(node);
  const owner =
    holder === NO_NODE
      ? undefined
      : { id: heap.id(holder), name: clipped(heap.name(holder), MAX_NAME_LENGTH) };
  if (owner && holder === node) return { name: owner.name, owner };
  return { name: clipped(heap.preview(node), MAX_NAME_LENGTH), owner, isPart: true };
}

function mergedFrom(history: ArenaHistory, release: Release, range: MemoryRange): MemoryBlock['merged'] {
  const first = Math.max(release.firstBlock + 1, history.blockAt(range.from));
  const end = Math.min(release.firstBlock + release.pieces, history.blockAt(range.to));
  return { pieces: release.pieces, seams: [...history.addresses.subarray(first, end)] };
}

/** Equal stretches of a range, each with the bytes that it has in each state. */
class Cells {
  readonly all: (Span & { bytes: Partial<Record<MemoryState, number>> })[];
  private readonly size: number;

  constructor(private readonly range: MemoryRange) {
    const length = range.to - range.from;
    const size = (this.size = Math.max(range.cellBytes ?? 1, Math.ceil(length / MAX_CELLS)));
    this.all = Array.from({ length: Math.ceil(length / size) }, (_, index) => {
      return { address: range.from + index * size, size, bytes: {} };
    });
  }

  add(address: number, size: number, state: MemoryState): void {
    const end = Math.min(address + size, this.range.to);
    for (let from = Math.max(address, this.range.from); from < end;) {
      const cell = this.all[Math.floor((from - this.range.from) / this.size)];
      const to = Math.min(end, cell.address + cell.size);
      cell.bytes[state] = (cell.bytes[state] ?? 0) + to - from;
      from = to;
    }
  }
}
