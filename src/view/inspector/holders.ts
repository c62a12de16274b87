import { type HeapSnapshot, NO_NODE, type Reference, type TracedCollection } from '../../gc/execution/replay';
import { clipped } from '../../text';
import type { Liveness, Page, PageOfObject, PathLink, Referrer } from '../protocol';
import { factsOf } from '../collectors/collector-facts';
import { leaksOf } from '../collectors/leaks';
import { MAX_NAME_LENGTH, objectName, PAGE_SIZE } from './object-details';

export function listReferrers(collection: TracedCollection, { id, from }: PageOfObject): Page<Referrer> {
  const { heap } = collection;
  const node = heap.nodeOfId(id);
  if (node === NO_NODE) return { total: 0, size: PAGE_SIZE, items: [] };
  const { total, references } = heap.retention.referrers(node, from, PAGE_SIZE);
  const items = references.map(({ holder, name, weak, storedAt }): Referrer => {
    const isRoot = holder === NO_NODE;
    return {
      holder: isRoot ? undefined : objectName(heap, holder),
      name: clipped(name, MAX_NAME_LENGTH),
      weak,
      dead: !isRoot && !heap.retention.isReachable(holder) && !factsOf(collection).isSpared(holder),
      storedAt,
    };
  });
  return { total, size: PAGE_SIZE, items };
}

export function explainLiveness(collection: TracedCollection, { id }: { id: number }): Liveness {
  const { heap } = collection;
  const node = heap.nodeOfId(id);
  if (node === NO_NODE) return { alive: false, reason: 'It is not in the heap.' };
  const why = heap.retention.whyAlive(node);
  if (factsOf(collection).isSpared(node))
    return { alive: false, isSpared: true, reason: whySpared(collection, node) };
  if (!why) return { alive: false, reason: whyGarbage(collection, node) };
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

/** Paths start at the first root that holds the node, and at a false one only if there is no other. */
function describeRoot(heap: HeapSnapshot, node: number): string {
  const root = heap.roots.find((candidate) => candidate.node === node && !candidate.isFalse);
  if (!root && heap.roots.some((candidate) => candidate.node === node)) {
    return `a false pointer: the number ${heap.address(node)} merely equals an address. The script cannot reach this object`;
  }
  if (root?.group === 'globals') return 'a global variable';
  if (root?.frame === undefined) return 'a reference that the engine holds';
  const what = root.group === 'frames' ? 'a variable' : 'a temporary value';
  return `${what} of ${clipped(root.frame, MAX_NAME_LENGTH)}`;
}

function whySpared(collection: TracedCollection, node: number): string {
  if (collection.isPassedOver(node)) {
    return 'It is old, and a minor collection takes every old object for alive. No root leads to it, which a major collection will find out.';
  }
  if (collection.recording.damage !== undefined)
    return 'No root leads to it, but the broken collector takes it for alive.';
  return collection.record.kind === 'minor'
    ? 'No root leads to it, but an old object does, and a minor collection takes every old object for alive.'
    : 'No root leads to it any more, but this cycle already counts it as alive. The next one will free it.';
}

function whyGarbage(collection: TracedCollection, node: number): string {
  const { heap } = collection;
  if (heap.isCondemned(node)) return 'It was still white when marking ended, and waits for the lazy sweep.';
  if (leaksOf(collection)?.[node]) {
    return reachesItself(heap, node)
      ? 'It is part of a cycle that no root leads to. The cycle keeps its own counts above zero, so it leaks.'
      : 'No root leads to it, but a leaked cycle does, so its count never reaches zero.';
  }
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
