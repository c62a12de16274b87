import type { MadeOnLine } from '../../panel/messages';
import type { TracedCollection } from '../../../gc/execution';

const MAX_IDS = 200;

const indexes = new WeakMap<TracedCollection, Map<number, MadeOnLine>>();

/** The script objects that a line allocated, garbage included. The heap is read once, as the cursor moves often. */
export function madeOnLine(collection: TracedCollection, { line }: { readonly line: number }): MadeOnLine {
  let index = indexes.get(collection);
  if (!index) indexes.set(collection, (index = indexByLine(collection)));
  return index.get(line) ?? { ids: [], total: 0 };
}

function indexByLine({ heap }: TracedCollection): Map<number, MadeOnLine> {
  const byLine = new Map<number, { ids: number[]; total: number }>();
  const linesBySite = new Map<number, number>();
  for (let node = 0; node < heap.count; node++) {
    if (heap.role(node) !== 'object') continue;
    const site = heap.site(node);
    let line = linesBySite.get(site);
    if (line === undefined) linesBySite.set(site, (line = heap.allocatedAt(node)?.line ?? 0));
    let made = byLine.get(line);
    if (!made) byLine.set(line, (made = { ids: [], total: 0 }));
    if (made.total++ < MAX_IDS) made.ids.push(heap.id(node));
  }
  return byLine;
}
