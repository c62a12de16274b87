import type { Box, DeadCycle, SceneEdge } from '../protocol';

const OUTLINE_MARGIN = 10;

/** A card or a group. */
interface Place {
  readonly id: number;
  readonly box: Box;
}

export function outlineCycle(
  ids: readonly number[],
  places: readonly Place[],
  edges: readonly SceneEdge[],
): DeadCycle {
  const members = places.filter(({ id }) => ids.includes(id));
  return { ids, outlines: outline(members, places, edges) };
}

/** One box around the cycle and its edges; or, where that would take in a bystander, one around each member. */
function outline(members: readonly Place[], places: readonly Place[], edges: readonly SceneEdge[]): Box[] {
  const ids = new Set<number | undefined>(members.map(({ id }) => id));
  const bends = edges
    .filter(({ from, to }) => ids.has(from) && ids.has(to))
    .flatMap(({ points }) => points.map((point) => ({ ...point, width: 0, height: 0 })));
  const whole = around([...members.map(({ box }) => box), ...bends]);
  const isClear = places.every(({ id, box }) => ids.has(id) || !overlaps(box, whole));
  return isClear ? [whole] : members.map(({ box }) => around([box]));
}

function around(boxes: readonly Box[]): Box {
  const x = Math.min(...boxes.map((box) => box.x)) - OUTLINE_MARGIN;
  const y = Math.min(...boxes.map((box) => box.y)) - OUTLINE_MARGIN;
  const right = Math.max(...boxes.map((box) => box.x + box.width)) + OUTLINE_MARGIN;
  const bottom = Math.max(...boxes.map((box) => box.y + box.height)) + OUTLINE_MARGIN;
  return { x, y, width: right - x, height: bottom - y };
}

function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
