import { buildPlayback, type HeapSnapshot, NO_NODE, type TracedCollection } from '../../gc/execution/replay';
import { clipped } from '../../text';
import type { FieldLine, Inspected, ObjectName, Page, PageOfObject, Params } from '../protocol';
import { factsOf } from '../collectors/collector-facts';
import { StoppedHeap } from '../stop-seeker';

export const PAGE_SIZE = 20;
export const MAX_NAME_LENGTH = 120;

export function objectName(heap: HeapSnapshot, node: number): ObjectName {
  return { id: heap.id(node), name: clipped(heap.name(node), MAX_NAME_LENGTH) };
}

export function inspectObject(collection: TracedCollection, { id, around }: Params<'inspect'>): Inspected {
  const { heap } = collection;
  const node = heap.nodeOfId(id);
  if (node === NO_NODE) {
    // Ids are handed out in order.
    return { absent: id > (heap.graph.heap.instruments.provenance?.lastId ?? 0) ? 'unborn' : 'freed' };
  }
  const times = buildPlayback(collection, around).steps.map(({ time }) => time);
  return {
    ...objectName(heap, node),
    type: clipped(heap.typeName(node), MAX_NAME_LENGTH),
    fate: collection.fate(node),
    traits: factsOf(collection).traitsOf([node], times)[0],
    standing: collection instanceof StoppedHeap ? collection.standing(node) : undefined,
    address: heap.address(node),
    bytes: heap.size(node),
    bytesWithParts: sizeWithParts(heap, node),
    allocatedAt: heap.allocatedAt(node),
  };
}

export function listFields({ heap }: TracedCollection, { id, from }: PageOfObject): Page<FieldLine> {
  const node = heap.nodeOfId(id);
  if (node === NO_NODE) return { total: 0, size: PAGE_SIZE, items: [] };
  const items = heap.fields(node, from, PAGE_SIZE).map(({ name, text, target, weak }): FieldLine => {
    return {
      name: clipped(name, MAX_NAME_LENGTH),
      text: clipped(text, MAX_NAME_LENGTH),
      target: target === NO_NODE ? undefined : heap.id(target),
      weak,
    };
  });
  return { total: heap.fieldCount(node), size: PAGE_SIZE, items };
}

function sizeWithParts(heap: HeapSnapshot, node: number): number {
  const { edgeStart, edgeTarget, graph } = heap;
  const seen = new Uint8Array(heap.count);
  const pending = [node];
  let bytes = 0;
  for (let holder = pending.pop(); holder !== undefined; holder = pending.pop()) {
    bytes += heap.size(holder);
    for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
      const part = edgeTarget[edge];
      if (seen[part] || !graph.isPart(part)) continue;
      seen[part] = 1;
      pending.push(part);
    }
  }
  return bytes;
}
