import type { Analyst } from '../../../analysis/analyst';
import type { Obstacle } from '../../../analysis/leaks/proof-text';
import type { RoundCase } from '../../../analysis/leaks/round-case';
import type { Restore } from '../../../heap/checkpoint';
import { WORD_BYTES, type Site } from '../../../heap/values';
import { Checkpoints, type Checkpoint } from '../checkpoints';
import { ranOutOfSteps } from '../error-findings';
import { isOutOfHostRoom } from '../host-limits';
import { DEFAULT_OPTIONS } from '../options';
import type { PendingCollection, Session } from '../session';
import { Experiment, WATCHED_ROUNDS, type RoundEnd } from './experiment';
import { Rerun } from './rerun';

/** For the default number of extra rounds, and in proportion for more. About two seconds' worth. */
export const EXTRA_STEPS = 120_000_000;
/** An experiment holds three checkpoints, each four times the heap's size. */
const MAX_PROVED_HEAP = 32 * 2 ** 20;
/** For all the checkpoints of the real run together. */
const CHECKPOINT_BUDGET = 128 * 2 ** 20;
/** The real run's checkpoints are this many times further apart than a replay's, as most are never used. */
const RARITY = 4;

interface SavedRun extends Checkpoint {
  readonly restore: Restore;
}

/** Proves or clears what grew in a run's rounds, by letting them go on once the run is over. */
export class Prover {
  private readonly checkpoints: Checkpoints<SavedRun> | undefined;
  private readonly lastEnds = new Map<Site, RoundEnd[]>();

  /** The session has not started. */
  constructor(
    private readonly session: Session,
    private readonly analyst: Analyst,
  ) {
    const { extraRounds, fault } = session.options;
    this.checkpoints =
      extraRounds > 0 && !fault ? new Checkpoints(this.save(), CHECKPOINT_BUDGET) : undefined;
  }

  /** At each `gc()`, once the analyst has looked. */
  noteRound({ index, site }: PendingCollection): void {
    const { checkpoints, session } = this;
    const { steps } = session.vm;
    this.lastEnds.set(site, [
      ...(this.lastEnds.get(site)?.slice(-WATCHED_ROUNDS) ?? []),
      { index, step: steps, heapBytes: session.heap.extent * WORD_BYTES },
    ]);
    if (this.analyst.growing.hasGrownAt(site) && checkpoints?.isDue(steps, RARITY * session.checkpointBytes))
      checkpoints.add(this.save());
  }

  /** Yields the steps of each slice. The session is then as it was, but in between it must not be read. */
  *prove(): Generator<number, void> {
    const { session, checkpoints } = this;
    // A run that was stopped by these has gone as far as it can.
    if (session.isAbandoned || session.halt?.code === 'out-of-memory' || ranOutOfSteps(session)) return;
    const cases = this.analyst.growing.declared.filter(({ suspects }) => suspects.length > 0);
    for (const each of cases) each.obstacle = checkpoints ? 'too costly' : 'off';
    if (!checkpoints || cases.length === 0 || session.heap.extent * WORD_BYTES > MAX_PROVED_HEAP) return;

    const { onGarbage, collector, options } = session;
    const ranOutOfTime = session.vm.eventLoop.overtimeAt !== 0;
    let budget = EXTRA_STEPS * Math.max(1, options.extraRounds / DEFAULT_OPTIONS.extraRounds);
    let end: Restore | undefined;
    session.onGarbage = collector.observer = undefined;
    try {
      end = session.checkpoint();
      for (const [i, each] of cases.entries()) {
        const share = budget / (cases.length - i);
        const rerun = new Rerun(session, each.site, share);
        each.obstacle = yield* this.tryCase(each, rerun, checkpoints, ranOutOfTime);
        budget -= share - rerun.budget;
      }
    } catch (error) {
      if (!isOutOfHostRoom(error)) throw error;
    } finally {
      end?.();
      session.onGarbage = onGarbage;
    }
  }

  private *tryCase(
    subject: RoundCase,
    rerun: Rerun,
    checkpoints: Checkpoints<SavedRun>,
    ranOutOfTime: boolean,
  ): Generator<number, Obstacle | undefined> {
    const ends = this.lastEnds.get(subject.site) ?? [];
    const [first, last] = [ends[0].step, ends[WATCHED_ROUNDS].step];
    if (ends.some(({ heapBytes }) => heapBytes > MAX_PROVED_HEAP)) return 'too costly';
    const start = checkpoints.last(({ steps }) => steps <= first);
    // It must afford to get to the last round, and about as far again as it has watched.
    if (last - start.steps + (last - first) > rerun.budget) return 'too costly';
    start.restore();
    try {
      return yield* new Experiment(rerun, this.analyst, subject, ends).run(ranOutOfTime);
    } finally {
      rerun.probes.clear();
    }
  }

  private save(): SavedRun {
    const { session } = this;
    return { steps: session.vm.steps, bytes: session.checkpointBytes, restore: session.checkpoint() };
  }
}
