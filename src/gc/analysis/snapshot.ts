import { sizesListedWith } from '../heap/free-lists';
import { FunctionField, Kind, KIND_NAMES, ObjectField, ScopeField, MAX_BLOCK_WORDS } from '../heap/layout';
import { toInt, toReference, WORD_BYTES, type Address, type ObjectId, type Site } from '../heap/values';
import { CoroutineField, isCoroutine } from '../vm/interpreter/coroutines';
import { codeOf } from '../vm/objects/functions';
import type { Machine } from '../vm/machine';
import { isBuiltIn } from '../vm/modules/built-in-modules';
import { lastAtMost, type SourceLocation } from '../vm/program/source-file';
import { fieldName, forEachField } from './fields';
import { HeapGraph, NO_NODE, type Node } from './heap-graph';
import { labelOf, nameOf, preview, type Role, roleOf, typeNameOf } from './names';
import { nameOfLink } from './retaining-paths';
import { Retention } from './retention';
import { RootNames, type RootName } from './roots';
import { searchHeap } from './search';

export interface Root extends RootName {
  readonly node: Node;
  /** It holds a number that equals the node's address, which a conservative collector takes for a pointer. */
  readonly isFalse: boolean;
}

export interface Field {
  readonly name: string;
  readonly text: string;
  /** `NO_NODE` unless the value is an object or a scope in the arena. */
  readonly target: Node;
  readonly weak: boolean;
}

/** In address order, in bytes. */
export interface FreeBlocks {
  readonly count: number;
  address(index: number): number;
  size(index: number): number;
}

type Blocks = Pick<FreeBlocks, 'count' | 'address'>;

function countBelow(limit: number, { count, address }: Blocks): number {
  return count === 0 || address(0) >= limit ? 0 : lastAtMost(count, address, limit - 1) + 1;
}

/** The heap as front ends see it, garbage included, for as long as the run stays where it is. Sizes are bytes. */
export class HeapSnapshot {
  readonly graph: HeapGraph;
  readonly count: number;
  readonly roots: readonly Root[];
  readonly start: number;
  /** Below this is a copying collector's idle semispace. */
  readonly floor: number;
  readonly end: number;
  /** What a lazy sweep has yet to reach. */
  readonly unswept: { readonly from: number; readonly to: number } | undefined;
  readonly limit: number;
  readonly maxBlockSize = MAX_BLOCK_WORDS * WORD_BYTES;
  readonly freeBlocks: FreeBlocks;
  /** Strong references: a node's are `edgeTarget` from `edgeStart[node]` up to `edgeStart[node + 1]`. */
  readonly edgeStart: Int32Array;
  readonly edgeTarget: Int32Array;
  readonly retention: Retention;
  private owners: Int32Array | undefined;
  private heldByNode: Set<Node> | undefined;
  private readonly recentIds = new Map<ObjectId, Node>();

  constructor(private readonly vm: Machine) {
    const { heap } = vm;
    const graph = (this.graph = new HeapGraph(heap, heap.hasRawRoots));
    const names = new RootNames(vm);
    this.retention = new Retention(vm, graph, (node) => this.owner(node));
    this.count = graph.count;
    this.roots = graph.rootSlots.map((slot, root) => ({
      ...names.of(slot),
      node: graph.rootNode(root),
      isFalse: graph.isFalseRoot(root),
    }));
    this.start = heap.byteAddress(heap.start);
    this.floor = heap.byteAddress(heap.allocator.floor);
    this.end = heap.byteAddress(heap.top);
    this.unswept = heap.unswept && {
      from: heap.byteAddress(heap.unswept.from),
      to: heap.byteAddress(heap.unswept.to),
    };
    this.limit = heap.byteAddress(heap.limit);
    this.edgeStart = graph.edgeStart;
    this.edgeTarget = graph.edgeTarget;
    const free: Address[] = [];
    for (let block = heap.start; block < heap.top; block += heap.sizeOf(block)) {
      if (heap.kindOf(block) === Kind.Free) free.push(block);
    }
    this.freeBlocks = {
      count: free.length,
      address: (index) => heap.byteAddress(free[index]),
      size: (index) => heap.sizeOf(free[index]) * WORD_BYTES,
    };
  }

  /** In the order that allocation would try them. The block that it is using up is on no list. */
  *listedFreeBlocks(): Generator<{ address: number; size: number }> {
    const { heap } = this.vm;
    for (const block of heap.allocator.freeLists.blocks()) {
      yield { address: heap.byteAddress(block), size: heap.sizeOf(block) * WORD_BYTES };
    }
  }

  /** How many blocks, allocated or free, start in this range. It does not read the heap. */
  blocksBetween(from: number, to: number): number {
    const [nodes, free] = [this.allocatedBlocks, this.freeBlocks];
    return countBelow(to, nodes) - countBelow(from, nodes) + countBelow(to, free) - countBelow(from, free);
  }

  /** Their addresses, in order. */
  startsBetween(from: number, to: number): number[] {
    const starts = [this.allocatedBlocks, this.freeBlocks].flatMap((blocks) => {
      const first = countBelow(from, blocks);
      return Array.from({ length: countBelow(to, blocks) - first }, (_, index) =>
        blocks.address(first + index),
      );
    });
    return starts.sort((a, b) => a - b);
  }

  /** The sizes taken by the free list that a block of this size goes on. */
  freeListSizes(size: number): { smallest: number; largest: number } {
    const [smallest, largest] = sizesListedWith(size / WORD_BYTES);
    return { smallest: smallest * WORD_BYTES, largest: largest * WORD_BYTES };
  }

  address(node: Node): number {
    return this.vm.heap.byteAddress(this.graph.addresses[node]);
  }

  size(node: Node): number {
    return this.vm.heap.sizeOf(this.graph.addresses[node]) * WORD_BYTES;
  }

  /** 0 for a part. */
  id(node: Node): ObjectId {
    return this.vm.heap.instruments.provenance?.idOf(this.graph.addresses[node]) ?? 0;
  }

  role(node: Node): Role {
    return roleOf(this.vm.heap, this.graph.addresses[node]);
  }

  /** A function of Node's modules, or what only their own top-level variables hold. */
  belongsToNode(node: Node): boolean {
    const { vm } = this;
    const block = this.graph.addresses[node];
    const isClosure = vm.heap.kindOf(block) === Kind.Closure && !vm.heap.isCondemned(block);
    if (isClosure) return isBuiltIn(codeOf(vm, toReference(block)).file);
    return (this.heldByNode ??= this.findHeldByNode()).has(node);
  }

  /** Found dead by an earlier slice, and waiting for the lazy sweep. Its fields can no longer be read. */
  isCondemned(node: Node): boolean {
    return this.vm.heap.isCondemned(this.graph.addresses[node]);
  }

  kindName(node: Node): string {
    return KIND_NAMES[this.vm.heap.kindOf(this.graph.addresses[node])];
  }

  typeName(node: Node): string {
    return typeNameOf(this.vm, this.graph.addresses[node]);
  }

  /** A cheap stand-in for `typeName`: objects and scopes with equal keys are of one type. */
  typeKey(node: Node): number {
    const { heap } = this.vm;
    const block = this.graph.addresses[node];
    const kind = heap.kindOf(block);
    const keyOf = (detail: number): number => detail * (Kind.Last + 1) + kind;
    if (kind === Kind.Scope) return keyOf(heap.words[block + ScopeField.Layout]);
    if (kind === Kind.Pair || kind === Kind.Reaction || kind === Kind.Registration || heap.isCondemned(block))
      return kind;
    if (kind === Kind.Closure) return keyOf(toInt(heap.words[block + FunctionField.Code]));
    if (isCoroutine(kind)) return keyOf(heap.words[block + CoroutineField.Position]);
    // Prototypes and the other functions each have a name of their own.
    if (kind >= Kind.FirstCallable || !heap.isScriptObject(block)) return keyOf(-block);
    return keyOf(heap.words[block + ObjectField.Prototype]);
  }

  label(node: Node): string | undefined {
    return labelOf(this.vm.heap, this.graph.addresses[node]);
  }

  name(node: Node): string {
    return nameOf(this.vm, this.graph.addresses[node]);
  }

  /** A few characters for a value: a string's start, a number, an object's name. */
  preview(node: Node): string {
    return preview(this.vm, toReference(this.graph.addresses[node]));
  }

  /** For a part, the first object or scope that holds it, if any does. Anything else is its own owner. */
  owner(node: Node): Node {
    return this.graph.isPart(node) ? (this.owners ??= this.findOwners())[node] : node;
  }

  /** Equal sites are equal locations. */
  site(node: Node): Site {
    return this.vm.heap.instruments.provenance?.siteOf(this.graph.addresses[node]) ?? 0;
  }

  allocatedAt(node: Node): SourceLocation | undefined {
    return this.vm.program.locate(this.site(node));
  }

  /** Objects and scopes by label, type, `#id`, variable or field, the best matches first. */
  search(text: string): Int32Array {
    return searchHeap(this.vm, this, text);
  }

  nodeOfId(id: ObjectId): Node {
    let node = this.recentIds.get(id);
    if (node === undefined) {
      for (node = id > 0 ? this.count - 1 : NO_NODE; node !== NO_NODE && this.id(node) !== id;) node--;
      this.recentIds.set(id, node);
    }
    return node;
  }

  fieldCount(node: Node): number {
    let count = 0;
    forEachField(this.vm, this.graph.addresses[node], () => count++);
    return count;
  }

  /** What the script sees: properties, elements, entries and captured variables, then hidden links. */
  fields(node: Node, from = 0, count = Infinity): Field[] {
    const { vm, graph } = this;
    const owner = graph.addresses[node];
    const fields: Field[] = [];
    let index = 0;
    forEachField(vm, owner, (block, slot, weak) => {
      if (index++ < from || fields.length >= count) return;
      const value = vm.heap.words[slot];
      const held = graph.nodeOf(value);
      const target = held === NO_NODE || graph.isPart(held) ? NO_NODE : held;
      fields.push({ name: fieldName(vm, owner, block, slot).text, text: preview(vm, value), target, weak });
    });
    return fields;
  }

  /** The field by which one object or scope holds another. */
  edgeName(from: Node, to: Node): string {
    const { graph, edgeStart, edgeTarget } = this;
    const holders = [from];
    for (const holder of holders) {
      for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
        const next = edgeTarget[edge];
        if (next === to) {
          const [owner, block, target] = [from, holder, to].map((node) => graph.addresses[node]);
          return nameOfLink(this.vm, { owner, block, slot: graph.edgeSlot[edge], target }).text;
        }
        const kind = graph.heap.kindOf(graph.addresses[next]);
        if (kind >= Kind.WeakTable && kind <= Kind.Accessor && kind !== Kind.Rope) holders.push(next);
      }
    }
    return '(value)';
  }

  private get allocatedBlocks(): Blocks {
    return { count: this.count, address: (node) => this.address(node) };
  }

  private findHeldByNode(): Set<Node> {
    const { program, heap } = this.vm;
    const isNodes = (root: number): boolean =>
      isBuiltIn(program.globals[this.graph.rootSlots[root] - heap.globalsStart]?.file);
    const held = new Set(this.roots.filter((_, root) => isNodes(root)).map(({ node }) => node));
    this.roots.forEach(({ node }, root) => isNodes(root) || held.delete(node));
    return held;
  }

  private findOwners(): Int32Array {
    const { graph, count, edgeStart, edgeTarget } = this;
    const owners = new Int32Array(count).fill(NO_NODE);
    const pending: Node[] = [];
    for (let owner = 0; owner < count; owner++) {
      if (graph.isPart(owner)) continue;
      for (let holder: Node | undefined = owner; holder !== undefined; holder = pending.pop()) {
        for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
          const part = edgeTarget[edge];
          if (!graph.isPart(part) || owners[part] !== NO_NODE) continue;
          owners[part] = owner;
          pending.push(part);
        }
      }
    }
    return owners;
  }
}
