import { lastAtMost } from '../../vm/program/source-file';

/** Samples are this share of the run so far apart, so there are about a thousand in the longest. */
const SPACING = 1 / 64;
const MIN_SPACING = 64;

/** Turns a provenance time, which ticks only on allocations and stores, into how far through the run it was. */
export class RunClock {
  private readonly times = [0];
  private readonly work = [0];
  /** The step at which the next sample is due. It depends on the script alone, however the run is sliced. */
  due = MIN_SPACING;

  sample(steps: number, work: number, time: number): void {
    this.times.push(time);
    this.work.push(work);
    this.due = steps + Math.max(MIN_SPACING, Math.floor(steps * SPACING));
  }

  /** The first time at which the run was at least this far through. */
  timeAt(progress: number): number {
    const end = this.times[this.times.length - 1] + 1;
    return 1 + lastAtMost(end, (time) => (this.progressAt(time) < progress ? 0 : 1), 0);
  }

  /** From 0 to 1. */
  progressAt(time: number): number {
    const { times, work } = this;
    const before = lastAtMost(times.length - 1, (i) => times[i], time - 1);
    const share = Math.min(1, (time - times[before]) / Math.max(1, times[before + 1] - times[before]));
    return (work[before] + (work[before + 1] - work[before]) * share) / Math.max(1, work[work.length - 1]);
  }
}
