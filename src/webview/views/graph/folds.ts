import type { Folds, Group, Selection } from '../../../view/protocol';

/** Beyond this, the objects opened longest ago go back into their groups, so the picture stays small. */
const MAX_OPENED = 30;
const MAX_TURNED_CARDS = 8;
/** A selection of more objects is only highlighted where it is. */
const MAX_REVEALED = 8;
const PATH_END = 4;

export function isFolded({ folded = [] }: Folds, id: number | undefined): boolean {
  return id !== undefined && folded.includes(id);
}

export function hasFolds(folds: Folds): boolean {
  const { opened, folded, revealed, fieldPages } = folds;
  return [opened, folded, revealed, fieldPages].some((list) => list !== undefined && list.length > 0);
}

function withOpened(folds: Folds, ids: readonly number[]): Folds {
  const older = (folds.opened ?? []).filter((id) => !ids.includes(id));
  return { ...folds, opened: [...older, ...ids].slice(-MAX_OPENED) };
}

export function withGroupOpened(folds: Folds, { parent, firstIds }: Group): Folds {
  return parent !== undefined && isFolded(folds, parent)
    ? withFoldToggled(folds, parent)
    : withOpened(folds, firstIds);
}

export function withFoldToggled(folds: Folds, id: number): Folds {
  const { folded = [], revealed = [] } = folds;
  if (folded.includes(id))
    return { ...withOpened(folds, [id]), folded: folded.filter((each) => each !== id) };
  // What was revealed may hang from this card, and must not hold it open.
  return { ...folds, folded: [...folded, id], revealed: revealed.length > 0 ? [id] : [] };
}

export function withFieldsTurned(folds: Folds, id: number, by: 1 | -1): Folds {
  const { fieldPages = [] } = folds;
  const page = (fieldPages.find(([each]) => each === id)?.[1] ?? 0) + by;
  const others = fieldPages.filter(([each]) => each !== id);
  return {
    ...folds,
    fieldPages: page > 0 ? [...others, [id, page] as const].slice(-MAX_TURNED_CARDS) : others,
  };
}

/** The objects of a selection that should have cards of their own. */
export function idsToReveal({ ids, pathIds, madeOn }: Selection): number[] {
  if (madeOn || (ids.length > MAX_REVEALED && !pathIds)) return [];
  const path = pathIds ?? [];
  const objects = ids.length > MAX_REVEALED ? ids.slice(0, 1) : ids;
  return [...new Set([...objects, ...path.slice(0, PATH_END), ...path.slice(-PATH_END)])];
}
