import type { Card, Group, Scene, Selection } from '../../../view/protocol';

export type Place = Card | Group;

export function isGroup(place: Place): place is Group {
  return place.id < 0;
}

export function isChanged({ standing }: Place): boolean {
  return standing !== undefined && standing !== 'live' && standing !== 'garbage';
}

/** Finds a card or a group by its id, or the group that holds a watched object. */
export function placeOf(scene: Scene, id: number | undefined): Place | undefined {
  if (id === undefined) return undefined;
  return (
    scene.cards.find((card) => card.id === id) ??
    scene.groups.find((group) => group.id === id || group.watchedIds.includes(id))
  );
}

/** In the order that the keyboard visits them: each group after the card that it hangs from. */
export function placesInOrder({ cards, groups }: Scene): Place[] {
  const under = (id: number | undefined): Group[] => groups.filter(({ parent }) => parent === id);
  return [...cards.flatMap((card) => [card, ...under(card.id)]), ...under(undefined)];
}

/** The ids of the cards and groups that a selection lights up. */
export interface Highlight {
  readonly selected: ReadonlySet<number | undefined>;
  /** From the root down. */
  readonly path: readonly number[];
}

export function highlightOf(scene: Scene, { ids, pathIds = [] }: Selection): Highlight {
  const places = (some: readonly number[]): number[] => some.flatMap((id) => placeOf(scene, id)?.id ?? []);
  return {
    selected: new Set(places(ids)),
    path: places(pathIds).filter((id, index, all) => id !== all[index - 1]),
  };
}
