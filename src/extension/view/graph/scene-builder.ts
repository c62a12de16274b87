import type { Card, Edge, Group, Params, RootGroup, Scene } from '../../panel/messages';
import { buildPlayback, type TracedCollection } from '../../../gc/execution';
import { outlineRing } from './dead-rings';
import { describeDiagram, type Diagram } from './diagram';
import { layOut } from './elk-layout';
import { Folding } from './folding';
import { Forest } from './forest';
import { GarbageRings } from './garbage-rings';
import { describeGroups } from './groups';
import { type Layout, reuseLayout, ROOTS, shapesOf } from './layout';
import { HEADER_HEIGHT, rootColumn, ROW_HEIGHT } from './measures';
import { chooseVisibleObjects } from './visible-objects';

/** Makes the graph of each collection of one run: fold the heap, describe what is left, lay it out. */
export class SceneBuilder {
  private readonly structures = new WeakMap<TracedCollection, { forest: Forest; rings: GarbageRings }>();
  private last: { readonly layout: Layout; readonly folds: string } | undefined;

  async build(collection: TracedCollection, { folds = {}, watched = [] }: Params<'graph'>): Promise<Scene> {
    const { heap } = collection;
    const { forest, rings } = this.structureOf(collection);
    const { steps } = buildPlayback(collection);
    const { opened = [], folded = [], revealed = [], fieldPages = [] } = folds;
    const followed = [...new Set([...watched, ...steps.flatMap(({ subject }) => subject ?? [])])];
    const nodesOf = findNodes(collection, [...opened, ...folded, ...revealed, ...followed]);
    const wishes = { opened: nodesOf(opened), folded: nodesOf(folded), revealed: nodesOf(revealed) };
    const folding = new Folding(heap, forest, chooseVisibleObjects(heap, forest, wishes));
    const times = steps.map(({ time }) => time);
    const groups = describeGroups(collection, folding, times, nodesOf(followed));
    const diagram = describeDiagram(collection, folding, groups, new Map(fieldPages));
    const ringIds = rings.places(folding);

    // Whoever folds something wants its room back, so a layout is kept only while the folds are the same.
    const shapes = shapesOf(diagram);
    const key = JSON.stringify(folds);
    let layout = this.last?.folds === key ? reuseLayout(this.last.layout, shapes) : undefined;
    if (!layout) this.last = { layout: (layout = await layOut(shapes)), folds: key };
    return place(diagram, ringIds, layout);
  }

  private structureOf(collection: TracedCollection): { forest: Forest; rings: GarbageRings } {
    const structure = this.structures.get(collection) ?? {
      forest: new Forest(collection.heap),
      rings: new GarbageRings(collection),
    };
    this.structures.set(collection, structure);
    return structure;
  }
}

/** Looks all the ids up in one pass. The function that it returns drops those that this heap lacks. */
function findNodes(
  { heap }: TracedCollection,
  ids: readonly number[],
): (some: readonly number[]) => number[] {
  const wanted = new Set(ids.filter((id) => id > 0));
  const nodes = new Map<number, number>();
  for (let node = 0; node < heap.count && nodes.size < wanted.size; node++) {
    if (wanted.has(heap.id(node))) nodes.set(heap.id(node), node);
  }
  return (some) => some.flatMap((id) => nodes.get(id) ?? []);
}

function place(
  diagram: Diagram,
  rings: readonly number[][],
  { width, height, boxes, routes }: Layout,
): Scene {
  const column = placed(boxes, ROOTS);
  const groupBoxes = rootColumn(diagram.rootGroups).boxes;
  const rootGroups = diagram.rootGroups.map((group, index): RootGroup => {
    const { y, height } = groupBoxes[index];
    return { ...group, box: { ...column, y: column.y + y, height } };
  });
  const cards = diagram.cards.map((card): Card => ({ ...card, box: placed(boxes, card.id) }));
  const groups = diagram.groups.map((group): Group => ({ ...group, box: placed(boxes, group.id) }));
  const edges = diagram.edges.map(({ key, from, to, weak, followed }): Edge => {
    return { key, from, to, weak, followed, points: placed(routes, key) };
  });
  return {
    width,
    height,
    headerHeight: HEADER_HEIGHT,
    rowHeight: ROW_HEIGHT,
    rootGroups,
    cards,
    groups,
    edges,
    rings: rings.map((ids) => outlineRing(ids, [...cards, ...groups], edges)),
    undrawnEdges: diagram.undrawnEdges,
  };
}

function placed<Key, Place>(places: ReadonlyMap<Key, Place>, key: Key): Place {
  const found = places.get(key);
  if (found === undefined) throw new Error(`The layout has no place for ${String(key)}.`);
  return found;
}
