import { NO_NODE, type ObjectGraph } from '../../graph';
import { clipped } from '../../text';
import type { FieldLine, Inspected, ObjectName, Page, PageOfObject, Params } from '../protocol';
import { isAtRest, type ShownHeap, standingOf, stepTimes } from '../shown-heap';

export const PAGE_SIZE = 20;
export const MAX_NAME_LENGTH = 120;

export function objectName(graph: ObjectGraph, node: number): ObjectName {
  return { id: graph.id(node), name: clipped(graph.name(node), MAX_NAME_LENGTH) };
}

export function inspectObject(heap: ShownHeap, { id, around }: Params<'inspect'>): Inspected {
  const { graph, collection } = heap;
  const node = graph.nodeOfId(id);
  if (node === NO_NODE) return { absent: id > (graph.origins?.lastId ?? Infinity) ? 'unborn' : 'freed' };
  return {
    ...objectName(graph, node),
    type: clipped(graph.typeName(node), MAX_NAME_LENGTH),
    fate: collection?.fate(node) ?? {},
    traits: collection?.traitsOf([node], stepTimes(heap, around))[0] ?? {},
    standing: isAtRest(heap) ? standingOf(heap, node) : undefined,
    address: heap.addressOf?.(node),
    bytes: graph.sizes[node],
    bytesWithParts: sizeWithParts(graph, node),
    allocatedAt: graph.origins?.allocatedAt(node),
  };
}

export function listFields({ graph }: ShownHeap, { id, from }: PageOfObject): Page<FieldLine> {
  const node = graph.nodeOfId(id);
  if (node === NO_NODE) return { total: 0, size: PAGE_SIZE, items: [] };
  const items = graph.fields(node, from, PAGE_SIZE).map(({ name, text, target, weak }): FieldLine => {
    return {
      name: clipped(name, MAX_NAME_LENGTH),
      text: clipped(text, MAX_NAME_LENGTH),
      target: target === NO_NODE ? undefined : graph.id(target),
      weak,
    };
  });
  return { total: graph.fieldCount(node), size: PAGE_SIZE, items };
}

function sizeWithParts(graph: ObjectGraph, node: number): number {
  const { edgeStart, edgeTarget } = graph;
  const seen = new Uint8Array(graph.count);
  const pending = [node];
  let bytes = 0;
  for (let holder = pending.pop(); holder !== undefined; holder = pending.pop()) {
    bytes += graph.sizes[holder];
    for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
      const part = edgeTarget[edge];
      if (seen[part] || !graph.isPart(part)) continue;
      seen[part] = 1;
      pending.push(part);
    }
  }
  return bytes;
}
