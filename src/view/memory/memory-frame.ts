import type { ArenaLayout, TracedCollection } from '../../gc/execution/replay';
import { type ObjectGraph, NO_NODE } from '../../graph';
import { clipped } from '../../text';
import type {
  ArenaExtent,
  CollectorDescriptor,
  EventTime,
  MemoryBlock,
  MemoryFrame,
  MemoryRange,
  MemoryState,
  Params,
  AddressSpan,
} from '../protocol';
import type { ArenaHistory } from './arena-history';
import { CompactedArena } from './compacted-arena';
import { CopiedArena } from './copied-arena';
import { FreeListSummary } from './free-list-summary';
import { SweptArena } from './swept-arena';

/** The longest range that is given block by block. */
const MAX_BLOCK_RANGE = 64 * 1024;
const MAX_CELLS = 4096;
const MAX_NAME_LENGTH = 40;

const ARENAS: Readonly<
  Record<CollectorDescriptor['moving'], new (collection: TracedCollection) => ArenaHistory>
> = {
  none: SweptArena,
  sliding: CompactedArena,
  evacuating: CopiedArena,
};

const histories = new WeakMap<TracedCollection, ArenaHistory>();

function historyOf(collection: TracedCollection): ArenaHistory {
  const history = histories.get(collection) ?? new ARENAS[collection.collector.moving](collection);
  histories.set(collection, history);
  return history;
}

export function arenaExtent(collection: TracedCollection, { id }: Params<'arena'>): ArenaExtent {
  const { graph, arena } = collection;
  const node = id === undefined ? NO_NODE : graph.nodeOfId(id);
  return { end: historyOf(collection).extent, address: node === NO_NODE ? undefined : arena.address(node) };
}

/** One walk of the arena as it is at that moment gives the picture and the figures. */
export function buildMemoryFrame(
  collection: TracedCollection,
  { time, range }: Params<'memory'>,
): MemoryFrame {
  const { graph, arena } = collection;
  const history = historyOf(collection);
  const wantsBlocks = range.cellBytes === undefined && range.to - range.from <= MAX_BLOCK_RANGE;
  const cells = wantsBlocks ? undefined : new Cells(range);
  const lists = new FreeListSummary(arena, wantsBlocks ? range : undefined);
  for (const { address, size } of history.listedFreeBlocks(time)) lists.append(address, size);

  const blocks: MemoryBlock[] = [];
  const figures = { used: 0, free: 0, largestFree: 0, unused: 0, idle: 0 };
  history.forEachBlock(time, (address, size, state, node, isMerged) => {
    if (state === 'unused' || state === 'idle') figures[state] += size;
    else if (state === 'free' || state === 'freed') {
      figures.free += size;
      figures.largestFree = Math.max(figures.largestFree, size);
    } else figures.used += size;

    if (address >= range.to || address + size <= range.from) return;
    if (cells) return cells.add(address, size, state);
    const link = lists.links.get(address);
    const merged = isMerged ? mergedFrom(arena, { address, size }, range) : undefined;
    const relocation = node === NO_NODE ? {} : relocationOf(collection, node, address, state, time);
    blocks.push({ address, size, state, link, merged, ...relocation, ...identify(graph, node) });
  });

  return {
    blocks,
    cells: cells?.all ?? [],
    ...history.landmarks(time),
    figures: { ...figures, fragmentation: figures.free && 1 - figures.largestFree / figures.free },
    freeLists: lists.lists(),
  };
}

function relocationOf(
  collection: TracedCollection,
  node: number,
  address: number,
  state: MemoryState,
  time: EventTime,
): Pick<MemoryBlock, 'forward' | 'origin'> {
  const origin = collection.arena.address(node);
  if (origin !== address) return { origin };
  const isForwarded = (collection.forwardedAt(node) ?? Infinity) <= time && state !== 'kept';
  return isForwarded ? { forward: collection.destination(node) } : {};
}

function identify(graph: ObjectGraph, node: number): Pick<MemoryBlock, 'name' | 'owner' | 'isPart'> {
  if (node === NO_NODE) return { name: '' };
  const holder = graph.owner(node);
  const owner =
    holder === NO_NODE
      ? undefined
      : { id: graph.id(holder), name: clipped(graph.name(holder), MAX_NAME_LENGTH) };
  if (owner && holder === node) return { name: owner.name, owner };
  return { name: clipped(graph.preview(node), MAX_NAME_LENGTH), owner, isPart: true };
}

/** The blocks that the space was at the start. */
function mergedFrom(
  arena: ArenaLayout,
  { address, size }: AddressSpan,
  range: MemoryRange,
): MemoryBlock['merged'] {
  const [from, to] = [Math.max(address + 1, range.from), Math.min(address + size, range.to)];
  return { pieces: arena.blocksBetween(address, address + size), seams: arena.startsBetween(from, to) };
}

/** Equal stretches of a range, each with the bytes that it has in each state. */
class Cells {
  readonly all: (AddressSpan & { bytes: Partial<Record<MemoryState, number>> })[];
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
