import type { Site } from '../../../heap/values';
import type { LoadedFunction } from '../../../vm/program/program';
import { lastAtMost } from '../../../vm/program/source-file';
import type { TrackedMachine } from '../../tracked-machine';
import { MIN_ROUNDS } from '../rounds';

/** After this many, repeats are no longer told apart, and their time is cut into equal periods instead. */
const MAX_REPEATS = 256;
const EQUAL_PERIODS = 20;

/** When a loop or a timer's callback repeated, on the provenance clock. */
export class Repetition {
  /** When it stopped, as far as is known. What happens from then on is no part of it. */
  stoppedAt: number | undefined = undefined;
  private readonly starts: number[] = [];
  private lastStart = 0;

  /** `unreached`: the calls and iterations in its code. Those that have run are dropped at each repeat. */
  constructor(
    private readonly watched: TrackedMachine,
    readonly kind: 'loop' | 'interval' | 'timeout',
    readonly owner: LoadedFunction,
    readonly span: { readonly start: number; readonly end: number },
    private unreached: readonly Site[],
  ) {}

  /** Often enough to declare rounds, if it had a `gc()`. */
  get isRepeated(): boolean {
    return this.starts.length >= MIN_ROUNDS;
  }

  get isLong(): boolean {
    return this.starts.length >= MAX_REPEATS;
  }

  get start(): number {
    return this.starts[0];
  }

  get latest(): number {
    return this.lastStart;
  }

  /** A last repeat may finish the work itself, as in `if (done) report()`. That part is after the end. */
  get end(): number {
    const end = this.stoppedAt ?? this.watched.provenance.clock + 1;
    if (this.isLong && this.kind === 'loop') return end;
    return this.unreached.reduce((least, site) => Math.min(least, this.ranAt(site) ?? end), end);
  }

  repeat(time = this.watched.provenance.clock): void {
    if (!this.isLong) this.starts.push(time);
    this.lastStart = time;
    this.stoppedAt = undefined;
    this.unreached = this.unreached.filter((site) => this.ranAt(site) === undefined);
  }

  periods(): Periods {
    const { starts, end } = this;
    if (!this.isLong) return new Periods(starts, end, end === this.stoppedAt ? 0 : 1);
    // The first repeat stays apart, since it may do much that the others need not.
    const length = (end - starts[1]) / EQUAL_PERIODS;
    const later = Array.from({ length: EQUAL_PERIODS }, (_, period) => starts[1] + period * length);
    return new Periods([starts[0], ...later], end, 1);
  }

  private ranAt(site: Site): number | undefined {
    const { usage } = this.watched;
    return usage.firstTime(site) > 0 ? usage.firstTime(site) - 1 : usage.callTime(site) || undefined;
  }
}

/** A repetition's time in like parts, numbered from 1. Period 0 is all that came before. */
export class Periods {
  constructor(
    private readonly starts: readonly number[],
    readonly end: number,
    /** How many of the last may have been cut short. */
    readonly unfinished: number,
  ) {}

  get start(): number {
    return this.starts[0];
  }

  get count(): number {
    return this.starts.length;
  }

  /** What comes after the end is put in the last. */
  of(time: number): number {
    const { starts } = this;
    return time <= starts[0] ? 0 : lastAtMost(starts.length, (i) => starts[i], time - 1) + 1;
  }

  /** In the last fifth, or in the last two, as the very last may have been cut short. */
  isLate(time: number): boolean {
    return this.count - this.of(time) <= Math.max(1, this.count / 5);
  }
}

/** The calls and iterations of a function, or of a part of its code. */
export function callsIn({ start, code }: LoadedFunction, from = 0, to = code.code.length): Site[] {
  return [...code.subjects.keys()].filter((at) => at >= from && at < to).map((at) => start + at);
}
