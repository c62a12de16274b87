import { NO_NODE, type ObjectGraph } from '../../graph';
import type { Folding } from './folding';

/** A reference that stands for all those from one cluster to a card or to another cluster. */
export interface GroupLink {
  readonly holder: number;
  readonly target: number;
}

/** One pass over the heap's references. Links to prototypes are left out, as they are on cards. */
export function findGroupLinks(graph: ObjectGraph, folding: Folding): GroupLink[] {
  const { clusterOf, clusters } = folding;
  if (clusters.length === 0) return [];
  const { count, edgeStart, edgeTarget } = graph;
  const links: GroupLink[] = [];
  const linked = clusters.map(() => new Set<number>());
  for (let block = 0; block < count; block++) {
    if (edgeStart[block] === edgeStart[block + 1]) continue;
    const holder = graph.owner(block);
    const from = holder === NO_NODE ? -1 : clusterOf[holder];
    if (from < 0) continue;
    for (let edge = edgeStart[block]; edge < edgeStart[block + 1]; edge++) {
      const target = edgeTarget[edge];
      const to = clusterOf[target];
      if (to === from || graph.isPart(target) || graph.role(target) === 'internal') continue;
      const place = to < 0 ? target : -1 - to;
      if (linked[from].has(place)) continue;
      linked[from].add(place);
      links.push({ holder, target });
    }
  }
  return links;
}
