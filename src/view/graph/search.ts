import { searchGraph } from '../../graph';
import type { Params, SearchResult } from '../protocol';
import type { ShownHeap } from '../shown-heap';

const lastSearches = new WeakMap<ShownHeap, { text: string; nodes: Int32Array }>();

/** The matches stay here, so that going on to the next costs nothing. `index` wraps round at both ends. */
export function findMatch(heap: ShownHeap, { text, index }: Params<'search'>): SearchResult {
  let search = lastSearches.get(heap);
  if (search?.text !== text)
    lastSearches.set(heap, (search = { text, nodes: searchGraph(heap.graph, text) }));
  const count = search.nodes.length;
  if (count === 0) return { count, index: 0 };
  const wrapped = ((index % count) + count) % count;
  return { count, index: wrapped, id: heap.graph.id(search.nodes[wrapped]) };
}
