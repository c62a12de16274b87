import type { Site } from '../../heap/values';
import { lastAtMost } from '../../vm/program/source-file';
import { MEASURES, type Census, type Measure } from './census';
import { ByteLedger } from './byte-ledger';
import type { RoundGrowth } from './survey';
import { Trend } from './trend';

/** A script that reaches one `gc()` call this often declares rounds. */
export const MIN_ROUNDS = 5;

/** One measure of one site's population. */
export interface Quantity {
  readonly site: Site;
  readonly measure: Measure;
  readonly trend: Trend;
}

/** What the heap has held each time that the script reached one `gc()` call. */
export class Rounds implements RoundGrowth {
  /** When each round ended, on the provenance clock. */
  readonly ends: number[] = [];
  readonly bytes = new ByteLedger();
  /** Those that have risen at all since the second round. */
  readonly grown = new Set<Quantity>();
  /** The sites that have a quantity which, as of the last round, is still growing, and by which measures. */
  readonly growing = new Map<Site, Measure[]>();
  private readonly quantities = new Map<Site, Quantity[]>();

  get count(): number {
    return this.ends.length;
  }

  get areDeclared(): boolean {
    return this.count >= MIN_ROUNDS;
  }

  get lastEnd(): number {
    return this.ends[this.count - 1];
  }

  add(census: Census, time: number): void {
    for (const site of census.keys()) {
      if (this.quantities.has(site)) continue;
      const quantities = MEASURES.map((measure) => ({ site, measure, trend: new Trend() }));
      this.quantities.set(site, quantities);
      for (let zeros = Math.min(2, this.count); zeros > 0; zeros--)
        quantities.forEach(({ trend }) => trend.add(0));
    }
    this.ends.push(time);
    this.bytes.add(census);
    if (this.growing.size > 0) this.growing.clear();
    for (const [site, quantities] of this.quantities) {
      const population = census.get(site);
      for (const quantity of quantities) {
        const { measure, trend } = quantity;
        trend.add(population?.[measure] ?? 0);
        if (!trend.hasGrown) continue;
        this.grown.add(quantity);
        if (this.areDeclared && trend.isGrowing)
          this.growing.set(site, [...(this.growing.get(site) ?? []), measure]);
      }
    }
  }

  grows(site: Site, measure: Measure): boolean {
    return this.growing.get(site)?.includes(measure) === true;
  }

  multiplies(site: Site): boolean {
    return this.grows(site, 'count');
  }

  periodOf(time: number): number {
    const { ends } = this;
    return time <= ends[0] ? 0 : lastAtMost(ends.length, (i) => ends[i], time - 1) + 1;
  }
}
