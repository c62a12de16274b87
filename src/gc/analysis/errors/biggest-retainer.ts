import type { PathText } from '../../../graph';
import type { Heap } from '../../heap/heap';
import { FunctionField, Kind, ObjectField } from '../../heap/layout';
import { NO_ADDRESS, WORD_BYTES, type Address } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { describeLinks, type SlotLink } from '../arena/slot-links';
import type { RelatedLocation } from '../finding';
import { typeNameOf } from '../naming/names';
import { RootNames } from '../naming/roots';
import { flowAlong, noteOnAllocation, notesOnPath } from '../related';
import { SpanningTree } from './spanning-tree';

/** Where most of the memory gathers. What several holders share is counted under the first of them. */
export interface BiggestRetainer {
  readonly path: PathText;
  /** What it is: `Map`, `chain of Node`. */
  readonly type: string;
  /** For a local variable: its function, and in how many open calls it holds something. */
  readonly local?: { readonly frame: string; readonly calls: number };
  readonly objects: number;
  readonly bytes: number;
  readonly related: readonly RelatedLocation[];
  readonly flow: readonly RelatedLocation[];
}

/** The blame passes to a child that has this share of what its parent holds. */
const MOST = 0.8;
const MAX_DESCENT = 64;
/** This many things of one sort, each under the last, are a chain. */
const CHAIN_LINKS = 4;

/** A stretch of the tree that one root reaches. */
interface Branch {
  readonly slot: Address;
  readonly from: number;
  readonly to: number;
}

/** Takes a few passes over what is reachable, and needs no tracking. Undefined if nothing is. */
export function findBiggestRetainer(vm: Machine): BiggestRetainer | undefined {
  const { heap } = vm;
  const names = new RootNames(vm);
  const roots = rootsByRank(heap, names);
  const tree = new SpanningTree(heap);
  const branches = roots.flat().map((slot): Branch => {
    const from = tree.size;
    tree.grow([slot]);
    return { slot, from, to: tree.size };
  });
  const weights = weigh(heap, tree);
  const group = heaviestGroup(branches, weights, names);
  if (group.length === 0) return undefined;

  const trail = heaviestTrail(tree, weights, group[0]);
  const { index, isChain } =
    group.length > 1 ? { index: trail[0], isChain: false } : findHolder(heap, tree, weights, trail);
  const holder = tree.blocks[index];
  const tops = group.length > 1 ? group.map(({ from }) => from) : [index];
  const bytes = tops.reduce((sum, top) => sum + weights[top], 0) * WORD_BYTES;

  const links = shortestPath(heap, names, roots, holder);
  const path = describeLinks(vm, names, links);
  const { frame } = names.of(links[0].slot);
  const isLocal = frame !== undefined && frame !== '(top level)';
  return {
    path,
    type: `${isChain ? 'chain of ' : ''}${typeNameOf(vm, holder)}`,
    ...(isLocal && { local: { frame, calls: group.length } }),
    objects: objectsUnder(heap, tree, tops),
    bytes,
    related: [...noteOnAllocation(vm, holder, path.text), ...notesOnPath(vm, names, links)],
    flow: flowAlong(vm, names, links),
  };
}

/** First the roots that mean something to the script, then the temporaries. */
function rootsByRank(heap: Heap, names: RootNames): Address[][] {
  const named: Address[] = [];
  const nameless: Address[] = [];
  heap.forEachRoot((slot) => {
    if (!heap.isCollectable(heap.words[slot])) return;
    (names.isTemporary(slot) ? nameless : named).push(slot);
  });
  return [named, nameless];
}

/** The words of each block, with all that is under it. */
function weigh(heap: Heap, { blocks, parents, size }: SpanningTree): Int32Array {
  const weights = new Int32Array(size);
  for (let index = size - 1; index >= 0; index--) {
    weights[index] += heap.sizeOf(blocks[index]);
    if (parents[index] >= 0) weights[parents[index]] += weights[index];
  }
  return weights;
}

/** One variable of a recursive function is a root in each call, and those count together. Heaviest first. */
function heaviestGroup(branches: readonly Branch[], weights: Int32Array, names: RootNames): Branch[] {
  const groups = new Map<string | Address, { words: number; members: Branch[] }>();
  let heaviest = { words: 0, members: new Array<Branch>() };
  for (const branch of branches) {
    if (branch.from === branch.to) continue;
    const { name, frame } = names.of(branch.slot);
    const key = frame === undefined ? branch.slot : `${name} ${frame}`;
    const group = groups.get(key) ?? { words: 0, members: [] };
    groups.set(key, group);
    group.words += weights[branch.from];
    group.members.push(branch);
    if (group.words > heaviest.words) heaviest = group;
  }
  const members = heaviest.members.sort((a, b) => weights[b.from] - weights[a.from]);
  return members.length > 1 && weights[members[0].from] >= MOST * heaviest.words ? [members[0]] : members;
}

/** From the top of a branch, always to the heaviest child. A block's children are side by side in the tree. */
function heaviestTrail({ parents }: SpanningTree, weights: Int32Array, { from, to }: Branch): number[] {
  const trail = [from];
  for (let index = from + 1; index < to && trail.length < MAX_DESCENT;) {
    const parent = trail[trail.length - 1];
    while (index < to && parents[index] < parent) index++;
    if (index === to || parents[index] !== parent) break;
    let heaviest = index;
    for (; index < to && parents[index] === parent; index++)
      if (weights[index] > weights[heaviest]) heaviest = index;
    trail.push(heaviest);
  }
  return trail;
}

/** The first thing on the trail that starts a chain, or whose memory is spread over what it holds. */
function findHolder(
  heap: Heap,
  { blocks }: SpanningTree,
  weights: Int32Array,
  trail: readonly number[],
): { index: number; isChain: boolean } {
  // Scopes and backing stores are the engine's business, and so are the pieces of a string.
  const visible = trail.filter((index) => sortOf(heap, blocks[index]) !== undefined);
  const sorts = visible.map((index) => sortOf(heap, blocks[index]));
  for (const [at, index] of visible.entries()) {
    if (sorts[at] === 'string') return { index, isChain: false };
    const isChain = sorts.slice(at).filter((sort) => sort === sorts[at]).length >= CHAIN_LINKS;
    const isLast = at === visible.length - 1;
    if (isChain || isLast || weights[visible[at + 1]] < MOST * weights[index]) return { index, isChain };
  }
  return { index: trail[0], isChain: false };
}

/** The same for things that could be links of one chain. Undefined for what the script cannot name. */
function sortOf(heap: Heap, block: Address): string | undefined {
  const kind = heap.kindOf(block);
  if (kind === Kind.String || kind === Kind.Rope) return 'string';
  if (kind < Kind.FirstObject) return undefined;
  return `${kind} ${heap.words[block + (kind === Kind.Closure ? FunctionField.Code : ObjectField.Shape)]}`;
}

function objectsUnder(heap: Heap, { blocks, parents, size }: SpanningTree, tops: readonly number[]): number {
  const isUnder = new Uint8Array(size);
  for (const top of tops) isUnder[top] = 1;
  let objects = 0;
  for (let index = 0; index < size; index++) {
    if (parents[index] >= 0) isUnder[index] |= isUnder[parents[index]];
    if (isUnder[index] && heap.isScriptObject(blocks[index])) objects++;
  }
  return objects;
}

function shortestPath(heap: Heap, names: RootNames, roots: readonly Address[][], goal: Address): SlotLink[] {
  const tree = new SpanningTree(heap);
  for (const rank of roots) if (!tree.has(goal)) tree.grow(rank, goal);
  const way: number[] = [];
  for (let index = tree.blocks.indexOf(goal); index >= 0; index = tree.parents[index]) way.push(index);

  const links: SlotLink[] = [];
  let owner = NO_ADDRESS;
  let block = NO_ADDRESS;
  for (const index of way.reverse()) {
    const target = tree.blocks[index];
    const slot = tree.slotOf(index);
    const isPart = heap.kindOf(target) < Kind.Scope;
    if (!isPart || owner === NO_ADDRESS || target === goal) links.push({ owner, block, slot, target });
    if (!isPart) owner = target;
    else if (owner === NO_ADDRESS) owner = names.of(slot).builtin ?? target;
    block = target;
  }
  return links;
}
