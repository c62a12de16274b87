import {
  type ContentVisitor,
  type Field,
  type Link,
  type LinkName,
  NO_NODE,
  type Node,
  ObjectGraph,
  type Origins,
  type Root,
} from '../../../graph';
import type { SourceLocation } from '../../../text';
import type { Heap } from '../../heap/heap';
import { Kind } from '../../heap/layout';
import {
  isInt,
  NO_ADDRESS,
  toReference,
  type Address,
  type ObjectId,
  type Site,
  type Value,
} from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { isBuiltIn } from '../../vm/modules/built-in-modules';
import { codeOf } from '../../vm/objects/functions';
import { lastAtMost } from '../../vm/program/source-file';
import { fieldName, forEachField } from '../naming/fields';
import { labelOf, preview } from '../naming/names';
import { RootNames } from '../naming/roots';
import { typeKeyOf, TypeNames } from '../naming/type-names';
import { type ArenaArrays, scanArena, scanWeakEdges, type SlotEdges } from './arena-scan';
import { searchedText, visitContents } from './contents';
import { nameOfLink, originOf, type SlotLink } from './slot-links';
import { WeakMapNames } from './weak-map-names';

/**
 * The arena as an `ObjectGraph`: a node for each allocated block, in address order. It reads names from the
 * machine, so it is valid only until the script next runs. What it adds to `ObjectGraph` is for the engine alone.
 */
export class ArenaGraph extends ObjectGraph {
  /** By node. */
  readonly addresses: Int32Array;
  /** By edge, the address of the word that holds it. */
  readonly edgeSlot: Int32Array;
  /** By root. */
  readonly rootSlots: readonly Address[];
  readonly origins: Origins;
  private readonly heap: Heap;
  private readonly arrays: ArenaArrays;
  private readonly typeNames: TypeNames;
  // Each of these is made on first use.
  private slotNames: RootNames | undefined;
  private namedRoots: readonly Root[] | undefined;
  private weak: SlotEdges | undefined;
  private weakMapNames: WeakMapNames | undefined;
  private heldByNode: Set<Node> | undefined;
  private builtinsByStore: Map<Node, Address> | undefined;

  /** With `rawRoots`, a number among the roots that equals a block's address is a root too. */
  constructor(
    private readonly vm: Machine,
    rawRoots = false,
  ) {
    const arrays = scanArena(vm.heap, rawRoots);
    super(arrays);
    this.heap = vm.heap;
    this.arrays = arrays;
    this.addresses = arrays.addresses;
    this.edgeSlot = arrays.edgeSlot;
    this.rootSlots = arrays.rootSlots;
    this.typeNames = new TypeNames(vm);
    this.origins = new ArenaOrigins(vm, this);
  }

  get roots(): readonly Root[] {
    return (this.namedRoots ??= this.rootSlots.map((slot, root) => {
      const { group, name, frame } = this.rootNames.of(slot);
      return {
        node: this.rootNodes[root],
        group,
        name,
        ...(frame && { frame }),
        isFalse: this.isFalseRoot(root),
      };
    }));
  }

  get weakEdges(): SlotEdges {
    return (this.weak ??= scanWeakEdges(this.heap, this.arrays));
  }

  get rootNames(): RootNames {
    return (this.slotNames ??= new RootNames(this.vm));
  }

  nodeAt(block: Address): Node {
    return this.arrays.numbering.nodeAt(block);
  }

  nodeOf(value: Value): Node {
    return this.arrays.numbering.nodeOf(value);
  }

  isFalseRoot(root: number): boolean {
    return isInt(this.heap.words[this.rootSlots[root]]);
  }

  slotLinkOf(link: Link): SlotLink {
    const { kind, index, holder, owner, target } = link;
    const { addresses } = this;
    if (kind === 'root')
      return { owner: NO_ADDRESS, block: NO_ADDRESS, slot: this.rootSlots[index], target: addresses[target] };
    return {
      owner: (this.isPart(owner) ? this.builtinHolding(owner) : undefined) ?? addresses[owner],
      block: addresses[holder],
      slot: (kind === 'weak' ? this.weakEdges : this).edgeSlot[index],
      target: addresses[target],
      weakMapName: this.isToWeakMapValue(link) ? () => this.nameOfWeakMap(link) : undefined,
    };
  }

  id(node: Node): ObjectId {
    return this.heap.instruments.provenance?.idOf(this.addresses[node]) ?? 0;
  }

  typeName(node: Node): string {
    return this.typeNames.of(this.addresses[node]);
  }

  typeKey(node: Node): number {
    return typeKeyOf(this.heap, this.addresses[node]);
  }

  label(node: Node): string | undefined {
    return labelOf(this.heap, this.addresses[node]);
  }

  preview(node: Node): string {
    return preview(this.vm, toReference(this.addresses[node]));
  }

  /** A function of Node's modules, or what only their own top-level variables hold. */
  belongsToNode(node: Node): boolean {
    const { vm, heap } = this;
    const block = this.addresses[node];
    const isClosure = heap.kindOf(block) === Kind.Closure && !heap.isCondemned(block);
    if (isClosure) return isBuiltIn(codeOf(vm, toReference(block)).file);
    return (this.heldByNode ??= this.findHeldByNode()).has(node);
  }

  linkName(link: Link): LinkName {
    return nameOfLink(this.vm, this.rootNames, this.slotLinkOf(link));
  }

  fieldCount(node: Node): number {
    let count = 0;
    forEachField(this.vm, this.addresses[node], () => count++);
    return count;
  }

  fields(node: Node, from: number, count: number): Field[] {
    const { vm } = this;
    const owner = this.addresses[node];
    const fields: Field[] = [];
    let index = 0;
    forEachField(vm, owner, (block, slot, weak) => {
      if (index++ < from || fields.length >= count) return;
      const value = vm.heap.words[slot];
      const held = this.nodeOf(value);
      const target = held === NO_NODE || this.isPart(held) ? NO_NODE : held;
      fields.push({ name: fieldName(vm, owner, block, slot).text, text: preview(vm, value), target, weak });
    });
    return fields;
  }

  visitContents(node: Node, visitor: ContentVisitor): void {
    visitContents(this.vm, this.arrays.numbering, this.addresses[node], visitor);
  }

  textOf(key: Value): string {
    return searchedText(this.vm, key);
  }

  /** Only such an edge has its slot outside the block that it leaves. */
  private isToWeakMapValue({ kind, index, holder }: Link): boolean {
    if (kind !== 'strong') return false;
    const [block, slot] = [this.addresses[holder], this.edgeSlot[index]];
    return slot < block || slot >= block + this.heap.sizeOf(block);
  }

  private nameOfWeakMap({ index }: Link): string {
    const table = lastAtMost(this.count, (node) => this.addresses[node], this.edgeSlot[index]);
    return (this.weakMapNames ??= new WeakMapNames(this, (link) => this.isToWeakMapValue(link))).of(table);
  }

  /** A built-in is outside the arena, but the store of the properties that a script has given it is inside. */
  private builtinHolding(store: Node): Address | undefined {
    if (!this.builtinsByStore) {
      this.builtinsByStore = new Map();
      for (const [root, node] of this.rootNodes.entries()) {
        const builtin = this.isPart(node) ? this.rootNames.of(this.rootSlots[root]).builtin : undefined;
        if (builtin !== undefined) this.builtinsByStore.set(node, builtin);
      }
    }
    return this.builtinsByStore.get(store);
  }

  private findHeldByNode(): Set<Node> {
    const { globals } = this.vm.program;
    const isNodes = (root: number): boolean =>
      isBuiltIn(globals[this.rootSlots[root] - this.heap.globalsStart]?.file);
    const held = new Set(this.rootNodes.filter((_, root) => isNodes(root)));
    this.rootNodes.forEach((node, root) => isNodes(root) || held.delete(node));
    return held;
  }
}

/** Without findings there is no provenance, and every site is 0. */
class ArenaOrigins implements Origins {
  readonly lastId: ObjectId;

  constructor(
    private readonly vm: Machine,
    private readonly graph: ArenaGraph,
  ) {
    this.lastId = vm.heap.instruments.provenance?.lastId ?? 0;
  }

  site(node: Node): Site {
    return this.vm.heap.instruments.provenance?.siteOf(this.graph.addresses[node]) ?? 0;
  }

  allocatedAt(node: Node): SourceLocation | undefined {
    return this.vm.program.locate(this.site(node));
  }

  storedAt(link: Link): SourceLocation | undefined {
    return this.vm.program.locate(originOf(this.vm, this.graph.slotLinkOf(link)).site);
  }
}
