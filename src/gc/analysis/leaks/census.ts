import type { Provenance } from '../../heap/instruments/provenance';
import { Kind } from '../../heap/layout';
import type { MarkBitmap } from '../../heap/mark-bitmap';
import { stringLength } from '../../heap/strings';
import { toAddress, toReference, type Address, type Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { GLOBAL_OBJECT } from '../../vm/realm/registry';
import { mayHoldLeak, weightOf } from './collections';

/** What is reachable of all that one place in the code has made. */
export interface Population {
  count: number;
  /** What its collections hold between them, or the length of its longest string. */
  weight: number;
  oldest: number;
  newest: number;
}

/** Stands for the global object, which no line of the script made. */
export const GLOBAL_SITE: Site = 0;

export function globalObject(vm: Machine): Address | undefined {
  const made = vm.realm.ifMade(GLOBAL_OBJECT);
  return made === undefined ? undefined : toAddress(made);
}

/** Whether this kind of block can be a link of a chain. The rest only make up what holds them. */
export function isCounted(kind: Kind): boolean {
  return kind >= Kind.Scope || kind === Kind.Rope;
}

/** Counts by the site that allocated, not by object, so that a holder that is replaced is still the same holder. */
export function takeCensus(
  vm: Machine,
  provenance: Provenance,
  reachable: MarkBitmap,
): Map<Site, Population> {
  const { heap } = vm;
  const census = new Map<Site, Population>();
  let lastSite: Site = -1;
  let population: Population = { count: 0, weight: 0, oldest: 0, newest: 0 };
  const count = (block: Address, kind: Kind): void => {
    const site = provenance.siteOf(block);
    if (site !== lastSite) {
      population = census.get(site) ?? { count: 0, weight: 0, oldest: 2 ** 30, newest: 0 };
      census.set((lastSite = site), population);
    }
    if (kind === Kind.String) {
      population.weight = Math.max(population.weight, stringLength(heap, toReference(block)));
      return;
    }
    const born = provenance.timeOf(block);
    population.count++;
    if (born < population.oldest) population.oldest = born;
    if (born > population.newest) population.newest = born;
    if (kind >= Kind.FirstObject && mayHoldLeak(vm, block)) population.weight += weightOf(vm, block);
  };

  for (let block = heap.start; block < heap.top;) {
    const end = reachable.endOfRun(block, heap.top);
    if (!reachable.has(block)) block = end;
    for (; block < end; block += heap.sizeOf(block)) {
      const kind = heap.kindOf(block);
      if (isCounted(kind) || (kind === Kind.String && heap.sizeOf(block) > 16)) count(block, kind);
    }
  }
  const global = globalObject(vm);
  if (global) census.set(GLOBAL_SITE, { count: 1, weight: weightOf(vm, global), oldest: 0, newest: 0 });
  return census;
}
