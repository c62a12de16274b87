import { type Field, NO_NODE, type ObjectGraph, type Root } from '../../graph';
import { clipped, counted, formatCount } from '../../text';
import type { Card, SceneEdge, EventTime, RootGroup, Row, Traits } from '../protocol';
import { type CollectorWork, isAtRest, type ShownHeap } from '../shown-heap';
import { chooseFields, shortlist } from './card-fields';
import type { Folding } from './folding';
import { findGroupLinks } from './group-links';
import type { DiagramGroup } from './groups';

const MAX_ROOT_ROWS = 40;
/** With more roots than this in a list, those that lead into one group share a row. */
const FEW_ROOTS = 16;
/** Besides those that show how a card or a group is held, which are always drawn. */
const MAX_EXTRA_EDGES = 80;
const MAX_NAME_LENGTH = 24;
const MAX_TEXT_LENGTH = 20;
const MAX_TITLE_LENGTH = 40;

/** An edge that leaves from no field in particular. */
export const HEADER_ROW = -1;

export type DiagramCard = Omit<Card, 'box'>;
export type DiagramRoots = Omit<RootGroup, 'box'>;

export interface DiagramEdge extends Omit<SceneEdge, 'points'> {
  /** The row it leaves from, in card `from` or else in root group `group`. */
  readonly row: number;
  readonly group?: number;
}

/** A scene before its layout. It holds nothing of the graph, so it outlasts the next seek. */
export interface Diagram {
  readonly rootGroups: readonly DiagramRoots[];
  readonly cards: readonly DiagramCard[];
  readonly groups: readonly DiagramGroup[];
  readonly edges: readonly DiagramEdge[];
  readonly undrawnEdges: number;
}

type EdgeStart = Pick<DiagramEdge, 'from' | 'group' | 'row' | 'weak' | 'mark'>;

const ROOT_GROUPS: readonly [Root['group'], string][] = [
  ['globals', 'Globals'],
  ['frames', 'Call frames'],
  ['stack', 'Stack'],
  ['engine', 'Engine'],
];

/** `fieldPages` gives, by id, the page of its fields that a card is turned to. `times` are those of the steps. */
export function describeDiagram(
  heap: ShownHeap,
  folding: Folding,
  groups: readonly DiagramGroup[],
  fieldPages: ReadonlyMap<number, number>,
  times: readonly EventTime[],
): Diagram {
  return { ...new DiagramBuilder(heap, folding, fieldPages).build(times), groups };
}

function note(text: string, kind: Row['kind'] = 'note'): Row {
  return { name: text, text: '', kind };
}

class DiagramBuilder {
  private readonly graph: ObjectGraph;
  private readonly collection: CollectorWork | undefined;
  private readonly edges = new Map<string, DiagramEdge>();
  /** Cards and groups that have an edge for the way the collector reached them. */
  private readonly explained = new Set<number>();
  /** The two ends of each edge so far. */
  private readonly joined = new Set<string>();
  private extraEdges = 0;

  constructor(
    private readonly heap: ShownHeap,
    private readonly folding: Folding,
    private readonly fieldPages: ReadonlyMap<number, number>,
  ) {
    this.graph = heap.graph;
    this.collection = heap.collection;
  }

  build(times: readonly EventTime[]): Omit<Diagram, 'groups'> {
    const rootGroups = this.describeRoots();
    const traits = this.collection?.traitsOf(this.folding.cards, times);
    const cards = this.folding.cards.map((node, index) => this.describeCard(node, traits?.[index] ?? {}));
    this.addUnlistedLinks(cards);
    const undrawnEdges = Math.max(0, this.extraEdges - MAX_EXTRA_EDGES);
    return { rootGroups, cards, edges: [...this.edges.values()], undrawnEdges };
  }

  private describeRoots(): DiagramRoots[] {
    const groups: DiagramRoots[] = [];
    for (const [group, title] of ROOT_GROUPS) {
      const roots = this.graph.roots.filter((root) => root.group === group && !this.graph.isPart(root.node));
      if (roots.length > 0) groups.push({ title, rows: this.describeRootRows(roots, groups.length) });
      else if (group === 'globals') groups.push({ title, rows: [note('hold no object')] });
    }
    return groups;
  }

  private describeRootRows(roots: readonly Root[], group: number): Row[] {
    const { folding } = this;
    // In a heap at rest no collector has chosen among the roots, so any of them will do.
    const collection = isAtRest(this.heap) ? undefined : this.collection;
    const followed = (root: Root): boolean =>
      !collection || this.graph.roots[collection.discovery(root.node).root] === root;
    const listed = roots.filter(
      (root) =>
        roots.length <= FEW_ROOTS ||
        (folding.hasCard(root.node) && (followed(root) || roots.length <= MAX_ROOT_ROWS)),
    );
    const shown = new Set(shortlist(listed, MAX_ROOT_ROWS, followed));
    const rows: Row[] = [];
    const link = (source: string, root: Root): void => {
      const mark = root.isFalse ? ({ kind: 'false-pointer', from: 0 } as const) : undefined;
      this.addEdge(
        source,
        { group, row: rows.length - 1, weak: false, mark },
        NO_NODE,
        root.node,
        followed(root),
      );
    };
    let frame: string | undefined;
    for (const root of shown) {
      if (root.frame !== undefined && root.frame !== frame)
        rows.push(note(`in ${clipped(root.frame, MAX_NAME_LENGTH)}`));
      frame = root.frame;
      const name = clipped(root.name, MAX_NAME_LENGTH);
      if (root.isFalse)
        rows.push({ name, text: `${this.heap.addressOf?.(root.node) ?? ''}`, kind: 'false-pointer' });
      else rows.push({ name, text: '', kind: 'reference' });
      link(`${root.group}/${root.frame ?? ''}/${root.name}`, root);
    }
    if (shown.size < roots.length) rows.push(note(counted(roots.length - shown.size, 'more root')));
    for (const root of roots) {
      if (!shown.has(root) && followed(root) && !this.explained.has(folding.placeOf(root.node)))
        link(root.group, root);
    }
    return rows;
  }

  private describeCard(node: number, traits: Traits): DiagramCard {
    const { graph, folding } = this;
    const id = graph.id(node);
    const page = this.fieldPages.get(id) ?? 0;
    const { shown, unlisted, earlier, more } = chooseFields(graph, folding, node, page);
    const rows: Row[] = [];
    const link = ({ name, target, weak }: Field, row: number): void => {
      const followed = !weak && this.collection?.discovery(target).holder === node;
      this.addEdge(`${id}/${name}`, { from: id, row, weak }, node, target, followed);
    };
    if (page > 0 && more + earlier + shown.length > 0)
      rows.push(note(earlier > 0 ? `${formatCount(earlier)} earlier` : 'fewer', 'earlier'));
    for (const field of shown) {
      if (field.target !== NO_NODE) link(field, rows.length);
      rows.push(this.describeField(field));
    }
    for (const field of unlisted) {
      if (field.target !== NO_NODE && !this.isJoined(node, field.target))
        link(field, more > 0 ? rows.length : 0);
    }
    if (more > 0) rows.push(note(`${formatCount(more)} more`, 'more'));

    const label = graph.label(node);
    const role = graph.role(node);
    return {
      id,
      role: role === 'part' ? 'internal' : role,
      title: clipped(label ?? graph.typeName(node), MAX_TITLE_LENGTH),
      subtitle: label === undefined ? `#${id}` : clipped(graph.typeName(node), MAX_TEXT_LENGTH),
      rows,
      fate: this.collection?.fate(node) ?? {},
      traits,
      location: graph.origins?.allocatedAt(node),
      descendants: folding.forest.size[node] - 1,
    };
  }

  private describeField({ name, text, target }: Field): Row {
    const shortName = clipped(name, MAX_NAME_LENGTH);
    if (target === NO_NODE) return { name: shortName, text: clipped(text, MAX_TEXT_LENGTH), kind: 'value' };
    const label = this.graph.label(target);
    return {
      name: shortName,
      text: label === undefined ? `#${this.graph.id(target)}` : clipped(label, MAX_TEXT_LENGTH),
      kind: 'reference',
    };
  }

  /** Whatever is held gets an edge, even if its holder is in a group or the link is not a listed field. */
  private addUnlistedLinks(cards: readonly DiagramCard[]): void {
    const { folding, collection } = this;
    const link = (holder: number, target: number, isFollowed: boolean): void => {
      const from = folding.placeOf(holder);
      if (from === folding.placeOf(target)) return;
      const rows = cards.find(({ id }) => id === from)?.rows ?? [];
      const row = rows.at(-1)?.kind === 'more' ? rows.length - 1 : HEADER_ROW;
      this.addEdge(`${from}`, { from, row, weak: false }, holder, target, isFollowed);
    };
    const heads = folding.clusters.filter(({ size }) => size > 0).map(({ firstMembers }) => firstMembers[0]);
    for (const node of [...folding.cards, ...heads]) {
      const holder = collection?.discovery(node).holder ?? NO_NODE;
      if (holder !== NO_NODE && !this.explained.has(folding.placeOf(node))) link(holder, node, true);
      const parent = folding.forest.parent[node];
      if (parent !== NO_NODE && !this.isJoined(parent, node)) link(parent, node, false);
    }
    for (const { holder, node } of collection?.shadings ?? []) {
      if (holder !== NO_NODE && !this.isJoined(holder, node)) link(holder, node, false);
    }
    for (const { holder, target } of findGroupLinks(this.graph, folding)) {
      if (!this.isJoined(holder, target)) link(holder, target, false);
    }
  }

  private ends(holder: number, target: number): string {
    return `${holder === NO_NODE ? '' : this.folding.placeOf(holder)}>${this.folding.placeOf(target)}`;
  }

  private isJoined(holder: number, target: number): boolean {
    return this.joined.has(this.ends(holder, target));
  }

  private addEdge(
    source: string,
    start: EdgeStart,
    holder: number,
    target: number,
    mayBeFollowed: boolean,
  ): void {
    const to = this.folding.placeOf(target);
    const isFollowed = mayBeFollowed && !this.explained.has(to);
    const isParent = this.folding.forest.parent[target] === holder && !this.isJoined(holder, target);
    this.joined.add(this.ends(holder, target));
    if (isFollowed) this.explained.add(to);
    else if (!isParent && ++this.extraEdges > MAX_EXTRA_EDGES) return;
    let key = `${source}>${to}`;
    while (this.edges.has(key)) key += '+';
    this.edges.set(key, {
      mark: start.weak ? undefined : this.collection?.markOf(holder, target),
      ...start,
      key,
      to,
      followed: isFollowed ? this.collection?.fate(target).reached : undefined,
    });
  }
}
