import type { Analyst } from '../../../analysis/analyst';
import type { HeapAtPause } from '../../../analysis/heap-at-pause';
import type { Population } from '../../../analysis/leaks/census';
import { MIN_EXTRA_ROUNDS, type ExtraRounds } from '../../../analysis/leaks/extra-rounds';
import { LONG_SERIES } from '../../../analysis/leaks/long-trend';
import type { Obstacle } from '../../../analysis/leaks/proof-text';
import type { RoundCase } from '../../../analysis/leaks/round-case';
import type { Restore } from '../../../heap/checkpoint';
import { WORD_BYTES } from '../../../heap/values';
import { ranOutOfSteps } from '../error-findings';
import type { Session } from '../session';
import { ForkWatch, timeoutsSetBy, TIME_LIMIT, type Ending } from './endings';
import type { Rerun, Stop } from './rerun';

/** How much the heap may grow in the extra rounds. */
export const MAX_EXTRA_BYTES = 128 * 2 ** 20;
/** Of the budget. The rest is only for getting to the first hundred rounds. */
const ORDINARY_SHARE = 0.5;
/** The next round is waited for this many times as long as the last ones took, and this many steps more. */
const PATIENCE = 4;
const SLACK_STEPS = 500_000;
/** Steps charged for a round's collection and census: for each block and each entry, and each quantity that it follows. */
const BLOCK_COST = 4;
const ENTRY_COST = 0.25;
const QUANTITY_COST = 10;

/** The collection that ended a round, the step at which it began, and the heap's size then. */
export interface RoundEnd {
  readonly index: number;
  readonly step: number;
  readonly heapBytes: number;
}

/** An experiment starts this many rounds before the last. */
export const WATCHED_ROUNDS = 2;

/** Finds what ended one loop of rounds, and lets it go on. */
export class Experiment {
  private readonly session: Session;
  private readonly patience: number;
  private extra: ExtraRounds | undefined = undefined;

  /** `ends`: of the last rounds. The session is at a checkpoint no later than the first of them. */
  constructor(
    private readonly rerun: Rerun,
    private readonly analyst: Analyst,
    private readonly subject: RoundCase,
    private readonly ends: readonly RoundEnd[],
  ) {
    this.session = rerun.session;
    this.patience = (PATIENCE * (ends[WATCHED_ROUNDS].step - ends[0].step)) / WATCHED_ROUNDS + SLACK_STEPS;
  }

  /** Settles the case, or else returns why not. */
  *run(ranOutOfTime: boolean): Generator<number, Obstacle | undefined> {
    const { rerun, session, ends } = this;
    while (session.pending?.index !== ends[0].index)
      if ((yield* rerun.toNextRound()) !== 'round') return 'too costly';
    const watch = new ForkWatch(rerun);
    const beforeLast = yield* this.saveNextRound();
    const timeouts = beforeLast ? timeoutsSetBy(session.vm, this.subject.rounds.ends[0]) : [];
    const last = beforeLast && (yield* this.saveNextRound());
    if (!beforeLast || !last) return 'too costly';
    yield* rerun.toNextRound(this.patience);

    let obstacle: Obstacle = 'no way on';
    const forks = watch.endings(ends[1].step, ends[2].step);
    for (const ending of [...(ranOutOfTime ? [TIME_LIMIT] : []), ...forks, ...timeouts]) {
      this.restore(ending.isEarly ? beforeLast : last);
      const stop = yield* this.goOnWithout(ending);
      const { extra } = this;
      const threw =
        session.halt !== undefined && session.halt.code !== 'out-of-memory' && !ranOutOfSteps(session);
      // One more round may be a last measurement, after the loop.
      const needed = threw ? LONG_SERIES : stop === 'ended' ? 2 : 1;
      if (extra && extra.count >= needed) {
        this.restore(last);
        this.look((lastRound) => this.subject.settle(extra, lastRound));
        return undefined;
      }
      if (rerun.budget <= 0) return 'too costly';
      if (threw) obstacle = 'threw';
    }
    return obstacle;
  }

  private *saveNextRound(): Generator<number, Restore | undefined> {
    return (yield* this.rerun.toNextRound()) === 'round' ? this.session.checkpoint() : undefined;
  }

  private restore(checkpoint: Restore): void {
    this.rerun.probes.clear();
    checkpoint();
    this.rerun.charge(this.session.checkpointBytes / 16);
  }

  private *goOnWithout(ending: Ending): Generator<number, Stop> {
    const { rerun, session, subject } = this;
    const { heap, options } = session;
    const begin = (): ExtraRounds =>
      (this.extra = this.look((moment) => subject.beginExtraRounds(moment, ending.repeatsInput === true)));
    this.extra = undefined;
    session.vm.eventLoop.maxTime = 0;
    // Work that follows the last `gc()` is still the real run's, so the extra rounds begin after it.
    let hasEnded = false;
    ending.prevent(rerun, () => {
      if (!hasEnded && this.extra?.count === 0) begin();
      hasEnded = true;
    });
    let stop = ending.isEarly ? yield* rerun.toNextRound(this.patience) : 'round';
    if (stop !== 'round') return stop;
    const room = heap.allocator.usedWords * WORD_BYTES + MAX_EXTRA_BYTES;
    const reserve = rerun.budget * (1 - ORDINARY_SHARE);
    for (let extra = begin(); extra.count < options.extraRounds && !extra.isSettled;) {
      stop = yield* rerun.toNextRound(extra.count === 0 ? this.patience : Infinity);
      if (stop !== 'round') break;
      extra = this.extra ?? extra;
      const census = [...this.look(({ reachable }) => extra.add(reachable)).values()];
      const total = (measure: keyof Population): number =>
        census.reduce((sum, each) => sum + each[measure], 0);
      rerun.charge(
        BLOCK_COST * total('blocks') + ENTRY_COST * total('weight') + QUANTITY_COST * extra.breadth,
      );
      if (total('bytes') > room || (extra.count >= MIN_EXTRA_ROUNDS && rerun.budget < reserve)) break;
    }
    return stop;
  }

  private look<T>(inspect: (moment: HeapAtPause) => T): T {
    return this.analyst.look(this.session.collectionCount - 1, inspect);
  }
}
