import { NO_NODE, type ObjectGraph, type RetainingPaths } from '../../graph';

const UNSEEN = -2;

/**
 * Gives each object one parent, so that "what hangs from it" has a meaning. A live object hangs from its holder
 * on the shortest path from a root, and garbage from whatever garbage holds it. Parts are passed over.
 */
export class Forest {
  /** `NO_NODE` at the top of a tree. */
  readonly parent: Int32Array;
  /** Every object, each after its parent: the live ones nearest the roots first, then the garbage tree by tree. */
  readonly order: Int32Array;
  /** How many of `order` are live. */
  readonly liveCount: number;
  /** An object and all that hangs from it. */
  readonly size: Int32Array;

  constructor(
    private readonly graph: ObjectGraph,
    private readonly paths: RetainingPaths,
  ) {
    const parent = (this.parent = new Int32Array(graph.count));
    const order = new Int32Array(graph.count);
    let count = 0;
    const adopt = (blocks: Int32Array, holders: Int32Array): void => {
      for (let index = 0; index < blocks.length; index++) {
        const node = blocks[index];
        const holder = holders[node];
        parent[node] = holder !== NO_NODE && graph.isPart(holder) ? parent[holder] : holder;
        if (!graph.isPart(node)) order[count++] = node;
      }
    };
    adopt(paths.order, paths.parent);
    this.liveCount = count;
    if (paths.order.length < graph.count) {
      const { reached, holders } = this.spanGarbage();
      adopt(reached, holders);
    }
    this.order = order.subarray(0, count);

    const size = (this.size = new Int32Array(graph.count).fill(1));
    for (let index = count - 1; index >= 0; index--) {
      const node = order[index];
      if (parent[node] !== NO_NODE) size[parent[node]] += size[node];
    }
  }

  /** From the top of its tree down to the node. */
  pathTo(node: number): number[] {
    const path: number[] = [];
    for (let at = node; at !== NO_NODE; at = this.parent[at]) path.push(at);
    return path.reverse();
  }

  private spanGarbage(): { reached: Int32Array; holders: Int32Array } {
    const { graph, paths } = this;
    const garbage = new Int32Array(graph.count);
    let count = 0;
    for (let node = 0; node < graph.count; node++) {
      if (!paths.isReachable(node) && !graph.isPart(node)) garbage[count++] = node;
    }
    // No start is reachable from an earlier one. So, tried backwards, only those that nothing else leads to remain.
    const starts = this.span(garbage.subarray(0, count)).starts;
    const sources = this.span(starts.reverse()).starts;
    return this.span(sources.reverse());
  }

  /** Breadth first through the garbage, from each candidate that no earlier one led to. */
  private span(candidates: Int32Array): { starts: Int32Array; reached: Int32Array; holders: Int32Array } {
    const { count, edgeStart, edgeTarget } = this.graph;
    const { paths } = this;
    const holders = new Int32Array(count).fill(UNSEEN);
    const reached = new Int32Array(count);
    const starts = new Int32Array(candidates.length);
    let [startCount, next, end] = [0, 0, 0];
    for (let index = 0; index < candidates.length; index++) {
      const start = candidates[index];
      if (holders[start] !== UNSEEN) continue;
      holders[start] = NO_NODE;
      starts[startCount++] = reached[end++] = start;
      for (; next < end; next++) {
        const node = reached[next];
        for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++) {
          const target = edgeTarget[edge];
          if (holders[target] !== UNSEEN || paths.isReachable(target)) continue;
          holders[target] = node;
          reached[end++] = target;
        }
      }
    }
    return { starts: starts.subarray(0, startCount), reached: reached.subarray(0, end), holders };
  }
}
