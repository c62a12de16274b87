import type { Edges, Node } from './object-graph';

const CLOSED = 2 ** 31 - 1;

/**
 * Visits each set of admitted nodes that can all reach each other through admitted nodes. A single node counts if
 * it holds itself. A cycle's members are `nodes[from]` up to `nodes[to]`, during the visit only.
 * This is Tarjan's algorithm for strongly connected components, without recursion.
 */
export function forEachCycle(
  { edgeStart, edgeTarget }: Edges,
  admits: (node: Node) => boolean,
  visit: (nodes: Int32Array, from: number, to: number) => void,
): void {
  const count = edgeStart.length - 1;
  const [number, low, nextEdge, trail, open] = Array.from({ length: 5 }, () => new Int32Array(count));
  const holdsItself = new Uint8Array(count);
  let [searched, depth, openCount] = [0, 0, 0];
  const enter = (node: Node): void => {
    number[node] = low[node] = ++searched;
    nextEdge[node] = edgeStart[node];
    trail[depth++] = open[openCount++] = node;
  };
  for (let start = 0; start < count; start++) {
    if (number[start] !== 0 || edgeStart[start] === edgeStart[start + 1] || !admits(start)) continue;
    enter(start);
    while (depth > 0) {
      const node = trail[depth - 1];
      if (nextEdge[node] < edgeStart[node + 1]) {
        const target = edgeTarget[nextEdge[node]++];
        if (target === node) holdsItself[node] = 1;
        else if (number[target] !== 0) low[node] = Math.min(low[node], low[target]);
        else if (admits(target)) enter(target);
        continue;
      }
      if (--depth > 0) low[trail[depth - 1]] = Math.min(low[trail[depth - 1]], low[node]);
      if (low[node] !== number[node]) continue;
      const end = openCount;
      do low[open[--openCount]] = CLOSED;
      while (open[openCount] !== node);
      if (end - openCount > 1 || holdsItself[node] === 1) visit(open, openCount, end);
    }
  }
}

/** Whether there is a way from a node back to itself, through admitted nodes. */
export function isOnCycle(
  { edgeStart, edgeTarget }: Edges,
  node: Node,
  admits: (node: Node) => boolean,
): boolean {
  const seen = new Uint8Array(edgeStart.length - 1);
  const pending = [node];
  for (let holder = pending.pop(); holder !== undefined; holder = pending.pop()) {
    for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
      const target = edgeTarget[edge];
      if (target === node) return true;
      if (seen[target] || !admits(target)) continue;
      seen[target] = 1;
      pending.push(target);
    }
  }
  return false;
}
