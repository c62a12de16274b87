import { forEachCycle, NodeKind } from '../../graph';
import { isSpared, type ShownHeap } from '../shown-heap';
import type { Folding } from './folding';

/**
 * The sets of garbage objects that hold each other. A cycle through the engine's own objects is the language's doing,
 * and matters only to counting, which leaks it too. One that the pause takes for alive is left out.
 */
export class GarbageCycles {
  /** Cycle after cycle; each ends at its entry in `ends`. */
  private readonly members: number[] = [];
  private readonly ends: number[] = [];

  constructor(heap: ShownHeap) {
    const { graph, retention } = heap;
    if (retention.paths.order.length === graph.count) return;
    const isCounting = heap.collection?.leaks !== undefined;
    const admits = (node: number): boolean =>
      !retention.isReachable(node) &&
      (isCounting || graph.kinds[node] === NodeKind.Object || graph.isPart(node)) &&
      !isSpared(heap, node);
    forEachCycle(graph, admits, (nodes, from, to) => {
      const before = this.members.length;
      for (let index = to - 1; index >= from; index--) {
        if (!graph.isPart(nodes[index])) this.members.push(nodes[index]);
      }
      if (this.members.length > before) this.ends.push(this.members.length);
    });
  }

  /** The ids of the cards and groups that each cycle runs through. Cycles that share one of them count as one. */
  places(folding: Folding): number[][] {
    const merged = new Map<number, Set<number>>();
    let index = 0;
    for (const end of this.ends) {
      const first = folding.placeOf(this.members[index]);
      const cycle = merged.get(first) ?? new Set([first]);
      merged.set(first, cycle);
      for (; index < end; index++) {
        const place = folding.placeOf(this.members[index]);
        if (cycle.has(place)) continue;
        for (const joined of merged.get(place) ?? [place]) merged.set(joined, cycle.add(joined));
      }
    }
    return [...new Set(merged.values())].map((cycle) => [...cycle]);
  }
}
