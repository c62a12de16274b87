import type { Line, MadeOnLine } from '../protocol';
import type { TracedCollection } from '../../gc/execution/replay';

const MAX_IDS = 200;

const indexes = new WeakMap<TracedCollection, Map<string, MadeOnLine>>();

/** The script objects that a line allocated, garbage included. The heap is read once, as the cursor moves often. */
export function madeOnLine(collection: TracedCollection, line: Line): MadeOnLine {
  let index = indexes.get(collection);
  if (!index) indexes.set(collection, (index = indexByLine(collection)));
  return index.get(keyOf(line)) ?? { ids: [], total: 0 };
}

function keyOf(at: Line | undefined): string {
  return at ? `${at.line}:${at.file}` : '';
}

function indexByLine({ heap }: TracedCollection): Map<string, MadeOnLine> {
  const byLine = new Map<string, { ids: number[]; total: number }>();
  const linesBySite = new Map<number, string>();
  for (let node = 0; node < heap.count; node++) {
    if (heap.role(node) !== 'object') continue;
    const site = heap.site(node);
    let line = linesBySite.get(site);
    if (line === undefined) linesBySite.set(site, (line = keyOf(heap.allocatedAt(node))));
    let made = byLine.get(line);
    if (!made) byLine.set(line, (made = { ids: [], total: 0 }));
    if (made.total++ < MAX_IDS) made.ids.push(heap.id(node));
  }
  return byLine;
}
