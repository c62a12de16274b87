import type { Site } from '../../../heap/values';
import { Pause } from '../../../vm/interpreter/pause';
import { Probes } from '../../../vm/program/probes';
import type { Session } from '../session';

const SLICE_STEPS = 1_000_000;
/** Steps charged for stopping at a probe and going on. */
const PROBE_COST = 25;
/** The clock charges a collection for every word, even those of a large buffer, which is far more than it takes. */
const COLLECTION_SHARE = 1 / 8;

/** Why a rerun stopped: at the `gc()` that ends a round, at the script's end, or for want of steps. */
export type Stop = 'round' | 'ended' | 'spent';

/** Runs a session on, from wherever it has been put back to, within a budget of steps. */
export class Rerun {
  readonly probes: Probes;
  /** Spent, and not yet yielded. */
  private unreported = 0;

  /** `site`: of the `gc()` call. */
  constructor(
    readonly session: Session,
    private readonly site: Site,
    public budget: number,
  ) {
    this.probes = new Probes(session.vm);
  }

  charge(steps: number): void {
    this.budget -= steps;
    this.unreported += steps;
  }

  /** Does the collection that is due, if any, and stops before the next round's. Yields the steps of each slice. */
  *toNextRound(patience = Infinity): Generator<number, Stop> {
    const { session, probes } = this;
    const { vm } = session;
    const floor = Math.max(0, this.budget - patience);
    for (;;) {
      if (session.finished || session.pending?.reason === 'end') return 'ended';
      if (this.budget <= floor) return 'spent';
      const { steps } = vm;
      if (session.pending) {
        session.collect();
        this.charge(COLLECTION_SHARE * (vm.steps - steps));
      } else {
        session.runScript(probes.isPassing ? 1 : Math.min(SLICE_STEPS, Math.ceil(this.budget - floor)));
        probes.afterSlice();
        this.charge(vm.steps - steps + (vm.pause === Pause.Trap ? PROBE_COST : 0));
      }
      if (this.unreported >= SLICE_STEPS) {
        yield this.unreported;
        this.unreported = 0;
      }
      if (this.isAtRound()) return 'round';
    }
  }

  private isAtRound(): boolean {
    const { pending } = this.session;
    return pending?.reason === 'explicit' && pending.site === this.site;
  }
}
