import {
  clipped,
  type HeapSnapshot,
  NO_NODE,
  type Reference,
  type TracedCollection,
} from '../../../gc/execution';
import type { Liveness, Page, PageOfObject, PathLink, Referrer } from '../../panel/messages';
import { MAX_NAME_LENGTH, objectName, PAGE_SIZE } from './object-details';

export function listReferrers({ heap }: TracedCollection, { id, from }: PageOfObject): Page<Referrer> {
  const node = heap.nodeOfId(id);
  if (node === NO_NODE) return { total: 0, size: PAGE_SIZE, items: [] };
  const { total, references } = heap.retention.referrers(node, from, PAGE_SIZE);
  const items = references.map(({ holder, name, weak, storedAt }): Referrer => {
    const isRoot = holder === NO_NODE;
    return {
      holder: isRoot ? undefined : objectName(heap, holder),
      name: clipped(name, MAX_NAME_LENGTH),
      weak,
      dead: !isRoot && !heap.retention.isReachable(holder),
      storedAt,
    };
  });
  return { total, size: PAGE_SIZE, items };
}

export function explainLiveness({ heap }: TracedCollection, { id }: { id: number }): Liveness {
  const node = heap.nodeOfId(id);
  if (node === NO_NODE) return { alive: false, reason: 'It is not in the heap.' };
  const why = heap.retention.whyAlive(node);
  if (!why) return { alive: false, reason: whyGarbage(heap, node) };
  const linkOf = ({ name, target, storedAt }: Reference): PathLink => {
    return { name: clipped(name, MAX_NAME_LENGTH), target: objectName(heap, target), storedAt };
  };
  return {
    alive: true,
    retained: heap.retention.retained(node),
    root: describeRoot(heap, why.references[0].target),
    links: why.references.map(linkOf),
    omitted: why.omitted,
  };
}

/** Paths start at the first root that holds the node. */
function describeRoot({ roots }: HeapSnapshot, node: number): string {
  const root = roots.find((candidate) => candidate.node === node);
  if (root?.group === 'globals') return 'a global variable';
  if (root?.frame === undefined) return 'a reference that the engine holds';
  const what = root.group === 'frames' ? 'a variable' : 'a temporary value';
  return `${what} of ${clipped(root.frame, MAX_NAME_LENGTH)}`;
}

function whyGarbage(heap: HeapSnapshot, node: number): string {
  if (reachesItself(heap, node)) {
    return 'It is part of a cycle that no root leads to. Objects cannot keep each other alive.';
  }
  if (heap.edgeTarget.includes(node)) return 'No root leads to it: whatever holds it is garbage too.';
  return heap.retention.referrers(node, 0, 0).total > 0
    ? 'Only weak references point to it, and those keep nothing alive.'
    : 'Nothing points to it any more.';
}

/** For garbage, whose way back to itself can only be through other garbage. */
function reachesItself({ count, edgeStart, edgeTarget, retention }: HeapSnapshot, node: number): boolean {
  const seen = new Uint8Array(count);
  const pending = [node];
  for (let holder = pending.pop(); holder !== undefined; holder = pending.pop()) {
    for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
      const target = edgeTarget[edge];
      if (target === node) return true;
      if (seen[target] || retention.isReachable(target)) continue;
      seen[target] = 1;
      pending.push(target);
    }
  }
  return false;
}
