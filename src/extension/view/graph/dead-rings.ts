import type { Box, Card, DeadRing, Edge } from '../../panel/messages';

const OUTLINE_MARGIN = 10;

/** Garbage cards that hold each other. A ring that passes through the engine's own objects is the language's doing. */
export function findDeadRings(cards: readonly Card[], edges: readonly Edge[]): DeadRing[] {
  const garbage = cards.filter(({ role, fate }) => role === 'object' && fate.freed !== undefined);
  const successors = new Map(garbage.map(({ id }): [number, number[]] => [id, []]));
  for (const { from, to, weak } of edges) {
    if (from !== undefined && !weak && successors.has(to)) successors.get(from)?.push(to);
  }
  const reach = new Map(garbage.map(({ id }) => [id, descendants(id, successors)]));
  const leads = (from: Card, to: Card): boolean => reach.get(from.id)?.has(to.id) ?? false;

  const rings: DeadRing[] = [];
  for (const card of garbage) {
    const members = garbage.filter((other) => leads(card, other) && leads(other, card));
    if (members[0] !== card) continue;
    rings.push({ ids: members.map(({ id }) => id), outlines: outline(members, cards, edges) });
  }
  return rings;
}

function descendants(id: number, successors: ReadonlyMap<number, readonly number[]>): Set<number> {
  const found = new Set(successors.get(id));
  for (const each of found) for (const next of successors.get(each) ?? []) found.add(next);
  return found;
}

/** One box around the ring and its edges; or, where that would take in a bystander, one around each member. */
function outline(members: readonly Card[], cards: readonly Card[], edges: readonly Edge[]): Box[] {
  const ids = new Set<number | undefined>(members.map(({ id }) => id));
  const bends = edges
    .filter(({ from, to }) => ids.has(from) && ids.has(to))
    .flatMap(({ points }) => points.map((point) => ({ ...point, width: 0, height: 0 })));
  const whole = around([...members.map(({ box }) => box), ...bends]);
  const isClear = cards.every(({ id, box }) => ids.has(id) || !overlaps(box, whole));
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
