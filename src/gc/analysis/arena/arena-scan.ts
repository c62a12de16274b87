import { type Edges, type GraphArrays, NO_NODE, type Node, NodeKind } from '../../../graph';
import type { Heap } from '../../heap/heap';
import { Header, Kind, WeakCellField } from '../../heap/layout';
import { Entry, forEachEntry } from '../../heap/tables';
import { isInt, toAddress, toReference, WORD_BYTES, type Address, type Value } from '../../heap/values';
import { nodeKindOf } from '../naming/names';
import { Reachability } from './reachability';

/** Edges, each with the address of the word that holds it. */
export interface SlotEdges extends Edges {
  readonly edgeSlot: Int32Array;
}

export interface ArenaArrays extends GraphArrays, SlotEdges {
  readonly numbering: BlockNumbering;
  /** By node. */
  readonly addresses: Int32Array;
  readonly rootSlots: readonly Address[];
}

/** Numbers the allocated blocks in address order. A block's number is its node. */
export class BlockNumbering {
  readonly count: number;
  readonly weakTables: Address[] = [];
  /** By distance from the arena's origin, halved; one more than the node, so that 0 is none. */
  private readonly nodes: Int32Array;

  constructor(private readonly heap: Heap) {
    this.nodes = new Int32Array(heap.extent / 2);
    let count = 0;
    for (let block = heap.start; block < heap.top; block += heap.sizeOf(block)) {
      const kind = heap.kindOf(block);
      if (kind !== Kind.Free) this.nodes[(block - heap.origin) >> 1] = ++count;
      if (kind === Kind.WeakTable && !heap.isCondemned(block)) this.weakTables.push(block);
    }
    this.count = count;
  }

  nodeAt(block: Address): Node {
    const { origin, top } = this.heap;
    return block >= origin && block < top ? this.nodes[(block - origin) >> 1] - 1 : NO_NODE;
  }

  nodeOf(value: Value): Node {
    return this.heap.isCollectable(value) ? this.nodeAt(toAddress(value)) : NO_NODE;
  }
}

/**
 * Reads the allocated blocks and the references that keep them alive. A WeakMap's value hangs from its key, as
 * that is what decides its fate. With `rawRoots`, a number among the roots that equals a block's address is a root too.
 */
export function scanArena(heap: Heap, rawRoots: boolean): ArenaArrays {
  const { words } = heap;
  heap.allocator.seal();
  const numbering = new BlockNumbering(heap);
  const { count } = numbering;
  const { slotsByHolder, total } = ephemerons(heap, numbering.weakTables);
  // Pages of these that are never filled cost nothing.
  const targets = new Int32Array(heap.extent + total);
  const slots = new Int32Array(heap.extent + total);
  const addresses = new Int32Array(count);
  const kinds = new Uint8Array(count);
  const sizes = new Uint32Array(count);
  const edgeStart = new Int32Array(count + 1);
  let edges = 0;
  const addEdge = (slot: Address): void => {
    const target = numbering.nodeOf(words[slot]);
    if (target === NO_NODE) return;
    targets[edges] = target;
    slots[edges++] = slot;
  };
  for (let block = heap.start, node = 0; node < count; block += heap.sizeOf(block)) {
    const kind = heap.kindOf(block);
    if (kind === Kind.Free) continue;
    const end = kind >= Kind.FirstStrong && !heap.isCondemned(block) ? block + heap.sizeOf(block) : block;
    for (let slot = block + Header.Words; slot < end; slot++) addEdge(slot);
    if (total > 0) slotsByHolder.get(block)?.forEach(addEdge);
    addresses[node] = block;
    kinds[node] = nodeKindOf(heap, block);
    sizes[node] = heap.sizeOf(block) * WORD_BYTES;
    edgeStart[++node] = edges;
  }
  const [edgeTarget, edgeSlot] = [targets.subarray(0, edges), slots.subarray(0, edges)];
  const roots = scanRoots(heap, numbering, rawRoots);
  return { numbering, addresses, kinds, sizes, edgeStart, edgeTarget, edgeSlot, ...roots };
}

/** The targets of WeakRefs and registrations, and the keys of WeakMaps and WeakSets. */
export function scanWeakEdges(heap: Heap, { numbering, addresses, kinds }: ArenaArrays): SlotEdges {
  const edgeStart = new Int32Array(addresses.length + 1);
  const slots: Address[] = [];
  const add = (slot: Address): void => {
    if (numbering.nodeOf(heap.words[slot]) !== NO_NODE) slots.push(slot);
  };
  for (let node = 0; node < addresses.length; node++) {
    const block = addresses[node];
    if (kinds[node] === NodeKind.Store && !heap.isCondemned(block)) {
      if (heap.kindOf(block) === Kind.WeakCell) add(block + WeakCellField.Target);
      if (heap.kindOf(block) === Kind.WeakTable)
        forEachEntry(heap, toReference(block), (entry) => add(entry + Entry.Key));
    }
    edgeStart[node + 1] = slots.length;
  }
  const edgeSlot = Int32Array.from(slots);
  return { edgeStart, edgeSlot, edgeTarget: edgeSlot.map((slot) => numbering.nodeOf(heap.words[slot])) };
}

function scanRoots(
  heap: Heap,
  numbering: BlockNumbering,
  rawRoots: boolean,
): Pick<ArenaArrays, 'rootSlots' | 'rootNodes'> {
  const nodeIn = (slot: Address): Node => numbering.nodeAt(heap.rawTarget(heap.words[slot]));
  const rootSlots: Address[] = [];
  heap.forEachRoot((slot) => {
    if ((rawRoots || !isInt(heap.words[slot])) && nodeIn(slot) !== NO_NODE) rootSlots.push(slot);
  });
  return { rootSlots, rootNodes: new Int32Array(rootSlots.map(nodeIn)) };
}

function ephemerons(
  heap: Heap,
  tables: Address[],
): { slotsByHolder: Map<Address, Address[]>; total: number } {
  const slotsByHolder = new Map<Address, Address[]>();
  let total = 0;
  const reachable = tables.length > 0 ? new Reachability(heap).trace() : undefined;
  for (const table of tables) {
    forEachEntry(heap, toReference(table), (entry) => {
      const key: Value = heap.words[entry + Entry.Key];
      if (!heap.isCollectable(heap.words[entry + Entry.Value])) return;
      const holder = reachable?.has(table) && heap.isCollectable(key) ? toAddress(key) : table;
      if (!slotsByHolder.get(holder)?.push(entry + Entry.Value))
        slotsByHolder.set(holder, [entry + Entry.Value]);
      total++;
    });
  }
  return { slotsByHolder, total };
}
