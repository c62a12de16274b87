import { NO_NODE, type Node } from '../../../graph';
import { Kind } from '../../heap/layout';
import type { Address, Site } from '../../heap/values';
import { isConstructing, isPropertyStore, isPropertyDefinition } from '../../vm/program/sites';
import { isCounted } from './census';
import { isTimerTable } from './collections';
import { MIN_PERIODS, UNCLAIMED, type Survey, type Suspect } from './survey';

/** Objects that multiply and hold each other: a list, a tree, a run of closures, or a string built by `+=`. Valid during its visit. */
export interface Chain {
  readonly suspect: Suspect;
  /** The site that makes its links. */
  readonly maker: Site;
  readonly links: Int32Array;
  claim(claim: number): void;
}

/** Visits each chain among what no collection has claimed, the most evident first. The visitor must claim it. */
export function forEachChain(survey: Survey, visit: (chain: Chain) => void): void {
  const { graph, claims } = survey;
  const { vm, provenance } = survey.watched;
  const { heads, next, owners, joints } = findJoints(survey);
  const found = new Int32Array(graph.count);
  for (const [maker, all] of [...joints].sort((a, b) => b[1].length - a[1].length)) {
    const nodes = all.filter((node) => claims[node] === UNCLAIMED);
    const periods = survey.growth.isSlow?.(maker, 'count') ? 1 : MIN_PERIODS;
    if (!survey.spansPeriods(nodes.length, (i) => provenance.timeOf(graph.addresses[nodes[i]]), periods))
      continue;

    const starts = [...new Set(nodes.map((node) => heads[node]))].reverse();
    const forEachMember = (act: (node: Node) => void): void => {
      for (const head of starts) for (let node = head; node !== NO_NODE; node = next[node]) act(node);
    };
    let count = 0;
    forEachMember((node) => {
      if (provenance.siteOf(graph.addresses[node]) === maker) found[count++] = graph.addresses[node];
    });
    const links = found.subarray(0, count);
    const holder = graph.addresses[heads[nodes[0]]];
    const shape = vm.heap.kindOf(holder) === Kind.Rope ? 'string' : 'chain';
    const site = guiltyStore(survey, nodes, owners, holder) || maker;
    const example = shape === 'chain' ? links.findLast((link) => link !== holder) : undefined;
    const suspect = { shape, site, holder, length: links.length, example } as const;
    visit({ suspect, maker, links, claim: (claim) => forEachMember((node) => (claims[node] = claim)) });
  }
}

interface Joints {
  /** By node: the multiplying object nearest the root on its shortest path, with none but such in between. */
  readonly heads: Int32Array;
  /** Threads all the nodes that have one head: itself, and then the others from the furthest. */
  readonly next: Int32Array;
  /** By node: what holds it, past any backing store. */
  readonly owners: Int32Array;
  /** By the site that made them: the nodes that are held by a multiplying object of another period. */
  readonly joints: Map<Site, Node[]>;
}

function findJoints({ graph, paths, claims, growth, watched: { vm, provenance } }: Survey): Joints {
  const { heap } = vm;
  const { addresses } = graph;
  const [heads, next, owners] = [0, 1, 2].map(() => new Int32Array(graph.count).fill(NO_NODE));
  const joints = new Map<Site, Node[]>();
  const periodOf = (node: Node): number => growth.periodOf(provenance.timeOf(addresses[node]));
  for (let i = 0; i < paths.order.length; i++) {
    const node = paths.order[i];
    const parent = paths.parent[node];
    const owner = parent === NO_NODE || isCounted(heap.kindOf(addresses[parent])) ? parent : owners[parent];
    owners[node] = owner;
    const maker = provenance.siteOf(addresses[node]);
    if (claims[node] !== UNCLAIMED || !isCounted(heap.kindOf(addresses[node])) || !growth.multiplies(maker))
      continue;
    // It was made along with the first timer, but is no link of anything.
    if (isTimerTable(vm, addresses[node])) continue;
    const head = (heads[node] = owner === NO_NODE || heads[owner] === NO_NODE ? node : heads[owner]);
    if (head === node) continue;
    next[node] = next[head];
    next[head] = node;
    if (periodOf(owner) !== periodOf(node) && !joints.get(maker)?.push(node)) joints.set(maker, [node]);
  }
  return { heads, next, owners, joints };
}

/**
 * Where an old object is given the new one, that store adds to the chain. Where each new object holds the one
 * before, the store of that link does, unless a constructor or a closure made it in passing: then it is the store
 * that makes the new object the head.
 */
function guiltyStore(survey: Survey, joints: Node[], owners: Int32Array, head: Address): Site {
  const { vm, provenance } = survey.watched;
  const { addresses } = survey.graph;
  const isAppended = (node: Node): boolean =>
    provenance.timeOf(addresses[node]) > provenance.timeOf(addresses[owners[node]]);
  const appended = joints.filter(isAppended);
  const isAppending = appended.length * 2 >= joints.length;
  const votes = new Map<Site, number>();
  for (const node of isAppending ? appended : joints) {
    const site = survey.storeOf(addresses[node]);
    votes.set(site, (votes.get(site) ?? 0) + 1);
  }
  const [link] = [...votes].reduce((a, b) => (b[1] > a[1] ? b : a));
  const isDeliberate =
    (isPropertyStore(vm, link) || isPropertyDefinition(vm, link)) && !isConstructing(vm, link);
  return isAppending || isDeliberate ? link : survey.storeOf(head) || link;
}
