import type { SourceLocation } from '../text';
import { Dominators } from './dominators';
import { type Link, NO_NODE, type Node, NodeKind, type ObjectGraph } from './object-graph';
import { describePath, type PathText } from './path-text';
import { RetainingPaths } from './retaining-paths';

export interface Retained {
  readonly objects: number;
  readonly bytes: number;
}

export interface NamedLink extends Link {
  /** The variable or field. */
  readonly name: string;
  /** The store that made it. */
  readonly storedAt: SourceLocation | undefined;
}

export interface WhyAlive extends PathText {
  /** From the root. Of a long path, only both ends: `omitted` links are missing after the first half. */
  readonly links: readonly NamedLink[];
  readonly omitted: number;
}

const MAX_PATH_LINKS = 40;

/** Answers "why is this alive?" and "what does it keep?" for a graph. Each table is built on first use. */
export class Retention {
  private shortestPaths: RetainingPaths | undefined;
  private dominatorTree: Dominators | undefined;
  private hasFalseRoots: boolean | undefined;

  constructor(private readonly graph: ObjectGraph) {}

  get paths(): RetainingPaths {
    return (this.shortestPaths ??= new RetainingPaths(this.graph));
  }

  get dominators(): Dominators {
    return (this.dominatorTree ??= new Dominators(this.graph));
  }

  isReachable(node: Node): boolean {
    return this.paths.isReachable(node);
  }

  /** Whether nothing but a false pointer keeps it alive. */
  isFalselyKept(node: Node): boolean {
    this.hasFalseRoots ??= this.graph.roots.some(({ isFalse }) => isFalse);
    return this.hasFalseRoots && this.isReachable(node) && this.graph.roots[this.paths.rootOf(node)].isFalse;
  }

  /** What would be freed along with it, itself included. Nothing, if it is garbage already. */
  retained(node: Node): Retained {
    return { objects: this.dominators.retainedObjects[node], bytes: this.dominators.retainedBytes[node] };
  }

  /** The shortest path from a root; undefined for garbage. */
  whyAlive(node: Node): WhyAlive | undefined {
    const { graph } = this;
    const links = this.paths.linksTo(node);
    if (links.length === 0) return undefined;
    const omitted = Math.max(0, links.length - MAX_PATH_LINKS);
    return {
      ...describePath(links, (link) => ({
        ...graph.linkName(link),
        isFromRoot: link.kind === 'root',
        isToScope: graph.kinds[link.target] === NodeKind.Scope,
      })),
      links: links.toSpliced(MAX_PATH_LINKS / 2, omitted).map((link) => this.named(link)),
      omitted,
    };
  }

  /** Who points here, roots first: how many do, and a page of them. Takes one pass over the graph. */
  referrers(target: Node, from: number, count: number): { total: number; links: NamedLink[] } {
    const { graph } = this;
    const { weakEdges } = graph;
    const links: NamedLink[] = [];
    let total = 0;
    const add = (kind: Link['kind'], index: number, holder: Node): void => {
      if (total++ < from || links.length >= count) return;
      const owner = holder === NO_NODE ? NO_NODE : graph.owner(holder);
      links.push(this.named({ kind, index, holder, owner: owner === NO_NODE ? holder : owner, target }));
    };
    const addEdges = (
      kind: Link['kind'],
      edgeStart: Int32Array,
      edgeTarget: Int32Array,
      holder: Node,
    ): void => {
      for (let edge = edgeStart[holder]; edge < edgeStart[holder + 1]; edge++) {
        if (edgeTarget[edge] === target) add(kind, edge, holder);
      }
    };
    graph.rootNodes.forEach((node, root) => node === target && add('root', root, NO_NODE));
    for (let holder = 0; holder < graph.count; holder++) {
      addEdges('strong', graph.edgeStart, graph.edgeTarget, holder);
      addEdges('weak', weakEdges.edgeStart, weakEdges.edgeTarget, holder);
    }
    return { total, links };
  }

  private named(link: Link): NamedLink {
    const { graph } = this;
    return { ...link, name: graph.linkName(link).text, storedAt: graph.origins?.storedAt(link) };
  }
}
