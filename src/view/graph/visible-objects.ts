import { NO_NODE, type ObjectGraph } from '../../graph';
import type { Forest } from './forest';

/** Up to this many objects, each has a card. The time that a layout takes sets the limit. */
const MAX_UNFOLDED = 64;
const LIVE_CARDS = 18;
const ROOT_CARDS = 12;
const LEVELS = 4;
const CARDS_PER_PARENT = 6;
const SIBLINGS_OF_A_TYPE = 3;
const SIBLINGS_EXAMINED = 200;
const GARBAGE_CARDS = 10;
const CARDS_PER_ISLAND = 3;
/** A longer path to a revealed object is folded in the middle. */
const WHOLE_PATH = 8;
const PATH_END = 3;

/** What the user has done to the picture, in nodes. */
export interface Wishes {
  readonly opened: readonly number[];
  readonly folded: readonly number[];
  readonly revealed: readonly number[];
}

export interface Visibility {
  /** By node: 1 if it has a card. */
  readonly visible: Uint8Array;
  /** By node: 1 if it hangs from a card that was folded by hand. */
  readonly foldedAway: Uint8Array;
}

/** Decides which objects get a card. The rest go into groups. */
export function chooseVisibleObjects(graph: ObjectGraph, forest: Forest, wishes: Wishes): Visibility {
  const visible = new Uint8Array(graph.count);
  if (forest.order.length <= MAX_UNFOLDED) {
    for (const node of forest.order) visible[node] = 1;
  } else {
    sampleLive(graph, forest, visible);
    sampleGarbage(graph, forest, visible);
  }
  for (const node of wishes.opened) visible[node] = 1;

  const revealed = new Set(wishes.revealed);
  if (wishes.revealed.length > 0) {
    const path = forest.pathTo(wishes.revealed[0]);
    const ends = path.length <= WHOLE_PATH ? path : [...path.slice(0, PATH_END), ...path.slice(-PATH_END)];
    for (const node of ends) revealed.add(node);
  }
  const foldedAway = new Uint8Array(graph.count);
  if (wishes.folded.length > 0) {
    const hides = new Uint8Array(graph.count);
    for (const node of wishes.folded) hides[node] = visible[node] = 1;
    for (const node of forest.order) {
      const parent = forest.parent[node];
      if (parent === NO_NODE || !hides[parent] || revealed.has(node)) continue;
      hides[node] = foldedAway[node] = 1;
      visible[node] = 0;
    }
  }
  for (const node of revealed) visible[node] = 1;
  return { visible, foldedAway };
}

/** The first few levels under the roots, with a few siblings of each type. Node's modules leave the room to the script. */
function sampleLive(graph: ObjectGraph, forest: Forest, visible: Uint8Array): void {
  interface Family {
    readonly level: number;
    readonly types: number[];
    examined: number;
  }
  const families = new Map<number, Family>([[NO_NODE, { level: 0, types: [], examined: 0 }]]);
  for (let index = 0; index < forest.liveCount && families.size <= LIVE_CARDS; index++) {
    const node = forest.order[index];
    const parent = forest.parent[node];
    const family = parent === NO_NODE || visible[parent] ? families.get(parent) : undefined;
    if (!family || graph.belongsToNode(node)) continue;
    if (family.level >= LEVELS || family.examined++ >= SIBLINGS_EXAMINED) continue;
    if (family.types.length >= (parent === NO_NODE ? ROOT_CARDS : CARDS_PER_PARENT)) continue;
    const type = graph.typeKey(node);
    if (parent !== NO_NODE && family.types.filter((each) => each === type).length >= SIBLINGS_OF_A_TYPE)
      continue;
    family.types.push(type);
    visible[node] = 1;
    families.set(node, { level: family.level + 1, types: [], examined: 0 });
  }
}

/** The start of one island of garbage for each place in the script that made some, or else for each type. */
function sampleGarbage(graph: ObjectGraph, forest: Forest, visible: Uint8Array): void {
  const sites = new Set<number>();
  let cards = 0;
  for (let index = forest.liveCount; index < forest.order.length && cards < GARBAGE_CARDS;) {
    const top = forest.order[index];
    const site = graph.origins?.site(top) ?? graph.typeKey(top);
    if (!sites.has(site)) {
      sites.add(site);
      const island = forest.order.subarray(index, index + Math.min(CARDS_PER_ISLAND, forest.size[top]));
      for (const node of island) visible[node] = 1;
      cards += island.length;
    }
    index += forest.size[top];
  }
}
