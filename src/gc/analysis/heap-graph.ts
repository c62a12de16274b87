import type { Heap } from '../heap/heap';
import { Header, Kind } from '../heap/layout';
import { Entry, forEachEntry } from '../heap/tables';
import { isInt, toAddress, toReference, type Address, type Value } from '../heap/values';
import { Reachability } from './reachability';

/** An index into a graph's blocks, which are in address order. */
export type Node = number & { readonly unit?: 'node' };
export const NO_NODE: Node = -1;

/**
 * The allocated blocks and the references that keep them alive, in flat arrays. A WeakMap's value hangs from
 * its key, as that is what decides its fate. The graph describes the heap only until the script next runs.
 */
export class HeapGraph {
  readonly count: number;
  readonly addresses: Int32Array;
  /** A node's edges are from `edgeStart[node]` up to `edgeStart[node + 1]`. */
  readonly edgeStart: Int32Array;
  readonly edgeTarget: Int32Array;
  readonly edgeSlot: Int32Array;
  readonly rootSlots: Address[] = [];
  /** By distance from the arena's origin, halved; one more than the node, so that 0 is none. */
  private readonly nodes: Int32Array;

  /** With `rawRoots`, a number among the roots that equals a block's address is a root too. */
  constructor(
    readonly heap: Heap,
    rawRoots = false,
  ) {
    const { words } = heap;
    heap.allocator.seal();
    this.nodes = new Int32Array(heap.extent / 2);
    const weakTables: Address[] = [];
    let count = 0;
    for (let block = heap.start; block < heap.top; block += heap.sizeOf(block)) {
      const kind = heap.kindOf(block);
      if (kind !== Kind.Free) this.nodes[(block - heap.origin) >> 1] = ++count;
      if (kind === Kind.WeakTable && !heap.isCondemned(block)) weakTables.push(block);
    }
    this.count = count;
    heap.forEachRoot((slot) => {
      if ((rawRoots || !isInt(words[slot])) && this.nodeInRoot(slot) !== NO_NODE) this.rootSlots.push(slot);
    });

    const { slotsByHolder, total } = ephemerons(heap, weakTables);
    // Pages of these that are never filled cost nothing.
    const targets = new Int32Array(heap.extent + total);
    const slots = new Int32Array(heap.extent + total);
    this.addresses = new Int32Array(count);
    this.edgeStart = new Int32Array(count + 1);
    let edges = 0;
    const addEdge = (slot: Address): void => {
      const target = this.nodeOf(words[slot]);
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
      this.addresses[node] = block;
      this.edgeStart[++node] = edges;
    }
    this.edgeTarget = targets.subarray(0, edges);
    this.edgeSlot = slots.subarray(0, edges);
  }

  nodeAt(block: Address): Node {
    const { origin, top } = this.heap;
    return block >= origin && block < top ? this.nodes[(block - origin) >> 1] - 1 : NO_NODE;
  }

  nodeOf(value: Value): Node {
    return this.heap.isCollectable(value) ? this.nodeAt(toAddress(value)) : NO_NODE;
  }

  rootNode(root: number): Node {
    return this.nodeInRoot(this.rootSlots[root]);
  }

  isFalseRoot(root: number): boolean {
    return isInt(this.heap.words[this.rootSlots[root]]);
  }

  isPart(node: Node): boolean {
    return this.heap.kindOf(this.addresses[node]) < Kind.Scope;
  }

  private nodeInRoot(slot: Address): Node {
    return this.nodeAt(this.heap.rawTarget(this.heap.words[slot]));
  }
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
