import { Kind } from '../../heap/layout';
import type { Address, ObjectId, Site } from '../../heap/values';
import type { Finding } from '../finding';
import type { HeapAtPause } from '../heap-at-pause';
import type { TrackedMachine } from '../tracked-machine';
import type { Shares } from './byte-ledger';
import { takeCensus } from './census';
import { entryCount } from './collections';
import { ExtraRounds } from './extra-rounds';
import { describeLeaks, grewOverRounds } from './leak-findings';
import { isReadSince, isTextReadSince, looksLikeMeasurements } from './measurements';
import { provedText, unprovedText, type Obstacle } from './proof-text';
import { isRoundDriver } from './round-driver';
import { findRoundLeaks } from './round-leaks';
import { Rounds, type Quantity } from './rounds';
import { Survey, type Leak, type RoundGrowth } from './survey';

export interface Verdict {
  readonly leak: Leak;
  readonly finding: Finding;
}

interface RoundVerdict extends Verdict {
  readonly holderId: ObjectId;
  readonly shares: Shares;
  readonly mayBeMeasurements: boolean;
  readonly isDriver: boolean;
}

/** One `gc()` call's rounds, and the leaks that explain their growth. */
export class RoundCase {
  readonly rounds = new Rounds();
  /** Why there were no extra rounds, if that is worth saying. */
  obstacle: Obstacle | undefined = undefined;
  private verdicts: RoundVerdict[] = [];
  /** Those that extra rounds have settled. */
  private settled: Verdict[] | undefined = undefined;
  /** What turned out, at the end of the run, to be the script's measurements or its own loop, or to expire. */
  private excused: RoundVerdict[] = [];
  private readonly explained = new Set<Site>();
  private explainedAt = 0;

  constructor(
    private readonly watched: TrackedMachine,
    readonly site: Site,
  ) {}

  /** Whether something is growing that has not been looked into. */
  get hasNews(): boolean {
    return [...this.rounds.growing.keys()].some((maker) => !this.explained.has(maker));
  }

  /** What extra rounds could tell more about. */
  get suspects(): Quantity[] {
    const sitesOf = (verdicts: RoundVerdict[]): Set<Site> =>
      new Set(verdicts.flatMap(({ leak, shares }) => [...leak.makers, ...shares.keys()]));
    const [excused, guilty] = [sitesOf(this.excused), sitesOf(this.verdicts)];
    return [...this.rounds.grown].filter(({ site }) => guilty.has(site) || !excused.has(site));
  }

  addRound({ reachable }: HeapAtPause): void {
    const { vm, provenance } = this.watched;
    this.rounds.add(takeCensus(vm, provenance, reachable), provenance.clock);
  }

  explain(moment: HeapAtPause): void {
    this.verdicts = this.findLeaks(moment, this.rounds);
    for (const site of this.rounds.growing.keys()) this.explained.add(site);
    this.explainedAt = this.rounds.count;
  }

  atEnd(moment: HeapAtPause): void {
    const { rounds, verdicts: earlier } = this;
    if (this.explainedAt < rounds.count && rounds.growing.size > 0) {
      this.explain(moment);
      this.verdicts.push(...earlier);
    }
    const doubtful = this.verdicts.filter(
      ({ mayBeMeasurements, leak }) => mayBeMeasurements || leak.hasTimeouts,
    );
    const holders = this.findHolders(new Set(doubtful.map(({ holderId }) => holderId)));
    this.excused = this.verdicts.filter(({ leak, holderId, mayBeMeasurements, isDriver }) => {
      if (isDriver) return true;
      if (mayBeMeasurements && leak.shape === 'string')
        return isTextReadSince(this.watched, leak.makers, rounds.lastEnd);
      const holder = holders.get(holderId);
      if (holder === undefined) return false;
      if (mayBeMeasurements) return isReadSince(this.watched, holder, rounds.lastEnd);
      return 2 * entryCount(this.watched.vm, holder) < leak.length;
    });
    this.verdicts = this.verdicts.filter((verdict) => !this.isExcused(verdict));
  }

  /** The script is where its real rounds ended, and is about to be made to go on. */
  beginExtraRounds({ reachable }: HeapAtPause, repeatsInput: boolean): ExtraRounds {
    return new ExtraRounds(this.watched, this.rounds, this.suspects, reachable, repeatsInput);
  }

  /** `lastRound` is the last real one, so that the findings speak of objects that the user can be shown. */
  settle(extra: ExtraRounds, lastRound: HeapAtPause): void {
    const growth = extra.conclude();
    const verdicts = growth.hasGrowth ? this.findLeaks(lastRound, growth) : [];
    this.settled = verdicts
      .filter((verdict) => !this.isExcused(verdict))
      .map((verdict) =>
        growth.proves(verdict.leak)
          ? this.completed(verdict, provedText(extra), extra.bytes.growthOf(verdict.shares))
          : this.completed(verdict, unprovedText('stopped')),
      );
  }

  standing(): Verdict[] {
    const { rounds, obstacle } = this;
    return (
      this.settled ??
      this.verdicts
        .filter(({ leak }) => [...leak.makers].some((maker) => rounds.growing.has(maker)))
        .map((verdict) => this.completed(verdict, obstacle && unprovedText(obstacle)))
    );
  }

  private findLeaks({ paths, collection }: HeapAtPause, growth: RoundGrowth): RoundVerdict[] {
    const { rounds } = this;
    const survey = new Survey(this.watched, paths, growth);
    findRoundLeaks(survey, growth);
    const described = describeLeaks(survey, collection, grewOverRounds(rounds.count));
    const shares = rounds.bytes.sharesIn(survey);
    return described.map(([leak, finding]) => ({
      leak,
      finding,
      holderId: this.watched.provenance.idOf(leak.holder),
      shares: shares[survey.leaks.indexOf(leak)],
      mayBeMeasurements: looksLikeMeasurements(survey, leak, finding.bytes, this.site, rounds.count),
      isDriver: isRoundDriver(survey, leak, finding.bytes, rounds.count),
    }));
  }

  private completed({ leak, finding, shares }: RoundVerdict, proof?: string, extra: number[] = []): Verdict {
    const message = proof ? `${finding.message} ${proof}` : finding.message;
    return {
      leak,
      finding: { ...finding, message, growth: [...this.rounds.bytes.growthOf(shares), ...extra] },
    };
  }

  private isExcused({ leak, isDriver }: RoundVerdict): boolean {
    return isDriver || this.excused.some((excused) => excused.leak.site === leak.site);
  }

  /** Those that are still there, dead or alive. */
  private findHolders(ids: ReadonlySet<ObjectId>): Map<ObjectId, Address> {
    const { vm, provenance } = this.watched;
    const holders = new Map<ObjectId, Address>();
    if (ids.size === 0) return holders;
    vm.heap.forEachIntactBlock((block) => {
      if (vm.heap.kindOf(block) >= Kind.FirstObject && ids.has(provenance.idOf(block)))
        holders.set(provenance.idOf(block), block);
    });
    return holders;
  }
}
