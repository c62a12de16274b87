import { NO_NODE, type ObjectGraph } from '../../graph';
import type { Card, SceneEdge, Group, Params, RootGroup, Scene, Standing } from '../protocol';
import { isAtRest, type ShownHeap, standingOf, stepTimes } from '../shown-heap';
import { outlineCycle } from './cycle-outlines';
import { describeDiagram, type Diagram } from './diagram';
import { layOut } from './elk-layout';
import { Folding } from './folding';
import { Forest } from './forest';
import { GarbageCycles } from './garbage-cycles';
import { describeGroups } from './groups';
import { type Layout, reuseLayout, ROOTS, shapesOf } from './layout';
import { HEADER_HEIGHT, rootColumn, ROW_HEIGHT } from './measures';
import { chooseVisibleObjects } from './visible-objects';

/** Of each kind of change, this many objects come out of their groups. */
const SHOWN_PER_CHANGE = 3;

/** Makes the picture of each heap of one source: fold the heap, describe what is left, lay it out. */
export class SceneBuilder {
  private readonly structures = new WeakMap<ShownHeap, { forest: Forest; cycles: GarbageCycles }>();
  private last: { readonly layout: Layout; readonly folds: string } | undefined;

  /** With `keepsOrder`, a new layout leaves the cards in the order of the last, at the price of more crossings. */
  constructor(private readonly keepsOrder = false) {}

  async build(heap: ShownHeap, { folds = {}, watched = [], around }: Params<'graph'>): Promise<Scene> {
    const { graph, collection, stop } = heap;
    const changed = stop?.changedIds() ?? [];
    const { forest, cycles } = this.structureOf(heap);
    const steps = collection?.steps(around) ?? [];
    const { opened = [], folded = [], revealed = [], fieldPages = [] } = folds;
    const followed = [...new Set([...watched, ...steps.flatMap(({ subject }) => subject ?? [])])];
    const nodesOf = findNodes(graph, [...opened, ...folded, ...revealed, ...followed, ...changed]);
    const shown = [...opened, ...(stop?.changedIds(SHOWN_PER_CHANGE) ?? [])];
    const shaded = collection?.shadings.slice(-SHOWN_PER_CHANGE) ?? [];
    const stores = shaded.flatMap(({ node, holder }) => (holder === NO_NODE ? [node] : [node, holder]));
    const wishes = {
      opened: [...nodesOf(shown), ...stores],
      folded: nodesOf(folded),
      revealed: nodesOf(revealed),
    };
    const folding = new Folding(graph, forest, chooseVisibleObjects(graph, forest, wishes));
    const times = stepTimes(heap, around);
    const groups = describeGroups(heap, folding, times, nodesOf(followed));
    const diagram = describeDiagram(heap, folding, groups, new Map(fieldPages), times);
    const cycleIds = cycles.places(folding);
    const standings = isAtRest(heap) ? findStandings(heap, folding, nodesOf(changed)) : undefined;

    // Whoever folds something wants its room back, so a layout is kept only while the folds are the same.
    const shapes = shapesOf(diagram);
    const key = JSON.stringify(folds);
    let layout = this.last?.folds === key ? reuseLayout(this.last.layout, shapes) : undefined;
    if (!layout) {
      layout = await layOut(shapes, this.keepsOrder ? this.last?.layout : undefined);
      this.last = { layout, folds: key };
    }
    return {
      collector: collection?.collector,
      kind: collection?.kind,
      ...place(diagram, cycleIds, layout, standings),
    };
  }

  private structureOf(heap: ShownHeap): { forest: Forest; cycles: GarbageCycles } {
    const structure = this.structures.get(heap) ?? {
      forest: new Forest(heap.graph, heap.retention.paths),
      cycles: new GarbageCycles(heap),
    };
    this.structures.set(heap, structure);
    return structure;
  }
}

/** Looks all the ids up in one pass. The function that it returns drops those that this heap lacks. */
function findNodes(graph: ObjectGraph, ids: readonly number[]): (some: readonly number[]) => number[] {
  const wanted = new Set(ids.filter((id) => id > 0));
  const nodes = new Map<number, number>();
  for (let node = 0; node < graph.count && nodes.size < wanted.size; node++) {
    if (wanted.has(graph.id(node))) nodes.set(graph.id(node), node);
  }
  return (some) => some.flatMap((id) => nodes.get(id) ?? []);
}

/** For each card and group, by its id. A group stands as its first member does, or as one that has changed. */
function findStandings(heap: ShownHeap, folding: Folding, changed: readonly number[]): Map<number, Standing> {
  const nodes = [
    ...folding.cards,
    ...folding.clusters.map(({ firstMembers }) => firstMembers[0]),
    ...changed,
  ];
  return new Map(nodes.map((node) => [folding.placeOf(node), standingOf(heap, node)]));
}

function place(
  diagram: Diagram,
  cycles: readonly number[][],
  { width, height, boxes, routes }: Layout,
  standings: ReadonlyMap<number, Standing> | undefined,
): Omit<Scene, 'collector' | 'kind'> {
  const column = placed(boxes, ROOTS);
  const groupBoxes = rootColumn(diagram.rootGroups).boxes;
  const rootGroups = diagram.rootGroups.map((group, index): RootGroup => {
    const { y, height } = groupBoxes[index];
    return { ...group, box: { ...column, y: column.y + y, height } };
  });
  const cards = diagram.cards.map((card): Card => ({
    ...card,
    standing: standings?.get(card.id),
    box: placed(boxes, card.id),
  }));
  const groups = diagram.groups.map((group): Group => ({
    ...group,
    standing: standings?.get(group.id),
    box: placed(boxes, group.id),
  }));
  const edges = diagram.edges.map(({ key, from, to, weak, followed, mark }): SceneEdge => {
    return { key, from, to, weak, followed, mark, points: placed(routes, key) };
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
    cycles: cycles.map((ids) => outlineCycle(ids, [...cards, ...groups], edges)),
    undrawnEdges: diagram.undrawnEdges,
    hasStandings: standings !== undefined,
  };
}

function placed<Key, Place>(places: ReadonlyMap<Key, Place>, key: Key): Place {
  const found = places.get(key);
  if (found === undefined) throw new Error(`The layout has no place for ${String(key)}.`);
  return found;
}
