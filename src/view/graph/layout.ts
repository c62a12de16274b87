import type { Box, Point } from '../protocol';
import type { Diagram, DiagramEdge } from './diagram';
import { cardSize, groupSize, rootColumn, rowMiddle, type BoxSize } from './measures';

/** Stands for the column of roots among the cards' ids. */
export const ROOTS = -1;

export interface LayoutEdge {
  readonly key: string;
  readonly from: number;
  readonly to: number;
  /** How far below the top of `from` it leaves. */
  readonly drop: number;
}

/** All that a layout depends on. The blocks are in order of distance from the roots. */
export interface DiagramShapes {
  readonly blocks: ReadonlyMap<number, BoxSize>;
  readonly links: readonly LayoutEdge[];
}

export interface Layout extends BoxSize {
  readonly boxes: ReadonlyMap<number, Box>;
  readonly routes: ReadonlyMap<string, readonly Point[]>;
}

/** A layout that has lost more than this share of its cards is mostly holes. */
const MIN_OCCUPANCY = 0.25;
const STUB_LENGTH = 8;

export function shapesOf({ rootGroups, cards, groups, edges }: Diagram): DiagramShapes {
  const column = rootColumn(rootGroups);
  const linkOf = ({ key, from, to, group, row }: DiagramEdge): LayoutEdge => ({
    key,
    from: from ?? ROOTS,
    to,
    drop: (group === undefined ? 0 : column.boxes[group].y) + rowMiddle(row),
  });
  return {
    blocks: new Map([
      [ROOTS, column],
      ...cards.map((card): [number, BoxSize] => [card.id, cardSize(card)]),
      ...groups.map((group): [number, BoxSize] => [group.id, groupSize(group)]),
    ]),
    links: edges.map(linkOf),
  };
}

/**
 * Fits the shapes into an earlier layout, if it has a place for each of them.
 * So from one collection to the next, objects stay where they were unless something new needs room.
 */
export function reuseLayout(earlier: Layout, { blocks, links }: DiagramShapes): Layout | undefined {
  if (blocks.size < earlier.boxes.size * MIN_OCCUPANCY) return undefined;
  const boxes = new Map<number, Box>();
  for (const [id, { width, height }] of blocks) {
    const box = earlier.boxes.get(id);
    if (!box) return undefined;
    // The roots have the left margin to grow into.
    const growth = id === ROOTS ? Math.max(0, width - box.width) : 0;
    if (width > box.width + growth || height > box.height) return undefined;
    boxes.set(id, { ...box, x: box.x - growth, width: box.width + growth, height });
  }
  const routes = new Map<string, readonly Point[]>();
  for (const { key, from, to, drop } of links) {
    const route = earlier.routes.get(key);
    const [source, target] = [boxes.get(from), boxes.get(to)];
    if (!route || !source || !target || route[route.length - 1].y > target.y + target.height)
      return undefined;
    routes.set(key, leavingAt(route, source.y + drop));
  }
  return { ...earlier, boxes, routes };
}

/** The same route from a row that has moved up or down. Every route leaves horizontally. */
function leavingAt(route: readonly Point[], y: number): readonly Point[] {
  const [start, next, ...rest] = route;
  if (Math.abs(start.y - y) < 1) return route;
  if (rest.length > 0) return [{ x: start.x, y }, { x: next.x, y }, ...rest];
  const x = start.x + STUB_LENGTH;
  return [{ x: start.x, y }, { x, y }, { x, y: next.y }, next];
}
