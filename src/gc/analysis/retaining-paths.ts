import { Kind } from '../heap/layout';
import { NO_ADDRESS, type Address, type Site } from '../heap/values';
import type { Machine } from '../vm/machine';
import { fieldName, type FieldName } from './fields';
import { NO_NODE, type HeapGraph, type Node } from './heap-graph';
import { typeNameOf } from './names';
import { RootNames, SCOPE_ROOT } from './roots';
import { formatCount } from '../../text';

/** One reference as the script sees it: from a root or an object, through any backing store, to `target`. */
export interface Link {
  /** `NO_ADDRESS` for a root. */
  readonly owner: Address;
  /** The block that `slot` is in. */
  readonly block: Address;
  readonly slot: Address;
  readonly target: Address;
}

export interface PathText {
  /** `["bus", "handlers", "[3]", "closure onTick", "widget"]` */
  readonly segments: string[];
  /** `bus.handlers[3] -> closure onTick -> widget` */
  readonly text: string;
}

/** A long path keeps this many links at each end. */
export const PATH_END_LINKS = 6;
const UNREACHED = -2;

/** The shortest path from a root to each node. Among equals, a global is preferred to a local. */
export class RetainingPaths {
  /** The node that each was reached from; `NO_NODE` for a root's. */
  readonly parent: Int32Array;
  /** The reachable nodes, nearest the roots first. */
  readonly order: Int32Array;
  private readonly slots: Int32Array;
  private rootSlots: Int32Array | undefined;
  private rootNames: RootNames | undefined;

  /** `isInterrupted`: the script stopped inside an expression, whose temporaries are near all that it works on. */
  constructor(
    private readonly vm: Machine,
    readonly graph: HeapGraph,
    isInterrupted = false,
  ) {
    const { count, edgeStart, edgeTarget, edgeSlot } = graph;
    const parent = (this.parent = new Int32Array(count).fill(UNREACHED));
    const slots = (this.slots = new Int32Array(count));
    const order = new Int32Array(count);
    let reached = 0;
    const reach = (node: Node, from: Node, slot: Address): void => {
      if (parent[node] !== UNREACHED) return;
      parent[node] = from;
      slots[node] = slot;
      order[reached++] = node;
    };
    let next = 0;
    // Such a temporary, or a false pointer, explains only what nothing else does.
    const ranks = graph.rootSlots.map((slot, root) =>
      graph.isFalseRoot(root) ? 2 : Number(isInterrupted && this.roots.isTemporary(slot)),
    );
    for (const rank of [0, 1, 2]) {
      graph.rootSlots.forEach((slot, root) => {
        if (ranks[root] === rank) reach(graph.rootNode(root), NO_NODE, slot);
      });
      for (; next < reached; next++) {
        const node = order[next];
        for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++)
          reach(edgeTarget[edge], node, edgeSlot[edge]);
      }
    }
    this.order = order.subarray(0, reached);
  }

  get roots(): RootNames {
    return (this.rootNames ??= new RootNames(this.vm));
  }

  isReachable(node: Node): boolean {
    return this.parent[node] !== UNREACHED;
  }

  /** The last link on the way to a reachable node. */
  linkTo(node: Node): Link {
    const { graph, parent, slots } = this;
    const target = graph.addresses[node];
    if (parent[node] === NO_NODE) return { owner: NO_ADDRESS, block: NO_ADDRESS, slot: slots[node], target };
    let holder = parent[node];
    while (graph.isPart(holder) && parent[holder] !== NO_NODE) holder = parent[holder];
    const owner = graph.isPart(holder) ? this.roots.of(slots[holder]).builtin : graph.addresses[holder];
    return {
      owner: owner ?? graph.addresses[holder],
      block: graph.addresses[parent[node]],
      slot: slots[node],
      target,
    };
  }

  /** From the root down; empty if the node is unreachable. With a `limit`, only the last links. */
  linksTo(node: Node, limit = Infinity): Link[] {
    const links: Link[] = [];
    if (!this.isReachable(node)) return links;
    for (let at = node; at !== NO_NODE && links.length < limit; at = this.parent[at]) {
      if (at === node || !this.graph.isPart(at) || this.parent[at] === NO_NODE) links.push(this.linkTo(at));
    }
    return links.reverse();
  }

  /** The root that a reachable node's path starts from. */
  rootSlotOf(node: Node): Address {
    if (!this.rootSlots) {
      const roots = (this.rootSlots = new Int32Array(this.graph.count));
      for (const at of this.order)
        roots[at] = this.parent[at] === NO_NODE ? this.slots[at] : roots[this.parent[at]];
    }
    return this.rootSlots[node];
  }

  nameOf(link: Link): FieldName {
    return nameOfAnyLink(this.vm, this.roots, link);
  }

  describe(links: readonly Link[]): PathText {
    return describeLinks(this.vm, links, (link) => this.nameOf(link));
  }
}

/** Also of a link from a root. */
export function nameOfAnyLink(vm: Machine, roots: RootNames, link: Link): FieldName {
  if (link.owner !== NO_ADDRESS) return nameOfLink(vm, link);
  const { name } = roots.of(link.slot);
  return { syntax: name.startsWith('(') ? 'hidden' : 'variable', text: name };
}

export function nameOfLink(vm: Machine, { owner, block, slot }: Link): FieldName {
  const inBlock = block <= slot && slot < block + vm.heap.sizeOf(block);
  return inBlock ? fieldName(vm, owner, block, slot) : { syntax: 'hidden', text: '(its WeakMap value)' };
}

/** The store that made a link, or the allocation that was made with it. The site is 0 if neither is known. */
export function originOf(vm: Machine, { owner, slot, target }: Link): { site: Site; time: number } {
  const { provenance } = vm.heap.instruments;
  // A stack slot's note may be left over from another variable, if the value was put there without a store.
  const isStale = owner === NO_ADDRESS && (provenance?.timeOf(slot) ?? 0) < (provenance?.timeOf(target) ?? 0);
  if (isStale) return { site: 0, time: 0 };
  const at = provenance?.siteOf(slot) || !vm.heap.inArena(owner) ? slot : owner;
  return { site: provenance?.siteOf(at) ?? 0, time: provenance?.timeOf(at) ?? 0 };
}

export function describeLinks(
  vm: Machine,
  links: readonly Link[],
  name: (link: Link) => FieldName,
): PathText {
  const segments: string[] = [];
  let text = '';
  const add = (separator: string, segment: string): void => {
    text += (segments.length > 0 ? separator : '') + segment;
    segments.push(segment);
  };
  const skipped = links.length > 2 * PATH_END_LINKS + 1 ? links.length - 2 * PATH_END_LINKS : 0;
  for (let i = 0; i < links.length; i++) {
    if (skipped > 0 && i === PATH_END_LINKS) {
      add(' -> ', `(${formatCount(skipped)} more links)`);
      i += skipped;
    }
    const link = links[i];
    const field = name(link);
    const startsAfresh = skipped > 0 && i === PATH_END_LINKS + skipped;
    const isInCall = link.owner !== NO_ADDRESS && vm.heap.kindOf(link.block) === Kind.Frame;
    if (isInCall) add(' -> ', `suspended ${typeNameOf(vm, link.owner)}`);
    if (vm.heap.kindOf(link.target) === Kind.Scope && i < links.length - 1) {
      // Scopes are the engine's business: the script sees a closure, and then the variable that it captured.
      const fromClosure = link.owner !== NO_ADDRESS && vm.heap.kindOf(link.owner) === Kind.Closure;
      if (fromClosure) add(' -> ', typeNameOf(vm, link.owner));
      else if (link.owner === NO_ADDRESS && field.text !== SCOPE_ROOT) add('', field.text);
    } else {
      const joined = field.syntax === 'accessor' ? '.' : field.syntax === 'subscript' ? '' : ' -> ';
      add(startsAfresh ? ' -> ' : joined, field.text);
    }
  }
  return { segments, text };
}
