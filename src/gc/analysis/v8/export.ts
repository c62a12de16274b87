import { Kind, RopeField } from '../../heap/layout';
import { isReference, toAddress, WORD_BYTES, type Address, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { forEachField } from '../fields';
import { HeapGraph, NO_NODE, type Node } from '../heap-graph';
import { RootNames, type RootName } from '../roots';
import { SnapshotFile, type EdgeName } from './format';
import { blockId, BUILT_INS_ID, GC_ROOTS_ID, holderIds, ROOT_ID } from './ids';
import { V8Names } from './naming';

export interface ExportedHeap {
  readonly file: SnapshotFile;
  /** The script's objects, as `gc()` counts them. */
  readonly objects: number;
  readonly bytes: number;
}

/** The roots of one kind, which viewers show as the fields of one object. */
type RootHolder = [name: string, roots: [edge: EdgeName, node: Node][]];

const NODES_PER_SLICE = 20_000;
/** The root of the file and "(GC roots)" come before the holders. */
const FIRST_HOLDER = 2;
const NOT_LISTED = 0;
const MANY = 2;
const VALUE_KINDS = new Set([Kind.String, Kind.Rope, Kind.Number, Kind.BigInt, Kind.Symbol]);

/** What the roots reach, in V8's terms. It yields the share that is done, and the machine must stay where it is. */
export function exportHeap(vm: Machine): Generator<number, ExportedHeap> {
  return new Exporter(vm).run();
}

class Exporter {
  private readonly file = new SnapshotFile();
  private readonly graph: HeapGraph;
  private readonly names: V8Names;
  /** By node: none, one or `MANY`. A backing store with one holder is no node of the file, but part of that holder. */
  private readonly holders: Uint8Array;
  /** By node, its number in the file. */
  private readonly numbers: Int32Array;
  /** By address, the slots that have their edge. */
  private readonly written: Uint8Array;
  /** Literals are outside the arena. They are listed last, with no size, so that a field still shows its text. */
  private readonly constants = new Map<Address, number>();
  private nodeCount = 0;

  constructor(private readonly vm: Machine) {
    this.graph = new HeapGraph(vm.heap, vm.heap.hasRawRoots);
    this.names = new V8Names(vm);
    this.holders = new Uint8Array(this.graph.count);
    this.numbers = new Int32Array(this.graph.count);
    this.written = new Uint8Array(vm.heap.top);
  }

  *run(): Generator<number, ExportedHeap> {
    const { graph, file, names, numbers } = this;
    const { heap } = this.vm;
    const rootHolders = this.rootHolders();
    this.countHolders();
    this.nodeCount = FIRST_HOLDER + rootHolders.length;
    for (let node = 0; node < graph.count; node++) {
      if (this.holders[node] > 0 && !this.isFolded(node)) numbers[node] = this.nodeCount++;
    }

    const builtIns = this.nodeCount++;
    this.addRoots(rootHolders, builtIns);
    let [objects, bytes] = [0, 0];
    for (let node = 0; node < graph.count; node++) {
      if (node % NODES_PER_SLICE === 0) yield node / graph.count;
      if (numbers[node] === NOT_LISTED) continue;
      bytes += this.addBlock(node);
      if (heap.isScriptObject(graph.addresses[node])) objects++;
    }
    // VS Code's viewer fails if the last node dominates another, so this and the constants, which hold nothing, end the file.
    file.addNode({ type: 'synthetic', name: '(built-ins)' }, BUILT_INS_ID, 0);
    for (const block of this.constants.keys()) file.addNode(names.node(block), blockId(heap, block), 0);
    return { file, objects, bytes };
  }

  private rootHolders(): RootHolder[] {
    const { graph } = this;
    const rootNames = new RootNames(this.vm);
    const holders = new Map<RootHolder[0], RootHolder[1]>([['global', []]]);
    graph.rootSlots.forEach((slot, index) => {
      const root = rootNames.of(slot);
      const name = graph.isFalseRoot(index) ? `${root.name} (false pointer)` : root.name;
      const holder = holderName(root);
      const roots = holders.get(holder) ?? [];
      roots.push([{ type: root.group === 'frames' ? 'context' : 'property', name }, graph.rootNode(index)]);
      holders.set(holder, roots);
    });
    return [...holders];
  }

  private countHolders(): void {
    const { graph, holders } = this;
    const pending = graph.rootSlots
      .map((_, index) => graph.rootNode(index))
      .filter((node) => {
        const isNew = holders[node] === 0;
        holders[node] = MANY;
        return isNew;
      });
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      for (let edge = graph.edgeStart[node]; edge < graph.edgeStart[node + 1]; edge++) {
        const target = graph.edgeTarget[edge];
        if (holders[target] === 0) pending.push(target);
        if (holders[target] < MANY) holders[target]++;
      }
    }
  }

  /** DevTools counts typed arrays by the nodes of their bytes, so those stay apart. */
  private isFolded(node: Node): boolean {
    const kind = this.vm.heap.kindOf(this.graph.addresses[node]);
    return kind < Kind.Scope && this.holders[node] === 1 && kind !== Kind.Bytes && !VALUE_KINDS.has(kind);
  }

  /** DevTools counts as the program's own only what the root's shortcuts reach, so each holder has one. */
  private addRoots(holders: readonly RootHolder[], builtIns: number): void {
    const { file } = this;
    file.addEdge({ type: 'element', name: 1 }, 1);
    holders.forEach(([name], index) => file.addEdge({ type: 'shortcut', name }, FIRST_HOLDER + index));
    file.addNode({ type: 'synthetic', name: '' }, ROOT_ID, 0);
    holders.forEach((_, index) => file.addEdge({ type: 'element', name: index + 1 }, FIRST_HOLDER + index));
    file.addEdge({ type: 'element', name: holders.length + 1 }, builtIns);
    file.addNode({ type: 'synthetic', name: '(GC roots)' }, GC_ROOTS_ID, 0);
    const ids = holderIds(holders.map(([name]) => name));
    holders.forEach(([name, roots], index) => {
      for (const [edge, node] of roots) file.addEdge(edge, this.numbers[node]);
      file.addNode({ type: 'object', name }, ids[index], 0);
    });
  }

  /** Returns its size, with the stores that are folded into it. */
  private addBlock(node: Node): number {
    const { vm, graph, file, names, written } = this;
    const { heap } = vm;
    const owner = graph.addresses[node];
    forEachField(vm, owner, (block, slot, weak) => {
      const target = this.numberOf(heap.words[slot]);
      if (target === NOT_LISTED) return;
      file.addEdge(names.field(owner, block, slot, weak), target);
      // A shared store is a node too, which lists its slots again.
      if (!weak && (block === owner || this.isFolded(graph.nodeAt(block)))) written[slot] = 1;
    });
    if (heap.kindOf(owner) === Kind.Rope) this.addHalves(owner);

    let words = 0;
    const parts = [node];
    for (const part of parts) {
      const block = graph.addresses[part];
      words += heap.sizeOf(block);
      for (let edge = graph.edgeStart[part]; edge < graph.edgeStart[part + 1]; edge++) {
        const [target, slot] = [graph.edgeTarget[edge], graph.edgeSlot[edge]];
        if (this.numbers[target] === NOT_LISTED) parts.push(target);
        else if (!written[slot]) file.addEdge(names.link(block, slot), this.numbers[target]);
      }
    }
    file.addNode(names.node(owner), blockId(heap, owner), words * WORD_BYTES);
    return words * WORD_BYTES;
  }

  /** Viewers spell a concatenation out from its halves, and either may be a literal. */
  private addHalves(rope: Address): void {
    for (const slot of [rope + RopeField.Left, rope + RopeField.Right]) {
      const target = this.numberOf(this.vm.heap.words[slot]);
      if (target !== NOT_LISTED) this.file.addEdge(this.names.link(rope, slot), target);
      this.written[slot] = 1;
    }
  }

  private numberOf(value: Value): number {
    const { heap } = this.vm;
    if (!isReference(value)) return NOT_LISTED;
    if (heap.isCollectable(value)) {
      const node = this.graph.nodeOf(value);
      return node === NO_NODE ? NOT_LISTED : this.numbers[node];
    }
    if (!VALUE_KINDS.has(heap.kindOfValue(value))) return NOT_LISTED;
    let number = this.constants.get(toAddress(value));
    if (number === undefined) this.constants.set(toAddress(value), (number = this.nodeCount++));
    return number;
  }
}

function holderName({ group, frame }: RootName): string {
  if (group === 'globals') return 'global';
  if (group === 'engine') return '(engine)';
  return frame === undefined ? '(stack)' : `(stack) ${frame}`;
}
