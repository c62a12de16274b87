import { NO_NODE, type TracedCollection } from '../traced-collection';

/** Up to this many objects, all are drawn. */
const MAX_CARDS = 250;
const LIVE_SAMPLE = 24;
const GARBAGE_SEEDS = 4;
const GARBAGE_PER_SEED = 3;
const SAMPLED_ROOTS = 12;
const SAMPLED_CHILDREN = 6;
const FIELDS_SEARCHED = 500;

/**
 * Decides which objects get a card, nearest to the roots first.
 * For a big heap that is the part nearest the roots and a sample of the garbage.
 */
export function chooseVisibleObjects(collection: TracedCollection): number[] {
  const { heap } = collection;
  const chosen = new Set<number>();
  const roots = [...new Set(heap.roots.map(({ node }) => node))].filter((node) => !collection.isPart(node));

  /** Adds up to `limit` objects, breadth first. */
  function spread(starts: number[], limit: number, fanOut: number, admits: (node: number) => boolean): void {
    const queue = new Set(starts.filter((node) => !chosen.has(node)));
    const full = chosen.size + limit;
    for (const node of queue) {
      if (chosen.size >= full) return;
      chosen.add(node);
      const children = heap
        .fields(node, 0, FIELDS_SEARCHED)
        .filter(({ target, weak }) => target !== NO_NODE && !weak)
        .map(({ target }) => target)
        .filter((target) => !chosen.has(target) && !queue.has(target) && admits(target));
      for (const child of children.slice(0, fanOut)) queue.add(child);
    }
  }

  if (collection.objectCount <= MAX_CARDS) {
    spread(roots, Infinity, Infinity, () => true);
    for (let node = 0; node < heap.count; node++) if (!collection.isPart(node)) chosen.add(node);
  } else {
    spread(roots.slice(0, SAMPLED_ROOTS), LIVE_SAMPLE, SAMPLED_CHILDREN, () => true);
    for (const seed of garbageSeeds(collection)) {
      spread([seed], GARBAGE_PER_SEED, GARBAGE_PER_SEED, (node) => collection.isFreed(node));
    }
  }
  return [...chosen];
}

/** Spread evenly through the garbage, so that some of it is freed at each stage of the sweep. */
function garbageSeeds(collection: TracedCollection): number[] {
  const { heap, record } = collection;
  const stride = Math.ceil(record.freed / GARBAGE_SEEDS);
  const seeds: number[] = [];
  for (let node = 0, seen = 0; node < heap.count && seen < record.freed; node++) {
    if (collection.isFreed(node) && heap.role(node) === 'object' && seen++ % stride === 0) seeds.push(node);
  }
  return seeds;
}
