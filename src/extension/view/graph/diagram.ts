import { counted, type Field, formatCount, type HeapSnapshot, type Root } from '../../../gc/execution';
import type { Card, Edge, RootGroup, Row, Scene } from '../../panel/messages';
import { NO_NODE, type TracedCollection } from '../traced-collection';
import { clipped } from '../wording';

const MAX_ROWS = 10;
const MAX_ROOT_ROWS = 40;
const FIELDS_SEARCHED = 500;
/** Besides those along which the collector reached an object, which are always drawn. */
const MAX_EDGES = 400;
const MAX_NAME_LENGTH = 24;
const MAX_TEXT_LENGTH = 20;
const MAX_TITLE_LENGTH = 40;

/** An edge that leaves from no field in particular. */
export const HEADER_ROW = -1;

export type DiagramCard = Omit<Card, 'box'>;
export type DiagramRoots = Omit<RootGroup, 'box'>;

export interface DiagramEdge extends Omit<Edge, 'points'> {
  /** The row it leaves from, in card `from` or else in root group `group`. */
  readonly row: number;
  readonly group?: number;
}

/** A scene before its layout. It holds nothing of the recording, so it outlasts the next seek. */
export interface Diagram {
  readonly rootGroups: readonly DiagramRoots[];
  readonly cards: readonly DiagramCard[];
  readonly edges: readonly DiagramEdge[];
  readonly undrawn: Scene['undrawn'];
}

const ROOT_GROUPS: readonly [Root['group'], string][] = [
  ['globals', 'Globals'],
  ['frames', 'Call frames'],
  ['stack', 'Stack'],
  ['engine', 'Engine'],
];

export function describeDiagram(collection: TracedCollection, nodes: readonly number[]): Diagram {
  return new DiagramBuilder(collection, new Set(nodes)).build();
}

function note(text: string): Row {
  return { name: text, text: '', kind: 'note' };
}

/** The first `limit` items in their order, except that the `important` ones get in before the others. */
function shortlist<Item>(items: readonly Item[], limit: number, important: (item: Item) => boolean): Item[] {
  const kept = new Set(
    [...items.filter(important), ...items.filter((item) => !important(item))].slice(0, limit),
  );
  return items.filter((item) => kept.has(item));
}

class DiagramBuilder {
  private readonly heap: HeapSnapshot;
  private readonly edges = new Map<string, DiagramEdge>();
  /** Nodes that have an edge for the way the collector reached them. */
  private readonly explained = new Set<number>();
  private undrawnEdges = 0;

  constructor(
    private readonly collection: TracedCollection,
    private readonly visible: ReadonlySet<number>,
  ) {
    this.heap = collection.heap;
  }

  build(): Diagram {
    const rootGroups = this.describeRoots();
    const cards = [...this.visible].map((node) => this.describeCard(node));
    this.addHiddenLinks();
    const objects = cards.filter((card) => card.role === 'object');
    const garbage = objects.filter((card) => card.fate.freed !== undefined).length;
    const { marked, freed } = this.collection.record;
    const undrawn = {
      live: marked - (objects.length - garbage),
      garbage: freed - garbage,
      edges: this.undrawnEdges,
    };
    return { rootGroups, cards, edges: [...this.edges.values()], undrawn };
  }

  private describeRoots(): DiagramRoots[] {
    const groups: DiagramRoots[] = [];
    for (const [group, title] of ROOT_GROUPS) {
      const roots = this.heap.roots.filter(
        (root) => root.group === group && !this.collection.isPart(root.node),
      );
      if (roots.length > 0) groups.push({ title, rows: this.describeRootRows(roots, groups.length) });
      else if (group === 'globals') groups.push({ title, rows: [note('hold no object')] });
    }
    return groups;
  }

  private describeRootRows(roots: readonly Root[], group: number): Row[] {
    const followed = (root: Root): boolean =>
      this.heap.roots[this.collection.discovery(root.node).root] === root;
    const drawn = (root: Root): boolean => this.visible.has(root.node);
    const shown = new Set(shortlist(roots, MAX_ROOT_ROWS, (root) => drawn(root) && followed(root)));
    const rows: Row[] = [];
    const link = (root: Root): void => {
      const key = `${root.group}/${root.frame ?? ''}/${root.name}`;
      if (drawn(root))
        this.addEdge(key, { group, row: rows.length - 1, weak: false }, root.node, followed(root));
    };
    let frame: string | undefined;
    for (const root of shown) {
      if (root.frame !== undefined && root.frame !== frame)
        rows.push(note(`in ${clipped(root.frame, MAX_NAME_LENGTH)}`));
      frame = root.frame;
      rows.push({
        name: clipped(root.name, MAX_NAME_LENGTH),
        text: '',
        kind: drawn(root) ? 'reference' : 'undrawn',
      });
      link(root);
    }
    if (shown.size < roots.length) rows.push(note(counted(roots.length - shown.size, 'more root')));
    for (const root of roots) if (!shown.has(root) && followed(root)) link(root);
    return rows;
  }

  private describeCard(node: number): DiagramCard {
    const { heap } = this;
    const id = heap.id(node);
    const searched = heap.fields(node, 0, FIELDS_SEARCHED);
    // The title names the class already, and an edge from every instance to its prototype would bury the rest.
    const fields = searched.filter(
      ({ name, target }) => name !== '(prototype)' || target === NO_NODE || heap.role(target) !== 'internal',
    );
    const count = heap.fieldCount(node) - (searched.length - fields.length);
    const drawn = (field: Field): boolean => this.visible.has(field.target);
    const shown = count <= MAX_ROWS ? fields : shortlist(fields, MAX_ROWS - 1, drawn);
    const rows = shown.map((field) => this.describeField(field));
    if (shown.length < count) rows.push(note(`${formatCount(count - shown.length)} more`));

    for (const field of fields.filter(drawn)) {
      const row = shown.includes(field) ? shown.indexOf(field) : shown.length;
      const followed = !field.weak && this.collection.discovery(field.target).holder === node;
      this.addEdge(`${id}/${field.name}`, { from: id, row, weak: field.weak }, field.target, followed);
    }

    const label = heap.label(node);
    const role = heap.role(node);
    return {
      id,
      role: role === 'part' ? 'internal' : role,
      title: clipped(label ?? heap.typeName(node), MAX_TITLE_LENGTH),
      subtitle: label === undefined ? `#${id}` : clipped(heap.typeName(node), MAX_TEXT_LENGTH),
      rows,
      fate: this.collection.fate(node),
    };
  }

  private describeField({ name, text, target }: Field): Row {
    const shortName = clipped(name, MAX_NAME_LENGTH);
    if (target === NO_NODE) return { name: shortName, text: clipped(text, MAX_TEXT_LENGTH), kind: 'value' };
    const label = this.heap.label(target);
    return {
      name: shortName,
      text: label === undefined ? `#${this.heap.id(target)}` : clipped(label, MAX_TEXT_LENGTH),
      kind: this.visible.has(target) ? 'reference' : 'undrawn',
    };
  }

  /** The collector also follows links that are not fields, such as a prototype; no marked card may seem unheld. */
  private addHiddenLinks(): void {
    for (const node of this.visible) {
      const { holder } = this.collection.discovery(node);
      if (this.explained.has(node) || !this.visible.has(holder)) continue;
      const from = this.heap.id(holder);
      this.addEdge(`${from}`, { from, row: HEADER_ROW, weak: false }, node, true);
    }
  }

  private addEdge(
    source: string,
    start: Pick<DiagramEdge, 'from' | 'group' | 'row' | 'weak'>,
    target: number,
    mayBeFollowed: boolean,
  ): void {
    const isFollowed = mayBeFollowed && !this.explained.has(target);
    if (isFollowed) this.explained.add(target);
    else if (this.edges.size >= MAX_EDGES) return void this.undrawnEdges++;
    const to = this.heap.id(target);
    let key = `${source}>${to}`;
    while (this.edges.has(key)) key += '+';
    this.edges.set(key, {
      ...start,
      key,
      to,
      followed: isFollowed ? this.collection.fate(target).reached : undefined,
    });
  }
}
