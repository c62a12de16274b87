import type { TracedCollection } from '../../gc/execution/replay';
import { factsOf } from '../collectors/collector-facts';
import type { Folding } from './folding';

const CLOSED = 2 ** 31 - 1;

/**
 * The sets of garbage objects that hold each other. A cycle through the engine's own objects is the language's doing,
 * and matters only to counting, which leaks it too. One that the pause takes for alive is left out.
 */
export class GarbageCycles {
  /** Cycle after cycle; each ends at its entry in `ends`. */
  private readonly members: number[] = [];
  private readonly ends: number[] = [];

  constructor(private readonly collection: TracedCollection) {
    const { heap } = collection;
    if (heap.retention.paths.order.length < heap.count) this.find();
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

  /** Tarjan's strongly connected components, without recursion. */
  private find(): void {
    const { collection } = this;
    const { heap } = collection;
    const { count, edgeStart, edgeTarget } = heap;
    const facts = factsOf(collection);
    const isCounting = collection.recording.counts !== undefined;
    const admits = (node: number): boolean =>
      !heap.retention.isReachable(node) &&
      (isCounting || heap.role(node) === 'object' || collection.isPart(node)) &&
      !facts.isSpared(node);
    const [number, low, nextEdge, trail, open] = Array.from({ length: 5 }, () => new Int32Array(count));
    const holdsItself = new Uint8Array(count);
    let [searched, depth, openCount] = [0, 0, 0];
    const enter = (node: number): void => {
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
        const isCycle = open[openCount - 1] !== node || holdsItself[node] === 1;
        const before = this.members.length;
        do {
          const member = open[--openCount];
          low[member] = CLOSED;
          if (isCycle && !collection.isPart(member)) this.members.push(member);
        } while (open[openCount] !== node);
        if (this.members.length > before) this.ends.push(this.members.length);
      }
    }
  }
}
