import type { Params, SearchResult } from '../protocol';
import type { TracedCollection } from '../../gc/execution/replay';

const lastSearches = new WeakMap<TracedCollection, { text: string; nodes: Int32Array }>();

/** The matches stay here, so that going on to the next costs nothing. `index` wraps round at both ends. */
export function findMatch(collection: TracedCollection, { text, index }: Params<'search'>): SearchResult {
  let search = lastSearches.get(collection);
  if (search?.text !== text)
    lastSearches.set(collection, (search = { text, nodes: collection.heap.search(text) }));
  const count = search.nodes.length;
  if (count === 0) return { count, index: 0 };
  const wrapped = ((index % count) + count) % count;
  return { count, index: wrapped, id: collection.heap.id(search.nodes[wrapped]) };
}
