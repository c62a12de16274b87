import { NodeKind, type ObjectGraph } from '../../graph';
import type { Line, MadeOnLine } from '../protocol';

const MAX_IDS = 200;

const indexes = new WeakMap<ObjectGraph, Map<string, MadeOnLine>>();

/** The script objects that a line allocated, garbage included. The heap is read once, as the cursor moves often. */
export function madeOnLine(graph: ObjectGraph, line: Line): MadeOnLine {
  let index = indexes.get(graph);
  if (!index) indexes.set(graph, (index = indexByLine(graph)));
  return index.get(keyOf(line)) ?? { ids: [], total: 0 };
}

function keyOf(at: Line | undefined): string {
  return at ? `${at.line}:${at.file}` : '';
}

function indexByLine(graph: ObjectGraph): Map<string, MadeOnLine> {
  const byLine = new Map<string, { ids: number[]; total: number }>();
  const { origins } = graph;
  if (!origins) return byLine;
  const linesBySite = new Map<number, string>();
  for (let node = 0; node < graph.count; node++) {
    if (graph.kinds[node] !== NodeKind.Object) continue;
    const site = origins.site(node);
    let line = linesBySite.get(site);
    if (line === undefined) linesBySite.set(site, (line = keyOf(origins.allocatedAt(node))));
    let made = byLine.get(line);
    if (!made) byLine.set(line, (made = { ids: [], total: 0 }));
    if (made.total++ < MAX_IDS) made.ids.push(graph.id(node));
  }
  return byLine;
}
