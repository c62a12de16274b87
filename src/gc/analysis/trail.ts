import type { SourceLocation } from '../../text';
import type { Kind } from '../heap/layout';
import type { Site } from '../heap/values';

/** How a replay knows the store that a witness stands for. */
export const enum Sign {
  /** It happens at the witness's time. */
  Store,
  /** It puts the block that was allocated at that time into a collection. */
  Entry,
  /** It stores the block that was allocated at that time. */
  Value,
  /** Nothing that is kept says more than that it is the first from that time on. */
  Next,
}

/** One run of the guilty store whose effect has lasted. */
export interface Witness {
  readonly sign: Sign;
  /** On the provenance clock. */
  readonly time: number;
  /** The round, or the stretch of the run, that the time falls in. */
  readonly period: number;
  /** It counts only if the others are not seen. */
  readonly isLastResort?: boolean;
}

/** What a replay needs in order to find the calls behind a finding. Tracking itself keeps no stacks. */
export interface Trail {
  /** The guilty store. */
  readonly site: Site;
  readonly witnesses: readonly Witness[];
  /** Whether a caller is guilty only if its witnesses come from period after period. */
  readonly isGrowth: boolean;
  /** Of a growing leak's holder, and whether that is a collection. */
  readonly holderKind?: Kind;
  readonly addsEntries?: boolean;
  /** The stores that copied what is kept, and so seemed guilty. A suppression comment works there too. */
  readonly copiedAt: readonly SourceLocation[];
  /** The part of the finding's message that quotes the store, which is written again once the stack is known. */
  readonly callClause?: Clause;
}

/** Offsets in a message. */
export interface Clause {
  readonly start: number;
  readonly end: number;
}

export function trailOfStore(site: Site, time: number): Trail {
  return { site, witnesses: [{ sign: Sign.Store, time, period: 0 }], isGrowth: false, copiedAt: [] };
}

const MAX_PERIODS = 32;
const MAX_PER_PERIOD = 512;

/** A bounded sample of witnesses: the first periods, and an even chance for all within each. */
export class WitnessSample {
  private readonly byPeriod = new Map<number, { offered: number; readonly kept: Witness[] }>();

  offer(sign: Sign, time: number, period: number, isLastResort = false): void {
    let sample = this.byPeriod.get(period);
    if (!sample) this.byPeriod.set(period, (sample = { offered: 0, kept: [] }));
    const count = ++sample.offered;
    // Callers often take turns, so a fixed stride could see only one of them.
    const place = count <= MAX_PER_PERIOD ? count - 1 : scrambled(count) % count;
    if (place < MAX_PER_PERIOD) sample.kept[place] = { sign, time, period, isLastResort };
  }

  get periods(): number {
    return this.byPeriod.size;
  }

  get witnesses(): Witness[] {
    return [...this.byPeriod]
      .sort(([a], [b]) => a - b)
      .slice(0, MAX_PERIODS)
      .flatMap(([, { kept }]) => kept);
  }
}

function scrambled(count: number): number {
  const mixed = Math.imul(count, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 1;
}
