import type { Site } from '../../heap/values';
import { lastAtMost } from '../../vm/program/source-file';
import type { Population } from './census';
import type { GrowthSoFar } from './survey';
import { Trend } from './trend';

/** A script that reaches one `gc()` call this often declares rounds. */
const MIN_ROUNDS = 5;

/** What the heap has held each time that the script reached one `gc()` call. */
export class Rounds implements GrowthSoFar {
  /** When each round ended, on the provenance clock. */
  private readonly ends: number[] = [];
  private readonly trends = new Map<Site, { readonly count: Trend; readonly weight: Trend }>();
  private readonly multiplying = new Set<Site>();
  private readonly gaining = new Set<Site>();

  get count(): number {
    return this.ends.length;
  }

  get areDeclared(): boolean {
    return this.count >= MIN_ROUNDS;
  }

  get lastEnd(): number {
    return this.ends[this.count - 1];
  }

  /** The sites whose objects, as of the last round, still multiply or still hold more and more. */
  get growing(): Site[] {
    return [...this.multiplying, ...this.gaining];
  }

  add(census: ReadonlyMap<Site, Population>, time: number): void {
    for (const site of census.keys()) {
      if (this.trends.has(site)) continue;
      const trends = { count: new Trend(), weight: new Trend() };
      this.trends.set(site, trends);
      if (this.count > 0) [trends.count, trends.weight].forEach((trend) => trend.add(0));
    }
    this.ends.push(time);
    if (this.multiplying.size > 0) this.multiplying.clear();
    if (this.gaining.size > 0) this.gaining.clear();
    for (const [site, { count, weight }] of this.trends) {
      const population = census.get(site);
      count.add(population?.count ?? 0);
      weight.add(population?.weight ?? 0);
      if (this.areDeclared && count.isGrowing) this.multiplying.add(site);
      if (this.areDeclared && weight.isGrowing) this.gaining.add(site);
    }
  }

  multiplies(site: Site): boolean {
    return this.multiplying.has(site);
  }

  gains(site: Site): boolean {
    return this.gaining.has(site);
  }

  periodOf(time: number): number {
    const { ends } = this;
    return time <= ends[0] ? 0 : lastAtMost(ends.length, (i) => ends[i], time - 1) + 1;
  }
}
