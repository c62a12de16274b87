import type { TracedCollection } from '../../gc/execution/replay';

const found = new WeakMap<TracedCollection, Uint8Array>();

/** By node, 1 for the garbage that a cycle keeps counted for ever. Undefined under a collector that traces. */
export function leaksOf(collection: TracedCollection): Uint8Array | undefined {
  if (collection.collector.method !== 'counting') return undefined;
  const leaks = found.get(collection) ?? findLeaks(collection);
  found.set(collection, leaks);
  return leaks;
}

/** Peels off the garbage that nothing points to, as counting will, and keeps what is left. */
function findLeaks({ graph, retention }: TracedCollection): Uint8Array {
  const { count, edgeStart, edgeTarget } = graph;
  const leaks = new Uint8Array(count);
  const holders = new Int32Array(count);
  for (let node = 0; node < count; node++) {
    if (retention.isReachable(node)) continue;
    leaks[node] = 1;
    for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++) holders[edgeTarget[edge]]++;
  }
  const zeros: number[] = [];
  for (let node = 0; node < count; node++) if (leaks[node] && holders[node] === 0) zeros.push(node);
  for (let node = zeros.pop(); node !== undefined; node = zeros.pop()) {
    leaks[node] = 0;
    for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++) {
      const target = edgeTarget[edge];
      if (--holders[target] === 0 && leaks[target]) zeros.push(target);
    }
  }
  return leaks;
}
