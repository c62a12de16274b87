import { type Node, RetainingPaths } from '../../../graph';
import type { RootName } from '../naming/roots';
import type { ArenaGraph } from './arena-graph';
import type { SlotLink } from './slot-links';

const enum Rank {
  Variable,
  Temporary,
  FalsePointer,
}

/** Retaining paths that can be had as slots, for the rules that ask who stored each link and when it was read. */
export class ArenaPaths extends RetainingPaths {
  /**
   * `isInterrupted`: the script stopped inside an expression. Its temporaries are then near all that it works on,
   * but a path from a variable tells the user more.
   */
  constructor(
    override readonly graph: ArenaGraph,
    isInterrupted = false,
  ) {
    const rankOf = (slot: number, root: number): Rank => {
      if (graph.isFalseRoot(root)) return Rank.FalsePointer;
      return isInterrupted && graph.rootNames.isTemporary(slot) ? Rank.Temporary : Rank.Variable;
    };
    super(graph, graph.rootSlots.map(rankOf));
  }

  slotLinkTo(node: Node): SlotLink {
    return this.graph.slotLinkOf(this.linkTo(node));
  }

  slotLinksTo(node: Node, limit?: number): SlotLink[] {
    return this.linksTo(node, limit).map((link) => this.graph.slotLinkOf(link));
  }

  /** Of the root that a reachable node's path starts from. */
  rootNameOf(node: Node): RootName {
    return this.graph.rootNames.of(this.graph.rootSlots[this.rootOf(node)]);
  }
}
