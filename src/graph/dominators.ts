import { type GraphArrays, NO_NODE, type Node, NodeKind } from './object-graph';

/**
 * A node dominates another when every path from a root to the other goes through it, so freeing it would free
 * the other too. Computed by the semi-NCA form of Lengauer and Tarjan's algorithm, without recursion.
 */
export class Dominators {
  /** `NO_NODE` for what is unreachable, or dominated only by the roots as a whole. */
  readonly immediate: Int32Array;
  /** With the node's own; 0 for what is unreachable. */
  readonly retainedBytes: Float64Array;
  readonly retainedObjects: Int32Array;

  constructor(graph: GraphArrays) {
    const { kinds, sizes } = graph;
    const count = kinds.length;
    const search = depthFirst(graph);
    const dominator = immediateDominators(search, predecessors(graph, search));
    this.immediate = new Int32Array(count).fill(NO_NODE);
    this.retainedBytes = new Float64Array(count);
    this.retainedObjects = new Int32Array(count);
    for (let number = search.size - 1; number > 0; number--) {
      const node = search.nodes[number];
      this.retainedBytes[node] += sizes[node];
      if (kinds[node] === NodeKind.Object) this.retainedObjects[node]++;
      if (dominator[number] === 0) continue;
      const above = (this.immediate[node] = search.nodes[dominator[number]]);
      this.retainedBytes[above] += this.retainedBytes[node];
      this.retainedObjects[above] += this.retainedObjects[node];
    }
  }
}

/** Reachable nodes are numbered from 1 in the order they are found. Number 0 stands for all the roots. */
interface Search {
  readonly size: number;
  readonly numbers: Int32Array;
  readonly nodes: Int32Array;
  readonly parents: Int32Array;
}

function depthFirst({ kinds, edgeStart, edgeTarget, rootNodes }: GraphArrays): Search {
  const count = kinds.length;
  const numbers = new Int32Array(count);
  const nodes = new Int32Array(count + 1);
  const parents = new Int32Array(count + 1);
  const nextEdge = edgeStart.slice();
  let size = 1;
  const discover = (node: Node, parent: number): number => {
    nodes[size] = node;
    parents[size] = parent;
    return (numbers[node] = size++);
  };
  for (const root of rootNodes) {
    if (numbers[root] !== 0) continue;
    for (let current = discover(root, 0); current !== 0;) {
      const node = nodes[current];
      if (nextEdge[node] === edgeStart[node + 1]) {
        current = parents[current];
      } else {
        const target = edgeTarget[nextEdge[node]++];
        if (numbers[target] === 0) current = discover(target, current);
      }
    }
  }
  return { size, numbers, nodes, parents };
}

/** By search number: those of `number` are `list[start[number]]` up to `list[start[number + 1]]`. */
interface Predecessors {
  readonly start: Int32Array;
  readonly list: Int32Array;
}

function predecessors(graph: GraphArrays, { size, numbers, nodes }: Search): Predecessors {
  const { edgeStart, edgeTarget, rootNodes } = graph;
  const forEachEdge = (visit: (from: number, to: number) => void): void => {
    for (const root of rootNodes) visit(0, numbers[root]);
    for (let from = 1; from < size; from++) {
      const end = edgeStart[nodes[from] + 1];
      for (let edge = edgeStart[nodes[from]]; edge < end; edge++) visit(from, numbers[edgeTarget[edge]]);
    }
  };
  const start = new Int32Array(size + 1);
  forEachEdge((_, to) => start[to]++);
  for (let number = 1; number <= size; number++) start[number] += start[number - 1];
  const list = new Int32Array(start[size]);
  forEachEdge((from, to) => (list[--start[to]] = from));
  return { start, list };
}

function immediateDominators({ size, parents }: Search, { start, list }: Predecessors): Int32Array {
  const semi = new Int32Array(size);
  // A compressed forest of the numbers done so far, with the least semidominator on the way to each ancestor.
  const ancestor = parents.slice(0, size);
  const least = new Int32Array(size);
  const trail = new Int32Array(size);
  for (let number = size - 1; number > 0; number--) {
    let best = parents[number];
    for (let i = start[number]; i < start[number + 1]; i++) {
      const from = list[i];
      let depth = 0;
      for (let at = from; at > number && ancestor[at] > number; at = ancestor[at]) trail[depth++] = at;
      while (depth > 0) {
        const at = trail[--depth];
        least[at] = Math.min(least[at], least[ancestor[at]]);
        ancestor[at] = ancestor[ancestor[at]];
      }
      best = Math.min(best, from > number ? least[from] : from);
    }
    semi[number] = least[number] = best;
  }

  // Jump pointers keep the walk up the tree logarithmic, where a plain walk is quadratic on some shapes.
  const dominator = ancestor;
  const jump = least;
  const depths = trail;
  depths[0] = jump[0] = 0;
  for (let number = 1; number < size; number++) {
    let above = parents[number];
    while (above > semi[number]) above = jump[above] > semi[number] ? jump[above] : dominator[above];
    dominator[number] = above;
    depths[number] = depths[above] + 1;
    const even = depths[above] - depths[jump[above]] === depths[jump[above]] - depths[jump[jump[above]]];
    jump[number] = even ? jump[jump[above]] : above;
  }
  return dominator;
}
