import type { Card, Edge, RootGroup, Scene } from '../../panel/messages';
import type { TracedCollection } from '../traced-collection';
import { findDeadRings } from './dead-rings';
import { describeDiagram, type Diagram } from './diagram';
import { layOut } from './elk-layout';
import { type Layout, reuseLayout, ROOTS, shapesOf } from './layout';
import { HEADER_HEIGHT, rootColumn, ROW_HEIGHT } from './measures';
import { chooseVisibleObjects } from './visible-objects';

/** Makes the graph of each collection of one run: choose the objects, describe them, lay them out. */
export class SceneBuilder {
  private lastLayout: Layout | undefined;

  async build(collection: TracedCollection): Promise<Scene> {
    const diagram = describeDiagram(collection, chooseVisibleObjects(collection));
    const shapes = shapesOf(diagram);
    const reused = this.lastLayout && reuseLayout(this.lastLayout, shapes);
    return place(diagram, reused ?? (this.lastLayout = await layOut(shapes)));
  }
}

function place(diagram: Diagram, { width, height, boxes, routes }: Layout): Scene {
  const column = placed(boxes, ROOTS);
  const groupBoxes = rootColumn(diagram.rootGroups).boxes;
  const rootGroups = diagram.rootGroups.map((group, index): RootGroup => {
    const { y, height } = groupBoxes[index];
    return { ...group, box: { ...column, y: column.y + y, height } };
  });
  const cards = diagram.cards.map((card): Card => ({ ...card, box: placed(boxes, card.id) }));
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
    edges,
    rings: findDeadRings(cards, edges),
    undrawn: diagram.undrawn,
  };
}

function placed<Key, Place>(places: ReadonlyMap<Key, Place>, key: Key): Place {
  const found = places.get(key);
  if (found === undefined) throw new Error(`The layout has no place for ${String(key)}.`);
  return found;
}
