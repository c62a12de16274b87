import type { Heap } from '../../heap/heap';
import type { Provenance } from '../../heap/instruments/provenance';
import { Kind } from '../../heap/layout';
import type { MarkBitmap } from '../../heap/mark-bitmap';
import { toAddress, WORD_BYTES, type Address, type Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { GLOBAL_OBJECT } from '../../vm/realm/registry';
import { mayHoldLeak, weightOf } from './collections';

/** What is reachable of all that one place in the code has made. */
export interface Population {
  count: number;
  /** What its collections hold between them. */
  weight: number;
  /** The `lengthOf` its longest string, buffer or bigint. */
  longest: number;
  /** These two take in the parts of objects too. */
  blocks: number;
  bytes: number;
  oldest: number;
  newest: number;
}

export type Census = ReadonlyMap<Site, Population>;

/** The ways in which a population can grow. Each is followed by itself, since one line can make all kinds. */
export const MEASURES = ['count', 'weight', 'longest'] as const;
export type Measure = (typeof MEASURES)[number];

/** Stands for the global object, which no line of the script made. */
export const GLOBAL_SITE: Site = 0;

/** In words. Ids and keys get a little longer as their numbers do, so shorter strings and bigints have no length. */
const SHORT = 16;

export function globalObject(vm: Machine): Address | undefined {
  const made = vm.realm.ifMade(GLOBAL_OBJECT);
  return made === undefined ? undefined : toAddress(made);
}

/** Whether this kind of block can be a link of a chain. The rest only make up what holds them. */
export function isCounted(kind: Kind): boolean {
  return kind >= Kind.Scope || kind === Kind.Rope;
}

/** A string's characters, or the bytes of a buffer or a bigint. 0 for any other block. */
export function lengthOf({ heap }: Machine, block: Address): number {
  const kind = heap.kindOf(block);
  if (kind > Kind.Bytes || (kind !== Kind.Bytes && heap.sizeOf(block) <= SHORT)) return 0;
  return kind === Kind.BigInt ? heap.sizeOf(block) * WORD_BYTES : heap.words[block + 1];
}

/**
 * Counts by the site that allocated, not by object, so that a holder that is replaced is still the same holder.
 * `onHolder` hears of each collection that is not empty.
 */
export function takeCensus(
  vm: Machine,
  provenance: Provenance,
  reachable: MarkBitmap,
  onHolder?: (holder: Address, weight: number) => void,
): Map<Site, Population> {
  const { heap } = vm;
  const census = new Map<Site, Population>();
  let lastSite: Site = -1;
  let population = emptyPopulation();
  const count = (block: Address, size: number): void => {
    const site = provenance.siteOf(block);
    if (site !== lastSite) {
      const known = census.get((lastSite = site));
      if (known) population = known;
      else census.set(site, (population = emptyPopulation()));
    }
    population.blocks++;
    population.bytes += size * WORD_BYTES;
    const kind = heap.kindOf(block);
    if (!isCounted(kind)) {
      population.longest = Math.max(population.longest, lengthOf(vm, block));
      return;
    }
    const born = provenance.timeOf(block);
    population.count++;
    if (born < population.oldest) population.oldest = born;
    if (born > population.newest) population.newest = born;
    const weight = kind >= Kind.FirstObject && mayHoldLeak(vm, block) ? weightOf(vm, block) : 0;
    population.weight += weight;
    if (weight > 0) onHolder?.(block, weight);
  };

  forEachReachableBlock(heap, reachable, count);
  const global = globalObject(vm);
  if (global)
    census.set(GLOBAL_SITE, { ...emptyPopulation(), count: 1, weight: weightOf(vm, global), oldest: 0 });
  return census;
}

/** In address order. `size` is in words. */
export function forEachReachableBlock(
  heap: Heap,
  reachable: MarkBitmap,
  visit: (block: Address, size: number) => void,
): void {
  for (let block = heap.start; block < heap.top;) {
    const end = reachable.endOfRun(block, heap.top);
    if (!reachable.has(block)) block = end;
    while (block < end) {
      const size = heap.sizeOf(block);
      visit(block, size);
      block += size;
    }
  }
}

function emptyPopulation(): Population {
  return { count: 0, weight: 0, longest: 0, blocks: 0, bytes: 0, oldest: 2 ** 30, newest: 0 };
}
