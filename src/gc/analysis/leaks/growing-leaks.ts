import { Kind } from '../../heap/layout';
import type { MarkBitmap } from '../../heap/mark-bitmap';
import type { Address, ObjectId, Site } from '../../heap/values';
import type { ArenaPaths } from '../arena/arena-paths';
import type { Finding } from '../finding';
import type { TrackedMachine } from '../tracked-machine';
import { takeCensus } from './census';
import { entryCount, forEachGathered } from './collections';
import { describeLeaks, grewOverRounds, grewUnused } from './leak-findings';
import { findRoundLeaks } from './round-leaks';
import { Rounds } from './rounds';
import type { RunClock } from './run-clock';
import { findStaleLeaks, growthOverRun, MIN_GATHERED } from './stale-leaks';
import { Survey, type Leak } from './survey';

/** The heap just before one collection. Each part is worked out when it is first asked for. */
export interface HeapAtPause {
  readonly collection: number;
  readonly reachable: MarkBitmap;
  readonly paths: ArenaPaths;
}

interface Verdict {
  readonly leak: Leak;
  readonly finding: Finding;
  /** If the holder has nothing but a number or two per round, its id: it may be the script's own measurements. */
  readonly series: ObjectId | undefined;
}

/** One `gc()` call's rounds, and the leaks that explained their growth when it was last looked into. */
interface Case {
  readonly rounds: Rounds;
  verdicts: Verdict[];
  readonly explained: Set<Site>;
  explainedAt: number;
}

// Any round may be the last, and a holder may be gone by the end of the run, so growth is explained as the rounds
// go by. That costs far more than a census, so it is rationed, in words of heap.
const FIRST_ALLOWANCE = 400_000;
const SURVEY_OVERHEAD = 2000;
const SHARE_PER_ROUND = 1 / 50;

/** The `growing-leak` rules: by rounds if the script declares them, and otherwise by what is never used again. */
export class GrowingLeaks {
  private readonly cases = new Map<Site, Case>();
  private stale: Verdict[] = [];
  private allowance = FIRST_ALLOWANCE;

  constructor(private readonly watched: TrackedMachine) {}

  afterRound(site: Site, moment: HeapAtPause): void {
    const { vm, provenance } = this.watched;
    const found = this.cases.get(site) ?? {
      rounds: new Rounds(),
      verdicts: [],
      explained: new Set(),
      explainedAt: 0,
    };
    this.cases.set(site, found);
    found.rounds.add(takeCensus(vm, provenance, moment.reachable), provenance.clock);
    const cost = vm.heap.extent + SURVEY_OVERHEAD;
    this.allowance += cost * SHARE_PER_ROUND;
    const { growing } = found.rounds;
    const isNews = growing.some((maker) => !found.explained.has(maker));
    if (growing.length === 0 || (!isNews && this.allowance < cost)) return;
    this.allowance = Math.max(0, this.allowance - cost);
    found.verdicts = this.explain(found, moment);
  }

  atEnd(moment: HeapAtPause, clock: RunClock): void {
    const declared = [...this.cases.values()].filter(({ rounds }) => rounds.areDeclared);
    if (declared.length === 0) return this.findStale(moment, clock);
    for (const found of declared) {
      if (found.explainedAt < found.rounds.count && found.rounds.growing.length > 0) {
        found.verdicts = [...this.explain(found, moment), ...found.verdicts];
      }
    }
    const arrays = this.findArrays(
      new Set(declared.flatMap(({ verdicts }) => verdicts.flatMap(({ series }) => series ?? []))),
    );
    for (const found of declared) {
      found.verdicts = found.verdicts.filter(({ series }) => {
        const array = series && arrays.get(series);
        return !array || !this.isReadAfter(array, found.rounds);
      });
    }
  }

  /** By guilty store. */
  leaks(): Map<Site, Verdict> {
    const standing = [...this.cases.values()].flatMap(({ rounds, verdicts }) =>
      verdicts.filter(({ leak }) =>
        [...leak.makers].some((maker) => rounds.multiplies(maker) || rounds.gains(maker)),
      ),
    );
    return new Map([...standing, ...this.stale].reverse().map((verdict) => [verdict.leak.site, verdict]));
  }

  private explain(found: Case, { paths, collection }: HeapAtPause): Verdict[] {
    const { rounds } = found;
    const survey = new Survey(this.watched, paths, rounds);
    findRoundLeaks(survey, (site) => rounds.gains(site));
    rounds.growing.forEach((site) => found.explained.add(site));
    found.explainedAt = rounds.count;
    return describeLeaks(survey, collection, grewOverRounds(rounds.count)).map(([leak, finding]) => {
      const isSeries =
        leak.shape === 'collection' && leak.length <= 2 * rounds.count && this.hasOnlyNumbers(leak.holder);
      return { leak, finding, series: isSeries ? this.watched.provenance.idOf(leak.holder) : undefined };
    });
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
      series: undefined,
    }));
  }

  private hasOnlyNumbers(holder: Address): boolean {
    const { heap } = this.watched.vm;
    let only = heap.kindOf(holder) === Kind.Array;
    forEachGathered(this.watched.vm, holder, (_key, value) => {
      only &&= [Kind.Free, Kind.Number].includes(heap.kindOfValue(heap.words[value]));
    });
    return only;
  }

  /** Those that are still there, dead or alive. */
  private findArrays(ids: ReadonlySet<ObjectId>): Map<ObjectId, Address> {
    const { vm, provenance } = this.watched;
    const arrays = new Map<ObjectId, Address>();
    if (ids.size === 0) return arrays;
    vm.heap.forEachIntactBlock((block) => {
      if (vm.heap.kindOf(block) === Kind.Array && ids.has(provenance.idOf(block)))
        arrays.set(provenance.idOf(block), block);
    });
    return arrays;
  }

  /** Whether the script went through the array after its last round. */
  private isReadAfter(array: Address, { lastEnd }: Rounds): boolean {
    const { vm, usage } = this.watched;
    let reads = 0;
    forEachGathered(vm, array, (_key, value) => (reads += Number(usage.lastTouch(value) >= lastEnd)));
    return reads >= Math.min(2, entryCount(vm, array));
  }
}
