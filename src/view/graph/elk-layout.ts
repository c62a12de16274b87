import type { ELK, ElkNode, ElkPort, LayoutOptions } from 'elkjs/lib/elk-api';
import type { Box, Point } from '../protocol';
import { HEADER_ROW } from './diagram';
import { type Layout, type LayoutEdge, ROOTS, type DiagramShapes } from './layout';
import { rowMiddle } from './measures';

const LAYER_GAP = 32;
const ISLAND_GAP = 40;
/** A longer chain is wrapped onto several lines, as text is. */
const MAX_UNWRAPPED_DEPTH = 6;

const OPTIONS: LayoutOptions = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=0,left=0,bottom=0,right=0]',
  'elk.aspectRatio': '1.3',
  'elk.spacing.nodeNode': '22',
  'elk.spacing.edgeNode': '10',
  'elk.spacing.edgeEdge': '7',
  'elk.spacing.componentComponent': '34',
  'elk.layered.spacing.nodeNodeBetweenLayers': `${LAYER_GAP}`,
  'elk.layered.spacing.edgeNodeBetweenLayers': '14',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
  'elk.layered.thoroughness': '5',
  // Each object as near to the roots as its holders allow.
  'elk.layered.layering.strategy': 'LONGEST_PATH_SOURCE',
  // In a cycle, the edge that runs backwards is then the one that leads back towards the roots.
  'elk.layered.cycleBreaking.strategy': 'GREEDY_MODEL_ORDER',
};

let loading: Promise<ELK> | undefined;

/** Loaded on first use, because the worker that runs scripts shares this bundle. */
function elk(): Promise<ELK> {
  loading ??= import('elkjs/lib/elk.bundled.js').then(({ default: Elk }) => new Elk());
  return loading;
}

export async function warmUpLayout(): Promise<void> {
  const link = (from: number, to: number): LayoutEdge => ({ key: `${from}>${to}`, from, to, drop: 30 });
  await layOut({
    blocks: new Map([ROOTS, 1, 2, 3, 4, 5].map((id) => [id, { width: 100, height: 60 }])),
    links: [link(ROOTS, 1), link(1, 2), link(1, 3), link(3, 1), link(4, 5), link(5, 4)],
  });
}

/**
 * Roots at the left and what is joined to them flowing right; islands, which touch none of that, below.
 * Within a column, what had a place in `earlier` stays in its order.
 */
export async function layOut(shapes: DiagramShapes, earlier?: Layout): Promise<Layout> {
  const joined = distancesFrom(ROOTS, shapes.links);
  const mainland = await layOutPart(
    only(shapes, (id) => joined.has(id)),
    earlier,
  );
  if (joined.size === shapes.blocks.size) return mainland;

  const islands = await layOutPart(
    only(shapes, (id) => !joined.has(id)),
    earlier,
  );
  const roots = mainland.boxes.get(ROOTS);
  const x = (roots?.width ?? 0) + LAYER_GAP;
  const y = joined.size === 1 ? 0 : mainland.height + ISLAND_GAP;
  const moved = <Place extends Point>(place: Place): Place => ({ ...place, x: place.x + x, y: place.y + y });
  const boxes = new Map(mainland.boxes);
  const routes = new Map(mainland.routes);
  for (const [id, box] of islands.boxes) boxes.set(id, moved(box));
  for (const [key, route] of islands.routes) routes.set(key, route.map(moved));
  return {
    width: Math.max(mainland.width, x + islands.width),
    height: Math.max(mainland.height, y + islands.height),
    boxes,
    routes,
  };
}

function only({ blocks, links }: DiagramShapes, includes: (id: number) => boolean): DiagramShapes {
  return {
    blocks: new Map([...blocks].filter(([id]) => includes(id))),
    links: links.filter(({ from }) => includes(from)),
  };
}

/** Along links in either direction. */
function distancesFrom(start: number, links: readonly LayoutEdge[]): Map<number, number> {
  const distances = new Map([[start, 0]]);
  for (const [id, distance] of distances) {
    for (const { from, to } of links) {
      const neighbour = from === id ? to : to === id ? from : id;
      if (!distances.has(neighbour)) distances.set(neighbour, distance + 1);
    }
  }
  return distances;
}

function depthOf({ blocks, links }: DiagramShapes): number {
  const distances = new Map<number, number>();
  for (const id of blocks.keys()) {
    if (!distances.has(id)) for (const entry of distancesFrom(id, links)) distances.set(...entry);
  }
  return Math.max(...distances.values());
}

async function layOutPart(shapes: DiagramShapes, earlier: Layout | undefined): Promise<Layout> {
  const wraps = depthOf(shapes) > MAX_UNWRAPPED_DEPTH;
  const places = wraps ? undefined : earlier?.boxes;
  const graph = await (
    await elk()
  ).layout<ElkNode>({
    id: 'heap',
    layoutOptions: {
      ...OPTIONS,
      'elk.layered.wrapping.strategy': wraps ? 'MULTI_EDGE' : 'OFF',
      'elk.layered.crossingMinimization.semiInteractive': `${places !== undefined}`,
    },
    children: elkNodes(shapes, wraps, places),
    edges: shapes.links.map(({ key, from, to, drop }) => ({
      id: key,
      sources: [exitPort(from, drop)],
      targets: [entryPort(to)],
    })),
  });
  const boxes = new Map<number, Box>();
  for (const { id, x = 0, y = 0, width = 0, height = 0 } of graph.children ?? []) {
    boxes.set(Number(id), { x, y, width, height });
  }
  const routes = new Map<string, Point[]>();
  for (const { id, sections = [] } of graph.edges ?? []) {
    const points = sections.flatMap((part) => [part.startPoint, ...(part.bendPoints ?? []), part.endPoint]);
    routes.set(
      id,
      points.map(({ x, y }) => ({ x, y })),
    );
  }
  return { width: graph.width ?? 0, height: graph.height ?? 0, boxes, routes };
}

function elkNodes(
  { blocks, links }: DiagramShapes,
  wraps: boolean,
  places: Layout['boxes'] | undefined,
): ElkNode[] {
  const port = (id: string, x: number, y: number, side: string): ElkPort => {
    return { id, x, y, width: 0, height: 0, layoutOptions: { 'elk.port.side': side } };
  };
  return [...blocks].map(([id, { width, height }]) => {
    const drops = new Set(links.filter(({ from }) => from === id).map(({ drop }) => drop));
    // Entered at the header and left lower down, each card of a chain would be a step of a staircase.
    const entry = wraps && drops.size > 0 ? Math.max(...drops) : rowMiddle(HEADER_ROW);
    const place = places?.get(id);
    return {
      id: `${id}`,
      width,
      height,
      layoutOptions: {
        'elk.alignment': 'LEFT',
        'elk.portConstraints': 'FIXED_POS',
        'elk.layered.layering.layerConstraint': id === ROOTS ? 'FIRST_SEPARATE' : 'NONE',
        ...(place && { 'elk.position': `(${place.x},${place.y})` }),
      },
      ports: [
        port(entryPort(id), 0, entry, 'WEST'),
        ...[...drops].map((drop) => port(exitPort(id, drop), width, drop, 'EAST')),
      ],
    };
  });
}

function entryPort(id: number): string {
  return `in ${id}`;
}

function exitPort(id: number, drop: number): string {
  return `out ${id} ${drop}`;
}
