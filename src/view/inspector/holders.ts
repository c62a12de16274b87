import { isOnCycle, type NamedLink, NO_NODE } from '../../graph';
import { clipped } from '../../text';
import type { Liveness, Page, PageOfObject, PathLink, Referrer } from '../protocol';
import { isSpared, type ShownHeap } from '../shown-heap';
import { MAX_NAME_LENGTH, objectName, PAGE_SIZE } from './object-details';

export function listReferrers(heap: ShownHeap, { id, from }: PageOfObject): Page<Referrer> {
  const { graph, retention } = heap;
  const node = graph.nodeOfId(id);
  if (node === NO_NODE) return { total: 0, size: PAGE_SIZE, items: [] };
  const { total, links } = retention.referrers(node, from, PAGE_SIZE);
  const items = links.map(({ owner, name, kind, storedAt }): Referrer => {
    const isRoot = kind === 'root';
    return {
      holder: isRoot ? undefined : objectName(graph, owner),
      name: clipped(name, MAX_NAME_LENGTH),
      weak: kind === 'weak',
      dead: !isRoot && !retention.isReachable(owner) && !isSpared(heap, owner),
      storedAt,
    };
  });
  return { total, size: PAGE_SIZE, items };
}

export function explainLiveness(heap: ShownHeap, { id }: { id: number }): Liveness {
  const { graph, retention } = heap;
  const node = graph.nodeOfId(id);
  if (node === NO_NODE) return { alive: false, reason: 'It is not in the heap.' };
  const why = retention.whyAlive(node);
  const whySpared = heap.collection?.whySpared(node);
  if (whySpared !== undefined) return { alive: false, isSpared: true, reason: whySpared };
  if (!why) return { alive: false, reason: whyGarbage(heap, node) };
  const linkOf = ({ name, target, storedAt }: NamedLink): PathLink => {
    return { name: clipped(name, MAX_NAME_LENGTH), target: objectName(graph, target), storedAt };
  };
  return {
    alive: true,
    retained: retention.retained(node),
    root: describeRoot(heap, why.links[0]),
    links: why.links.map(linkOf),
    omitted: why.omitted,
  };
}

function describeRoot({ graph, addressOf }: ShownHeap, { index, target }: NamedLink): string {
  const root = graph.roots[index];
  if (root.isFalse) {
    const number = addressOf ? `the number ${addressOf(target)}` : 'a number';
    return `a false pointer: ${number} merely equals an address. The script cannot reach this object`;
  }
  if (root.group === 'globals') return 'a global variable';
  if (root.frame === undefined) return 'a reference that the engine holds';
  const what = root.group === 'frames' ? 'a variable' : 'a temporary value';
  return `${what} of ${clipped(root.frame, MAX_NAME_LENGTH)}`;
}

function whyGarbage({ graph, retention, collection }: ShownHeap, node: number): string {
  if (collection?.isCondemned(node))
    return 'It was still white when marking ended, and waits for the lazy sweep.';
  const isInCycle = isOnCycle(graph, node, (other) => !retention.isReachable(other));
  if (collection?.leaks?.[node]) {
    return isInCycle
      ? 'It is part of a cycle that no root leads to. The cycle keeps its own counts above zero, so it leaks.'
      : 'No root leads to it, but a leaked cycle does, so its count never reaches zero.';
  }
  if (isInCycle) {
    return 'It is part of a cycle that no root leads to. Objects cannot keep each other alive.';
  }
  if (graph.edgeTarget.includes(node)) return 'No root leads to it: whatever holds it is garbage too.';
  return retention.referrers(node, 0, 0).total > 0
    ? 'Only weak references point to it, and those keep nothing alive.'
    : 'Nothing points to it any more.';
}
