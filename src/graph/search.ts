import { type ContentVisitor, NO_NODE, type Node, type ObjectGraph } from './object-graph';

const MAX_REMEMBERED = 10_000;

const enum Match {
  None,
  /** The text is somewhere in a name or a field. */
  Loose,
  /** It is the whole of a label, of a type or of a variable that holds the object. */
  Exact,
}

/** Objects and scopes by label, type, `#id`, variable or field, in any case. Exact matches come first. */
export function searchGraph(graph: ObjectGraph, text: string): Int32Array {
  const wanted = text.trim().toLowerCase();
  if (wanted === '') return new Int32Array();
  const id = /(?:^|\s)#(\d+)$/.exec(wanted)?.[1];
  const named = id === undefined ? NO_NODE : graph.nodeOfId(Number(id));
  if (named !== NO_NODE && [`#${id}`, graph.name(named).toLowerCase()].includes(wanted))
    return Int32Array.of(named);
  return new Search(graph, wanted).run();
}

class Search implements ContentVisitor {
  private readonly matches: Uint8Array;
  private readonly types = new Map<number, Match>();
  private readonly texts = new Map<number, Match>();
  private readonly wantedInteger: number;
  /** The node whose contents are being visited. */
  private current: Node = NO_NODE;

  constructor(
    private readonly graph: ObjectGraph,
    private readonly wanted: string,
  ) {
    this.matches = new Uint8Array(graph.count);
    this.wantedInteger = Number(wanted);
  }

  run(): Int32Array {
    const { graph, matches } = this;
    for (const { name, node } of graph.roots) this.note(node, this.compare(name));
    for (let node = 0; node < graph.count; node++) {
      if (graph.isPart(node)) continue;
      const label = graph.label(node);
      if (label !== undefined) this.note(node, this.compare(label));
      this.note(node, this.typeMatch(node));
      this.current = node;
      graph.visitContents(node, this);
    }
    const found = new Int32Array(graph.count);
    let count = 0;
    for (const rank of [Match.Exact, Match.Loose]) {
      for (let node = 0; node < graph.count; node++) if (matches[node] === rank) found[count++] = node;
    }
    return found.slice(0, count);
  }

  variable(name: string, target: Node): void {
    const match = this.compare(name);
    if (target !== NO_NODE) this.note(target, match);
    else if (match !== Match.None) this.note(this.current, Match.Loose);
  }

  /** An integer must match whole, or `1` would find half of the heap. */
  integer(value: number): void {
    if (value === this.wantedInteger) this.note(this.current, Match.Loose);
  }

  text(key: number): void {
    const { texts, current } = this;
    if (this.matches[current] !== Match.None) return;
    let match = texts.get(key);
    if (match === undefined) {
      match = this.compare(this.graph.textOf(key));
      if (texts.size < MAX_REMEMBERED) texts.set(key, match);
    }
    if (match !== Match.None) this.note(current, Match.Loose);
  }

  private note(node: Node, match: Match): void {
    if (match > this.matches[node] && !this.graph.isPart(node)) this.matches[node] = match;
  }

  private compare(text: string): Match {
    const lower = text.toLowerCase();
    return lower === this.wanted ? Match.Exact : lower.includes(this.wanted) ? Match.Loose : Match.None;
  }

  private typeMatch(node: Node): Match {
    const key = this.graph.typeKey(node);
    let match = this.types.get(key);
    if (match === undefined) this.types.set(key, (match = this.compare(this.graph.typeName(node))));
    return match;
  }
}
