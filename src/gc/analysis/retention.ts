import { Kind, WeakCellField } from '../heap/layout';
import { Entry, forEachEntry } from '../heap/tables';
import { NO_ADDRESS, toReference, type Address } from '../heap/values';
import type { Machine } from '../vm/machine';
import type { SourceLocation } from '../vm/program/source-file';
import { Dominators } from './dominators';
import { NO_NODE, type HeapGraph, type Node } from './heap-graph';
import { nameOfLink, originOf, RetainingPaths, type Link, type PathText } from './retaining-paths';

export interface Retained {
  readonly objects: number;
  readonly bytes: number;
}

/** One reference: `holder` is `NO_NODE` for a root, and `name` is the variable or field. */
export interface Reference {
  readonly holder: Node;
  readonly name: string;
  readonly target: Node;
  readonly weak: boolean;
  /** The store that made it. */
  readonly storedAt: SourceLocation | undefined;
}

export interface WhyAlive extends PathText {
  /** From the root. Of a long path, only both ends: `omitted` references are missing after the first half. */
  readonly references: readonly Reference[];
  readonly omitted: number;
}

const MAX_PATH_REFERENCES = 40;

/** Answers "why is this alive?" and "what does it keep?" for a snapshot. Each table is built on first use. */
export class Retention {
  private shortestPaths: RetainingPaths | undefined;
  private dominatorTree: Dominators | undefined;

  constructor(
    private readonly vm: Machine,
    private readonly graph: HeapGraph,
    private readonly ownerOf: (node: Node) => Node,
  ) {}

  get paths(): RetainingPaths {
    return (this.shortestPaths ??= new RetainingPaths(this.vm, this.graph));
  }

  get dominators(): Dominators {
    return (this.dominatorTree ??= new Dominators(this.graph));
  }

  isReachable(node: Node): boolean {
    return this.paths.isReachable(node);
  }

  /** What would be freed along with it, itself included. Nothing, if it is garbage already. */
  retained(node: Node): Retained {
    return { objects: this.dominators.retainedObjects[node], bytes: this.dominators.retainedBytes[node] };
  }

  /** The shortest path from a root; undefined for garbage. */
  whyAlive(node: Node): WhyAlive | undefined {
    const links = this.paths.linksTo(node);
    if (links.length === 0) return undefined;
    const omitted = Math.max(0, links.length - MAX_PATH_REFERENCES);
    const shown = links.toSpliced(MAX_PATH_REFERENCES / 2, omitted);
    return {
      ...this.paths.describe(links),
      references: shown.map((link) => this.referenceOf(link, false)),
      omitted,
    };
  }

  /** Who points here, roots first: how many do, and a page of them. Takes one pass over the heap. */
  referrers(node: Node, from: number, count: number): { total: number; references: Reference[] } {
    const { graph } = this;
    const { heap, addresses, edgeStart, edgeTarget, edgeSlot } = graph;
    const target = addresses[node];
    const references: Reference[] = [];
    let total = 0;
    const add = (holder: Node, slot: Address, weak: boolean): void => {
      if (total++ < from || references.length >= count) return;
      const owner = holder === NO_NODE ? NO_NODE : this.ownerOf(holder);
      const block = holder === NO_NODE ? NO_ADDRESS : addresses[holder];
      references.push(
        this.referenceOf({ owner: owner === NO_NODE ? block : addresses[owner], block, slot, target }, weak),
      );
    };
    const addIfWeak = (holder: Node, slot: Address): void => {
      if (heap.words[slot] === toReference(target)) add(holder, slot, true);
    };
    graph.rootSlots.forEach((slot, root) => graph.rootNode(root) === node && add(NO_NODE, slot, false));
    for (let holder = 0; holder < graph.count; holder++) {
      for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
        if (edgeTarget[edge] === node) add(holder, edgeSlot[edge], false);
      }
      const block = addresses[holder];
      if (heap.isCondemned(block)) continue;
      if (heap.kindOf(block) === Kind.WeakCell) addIfWeak(holder, block + WeakCellField.Target);
      if (heap.kindOf(block) === Kind.WeakTable) {
        forEachEntry(heap, toReference(block), (entry) => addIfWeak(holder, entry + Entry.Key));
      }
    }
    return { total, references };
  }

  private referenceOf(link: Link, weak: boolean): Reference {
    const { vm, graph } = this;
    const isRoot = link.owner === NO_ADDRESS;
    return {
      holder: isRoot ? NO_NODE : graph.nodeAt(link.owner),
      name: isRoot ? this.paths.roots.of(link.slot).name : nameOfLink(vm, link).text,
      target: graph.nodeAt(link.target),
      weak,
      storedAt: vm.program.locate(originOf(vm, link).site),
    };
  }
}
