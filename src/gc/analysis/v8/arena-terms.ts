import {
  NO_NODE,
  type Node,
  type V8EdgeName,
  type V8NodeName,
  type V8Terms,
  writeSnapshot,
  type WrittenSnapshot,
} from '../../../graph';
import { Kind, RopeField } from '../../heap/layout';
import { isReference, toAddress, type Address, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { ArenaGraph } from '../arena/arena-graph';
import { forEachField } from '../naming/fields';
import { blockId } from './block-ids';
import { V8Names } from './naming';

const LITERAL_KINDS = new Set([Kind.String, Kind.Rope, Kind.Number, Kind.BigInt, Kind.Symbol]);

/** What the roots reach, in V8's terms. It yields the share that is done, and the machine must stay where it is. */
export function exportHeap(vm: Machine): Generator<number, WrittenSnapshot> {
  const graph = new ArenaGraph(vm, vm.heap.hasRawRoots);
  return writeSnapshot(graph, new ArenaTerms(vm, graph));
}

class ArenaTerms implements V8Terms {
  private readonly names: V8Names;
  /** By address, 1 for the slots that have been given as fields. */
  private readonly given: Uint8Array;
  /** Literals are outside the arena. They are listed as constants, so that a field still shows its text. */
  private readonly literals: Address[] = [];
  private readonly literalNodes = new Map<Address, Node>();

  constructor(
    private readonly vm: Machine,
    private readonly graph: ArenaGraph,
  ) {
    this.names = new V8Names(vm);
    this.given = new Uint8Array(vm.heap.top);
  }

  get constantCount(): number {
    return this.literals.length;
  }

  nodeName(node: Node): V8NodeName {
    return this.names.node(this.blockOf(node));
  }

  id(node: Node): number {
    return blockId(this.vm.heap, this.blockOf(node));
  }

  forEachField(
    node: Node,
    isFolded: (store: Node) => boolean,
    visit: (name: V8EdgeName, target: Node) => void,
  ): void {
    const { vm, graph, names, given } = this;
    const owner = graph.addresses[node];
    forEachField(vm, owner, (block, slot, weak) => {
      const target = this.nodeOf(vm.heap.words[slot]);
      if (target === NO_NODE) return;
      visit(names.field(owner, block, slot, weak), target);
      // A shared store is a node too, which lists its slots again.
      if (!weak && (block === owner || isFolded(graph.nodeAt(block)))) given[slot] = 1;
    });
    if (vm.heap.kindOf(owner) !== Kind.Rope) return;
    // Viewers spell a concatenation out from its halves, and either may be a literal.
    for (const slot of [owner + RopeField.Left, owner + RopeField.Right]) {
      const target = this.nodeOf(vm.heap.words[slot]);
      if (target !== NO_NODE) visit(names.link(owner, slot), target);
      given[slot] = 1;
    }
  }

  edgeName(holder: Node, edge: number): V8EdgeName | undefined {
    const slot = this.graph.edgeSlot[edge];
    return this.given[slot] ? undefined : this.names.link(this.graph.addresses[holder], slot);
  }

  private blockOf(node: Node): Address {
    const { count, addresses } = this.graph;
    return node < count ? addresses[node] : this.literals[node - count];
  }

  private nodeOf(value: Value): Node {
    const { heap } = this.vm;
    if (!isReference(value)) return NO_NODE;
    if (heap.isCollectable(value)) return this.graph.nodeOf(value);
    if (!LITERAL_KINDS.has(heap.kindOfValue(value))) return NO_NODE;
    const block = toAddress(value);
    let node = this.literalNodes.get(block);
    if (node === undefined)
      this.literalNodes.set(block, (node = this.graph.count + this.literals.push(block) - 1));
    return node;
  }
}
