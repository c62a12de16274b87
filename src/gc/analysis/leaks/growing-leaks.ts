import type { Site } from '../../heap/values';
import type { HeapAtPause } from '../heap-at-pause';
import type { TrackedMachine } from '../tracked-machine';
import { takeCensus } from './census';
import { describeLeaks, grewUnused } from './leak-findings';
import { RoundCase, type Verdict } from './round-case';
import type { RunClock } from './run-clock';
import { findStaleLeaks, growthOverRun, MIN_GATHERED } from './stale-leaks';
import { Survey } from './survey';

// Any round may be the last, and a holder may be gone by the end of the run, so growth is explained as the rounds
// go by. That costs far more than a census, so it is rationed, in words of heap.
const FIRST_ALLOWANCE = 400_000;
const SURVEY_OVERHEAD = 2000;
const SHARE_PER_ROUND = 1 / 50;

/** The `growing-leak` rules: by rounds if the script declares them, and otherwise by what is never used again. */
export class GrowingLeaks {
  private readonly cases = new Map<Site, RoundCase>();
  private stale: Verdict[] = [];
  private allowance = FIRST_ALLOWANCE;

  constructor(private readonly watched: TrackedMachine) {}

  get declared(): RoundCase[] {
    return [...this.cases.values()].filter(({ rounds }) => rounds.areDeclared);
  }

  /** How many objects the leaks of a run without rounds keep. */
  get staleObjects(): number {
    return this.stale.reduce((sum, { finding }) => sum + finding.objects, 0);
  }

  hasGrownAt(site: Site): boolean {
    return (this.cases.get(site)?.rounds.grown.size ?? 0) > 0;
  }

  afterRound(site: Site, moment: HeapAtPause): void {
    const found = this.cases.get(site) ?? new RoundCase(this.watched, site);
    this.cases.set(site, found);
    found.addRound(moment);
    const cost = this.watched.vm.heap.extent + SURVEY_OVERHEAD;
    this.allowance += cost * SHARE_PER_ROUND;
    if (found.rounds.growing.size === 0 || (!found.hasNews && this.allowance < cost)) return;
    this.allowance = Math.max(0, this.allowance - cost);
    found.explain(moment);
  }

  atEnd(moment: HeapAtPause, clock: RunClock): void {
    const { declared } = this;
    if (declared.length === 0) return this.findStale(moment, clock);
    for (const found of declared) found.atEnd(moment);
  }

  /** By guilty store. */
  leaks(): Map<Site, Verdict> {
    const standing = this.declared.flatMap((found) => found.standing());
    return new Map([...standing, ...this.stale].reverse().map((verdict) => [verdict.leak.site, verdict]));
  }

  private findStale(moment: HeapAtPause, clock: RunClock): void {
    const census = takeCensus(this.watched.vm, this.watched.provenance, moment.reachable);
    if (![...census.values()].some(({ count, weight }) => Math.max(count, weight) >= MIN_GATHERED)) return;
    const survey = new Survey(
      this.watched,
      moment.paths,
      growthOverRun(census, clock, this.watched.vm.program.length),
    );
    findStaleLeaks(survey, clock);
    this.stale = describeLeaks(survey, moment.collection, grewUnused).map(([leak, finding]) => ({
      leak,
      finding,
    }));
  }
}
