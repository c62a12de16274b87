import { NO_NODE, type ObjectGraph } from '../../graph';
import type { Forest } from './forest';
import type { Visibility } from './visible-objects';

/** How many members get cards when a group is opened. */
const PAGE = 10;
const KINDS_PER_CARD = 3;
const KINDS_OF_GARBAGE = 6;
const KINDS_COUNTED = 1000;
const OTHER_KINDS = 0.5;
const OF_NODE = 1.5;
/** Stands for the parent of the garbage that nothing holds, as `NO_NODE` does for what the roots hold. */
const GARBAGE = -2;
const NO_GROUP = -1;

/** Objects without cards: some siblings, the `heads`, and all that hangs from them down to the next card. */
export interface Cluster {
  /** The card that it hangs from, or `NO_NODE`. */
  readonly parent: number;
  /** Its first members, starting with a head. */
  readonly firstMembers: number[];
  size: number;
  heads: number;
  /** Members with more than one child. */
  forks: number;
  headsShareType: boolean;
  headsShareSite: boolean;
  sharesType: boolean;
  readonly type: number;
}

/** Puts every object of a heap on a card or in a cluster, in a few passes over its forest. */
export class Folding {
  /** Nearest the roots first. */
  readonly cards: number[] = [];
  readonly clusters: Cluster[] = [];
  /** By node: an index in `clusters`, or -1 for a card or a part. */
  readonly clusterOf: Int32Array;

  constructor(
    private readonly graph: ObjectGraph,
    readonly forest: Forest,
    private readonly visibility: Visibility,
  ) {
    this.clusterOf = new Int32Array(graph.count).fill(NO_GROUP);
    this.gather(this.commonKinds());
    this.dissolveSingles();
  }

  hasCard(node: number): boolean {
    return this.clusterOf[node] === NO_GROUP;
  }

  /** The id of the card or group that stands for an object. A group's is below -1, and comes from its first member's. */
  placeOf(node: number): number {
    const cluster = this.clusterOf[node];
    return cluster === NO_GROUP
      ? this.graph.id(node)
      : -1 - this.graph.id(this.clusters[cluster].firstMembers[0]);
  }

  /** Siblings are sorted by type; garbage that nothing holds, by where it was made, if that is known. Node's own go together. */
  private kindOf(node: number, family: number): number {
    if (family === GARBAGE && this.graph.origins) return this.siteOf(node);
    return this.graph.belongsToNode(node) ? OF_NODE : this.graph.typeKey(node);
  }

  private siteOf(node: number): number {
    return this.graph.origins?.site(node) ?? 0;
  }

  private familyAt(index: number): number {
    const parent = this.forest.parent[this.forest.order[index]];
    return parent === NO_NODE && index >= this.forest.liveCount ? GARBAGE : parent;
  }

  /** For each card, the kinds of its hidden children that hold enough to have clusters of their own. */
  private commonKinds(): Map<number, Set<number>> {
    const { order, size } = this.forest;
    const { visible, foldedAway } = this.visibility;
    const weights = new Map<number, Map<number, { objects: number }>>();
    for (let index = 0; index < order.length; index++) {
      const node = order[index];
      const family = this.familyAt(index);
      if (visible[node] || foldedAway[node] || (family >= 0 && !visible[family])) continue;
      let kinds = weights.get(family);
      if (!kinds) weights.set(family, (kinds = new Map()));
      const kind = this.kindOf(node, family);
      const weight = kinds.get(kind);
      if (weight) weight.objects += size[node];
      else if (kinds.size < KINDS_COUNTED) kinds.set(kind, { objects: size[node] });
    }
    const common = new Map<number, Set<number>>();
    for (const [family, kinds] of weights) {
      const ranked = [...kinds].sort(([, a], [, b]) => b.objects - a.objects).map(([kind]) => kind);
      common.set(family, new Set(ranked.slice(0, family === GARBAGE ? KINDS_OF_GARBAGE : KINDS_PER_CARD)));
    }
    return common;
  }

  private gather(common: ReadonlyMap<number, ReadonlySet<number>>): void {
    const { graph, clusters, clusterOf } = this;
    const { order } = this.forest;
    const { visible } = this.visibility;
    const growing = new Map<number, Map<number, number>>();
    const children = new Uint8Array(graph.count);
    for (let index = 0; index < order.length; index++) {
      const node = order[index];
      const family = this.familyAt(index);
      const isHead = family < 0 || visible[family] === 1;
      if (visible[node]) this.cards.push(node);
      if (!isHead) {
        if (children[family] < 2 && ++children[family] === 2) clusters[clusterOf[family]].forks++;
        if (!visible[node]) this.join(node, clusterOf[family], false);
        continue;
      }
      let byKind = growing.get(family);
      if (!byKind) growing.set(family, (byKind = new Map()));
      const ownKind = this.kindOf(node, family);
      const kind = common.get(family)?.has(ownKind) ? ownKind : OTHER_KINDS;
      // A card parts the siblings before it from those after it, so that opening a group always moves on.
      if (visible[node]) {
        if (common.has(family)) byKind.delete(kind);
        continue;
      }
      let cluster = byKind.get(kind);
      if (cluster === undefined) byKind.set(kind, (cluster = this.begin(node)));
      this.join(node, cluster, true);
    }
  }

  private begin(head: number): number {
    this.clusters.push({
      parent: this.forest.parent[head],
      firstMembers: [],
      size: 0,
      heads: 0,
      forks: 0,
      headsShareType: true,
      headsShareSite: true,
      sharesType: true,
      type: this.graph.typeKey(head),
    });
    return this.clusters.length - 1;
  }

  private join(node: number, index: number, isHead: boolean): void {
    const cluster = this.clusters[index];
    this.clusterOf[node] = index;
    if (cluster.size++ < PAGE) cluster.firstMembers.push(node);
    if ((isHead || cluster.sharesType) && this.graph.typeKey(node) !== cluster.type) {
      cluster.sharesType = false;
      if (isHead) cluster.headsShareType = false;
    }
    if (!isHead) return;
    cluster.heads++;
    if (this.siteOf(node) !== this.siteOf(cluster.firstMembers[0])) cluster.headsShareSite = false;
  }

  /** A group of one takes as much room as its card. It stays in `clusters`, empty. */
  private dissolveSingles(): void {
    for (const cluster of this.clusters) {
      const [node] = cluster.firstMembers;
      if (cluster.size > 1 || this.visibility.foldedAway[node]) continue;
      cluster.size = 0;
      this.clusterOf[node] = NO_GROUP;
      this.cards.push(node);
    }
  }
}
