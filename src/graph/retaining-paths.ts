import { type Link, NO_NODE, type Node, type ObjectGraph } from './object-graph';

const UNREACHED = -2;

/** The shortest path from a root to each node. Among equals, the earlier root wins. */
export class RetainingPaths {
  /** The node that each was reached from; `NO_NODE` for a root's. */
  readonly parent: Int32Array;
  /** The reachable nodes, nearest the roots first. */
  readonly order: Int32Array;
  /** By node: the edge that it was reached by, or else the root. */
  private readonly via: Int32Array;
  private roots: Int32Array | undefined;

  /** A root explains only what no root of a lower rank does. By default the false pointers come last. */
  constructor(
    readonly graph: ObjectGraph,
    ranks: readonly number[] = graph.roots.map(({ isFalse }) => Number(isFalse)),
  ) {
    const { count, edgeStart, edgeTarget, rootNodes } = graph;
    const parent = (this.parent = new Int32Array(count).fill(UNREACHED));
    const via = (this.via = new Int32Array(count));
    const order = new Int32Array(count);
    let reached = 0;
    const reach = (node: Node, from: Node, index: number): void => {
      if (parent[node] !== UNREACHED) return;
      parent[node] = from;
      via[node] = index;
      order[reached++] = node;
    };
    let next = 0;
    for (const rank of [...new Set(ranks)].sort((a, b) => a - b)) {
      rootNodes.forEach((node, root) => ranks[root] === rank && reach(node, NO_NODE, root));
      for (; next < reached; next++) {
        const node = order[next];
        for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++)
          reach(edgeTarget[edge], node, edge);
      }
    }
    this.order = order.subarray(0, reached);
  }

  isReachable(node: Node): boolean {
    return this.parent[node] !== UNREACHED;
  }

  /** The last link on the way to a reachable node. */
  linkTo(target: Node): Link {
    const { graph, parent } = this;
    const holder = parent[target];
    let owner = holder;
    while (owner !== NO_NODE && graph.isPart(owner) && parent[owner] !== NO_NODE) owner = parent[owner];
    return { kind: holder === NO_NODE ? 'root' : 'strong', index: this.via[target], holder, owner, target };
  }

  /** From the root down; empty if the node is unreachable. With a `limit`, only the last links. */
  linksTo(node: Node, limit = Infinity): Link[] {
    const links: Link[] = [];
    if (!this.isReachable(node)) return links;
    for (let at = node; at !== NO_NODE && links.length < limit; at = this.parent[at]) {
      if (at === node || !this.graph.isPart(at) || this.parent[at] === NO_NODE) links.push(this.linkTo(at));
    }
    return links.reverse();
  }

  /** The number of the root that a reachable node's path starts from. */
  rootOf(node: Node): number {
    if (!this.roots) {
      const { parent, via } = this;
      const roots = (this.roots = new Int32Array(parent.length));
      for (const at of this.order) roots[at] = parent[at] === NO_NODE ? via[at] : roots[parent[at]];
    }
    return this.roots[node];
  }
}
