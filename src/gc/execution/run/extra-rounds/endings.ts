import { toAddress, toInt, type Site } from '../../../heap/values';
import { pendingTimers, Timer, TimerField, timerIs } from '../../../vm/event-loop/timers';
import { activeFrames } from '../../../vm/interpreter/frames';
import type { Machine } from '../../../vm/machine';
import { field } from '../../../vm/objects/objects';
import type { LoadedFunction } from '../../../vm/program/program';
import { detourAtFork, forksIn, wayOfFork, type Detour } from './forks';
import type { Rerun } from './rerun';

// What can have ended a script's rounds. Loops, recursion and an interval that clears itself are all ended by a
// fork that has always gone one way, and at last goes the other. So no kind of loop has to be recognised.

/** Something that may have ended the rounds. Only trying it tells. */
export interface Ending {
  /** Whether it came before the last round's `gc()`. */
  readonly isEarly: boolean;
  readonly repeatsInput?: boolean;
  /** Keeps it from happening. `onEnd` is called each time that it would have, if that can be told. */
  prevent(rerun: Rerun, onEnd: () => void): void;
}

/** A fork that is reached more often than this is part of the work, unless it is in a call that leads to the `gc()`. */
const MAX_VISITS = 2000;
const MAX_FORKS = 24;
const MAX_TIMEOUTS = 8;

/** The first time that a fork went another way than before. */
interface Turn {
  readonly site: Site;
  readonly usual: boolean;
  readonly step: number;
  readonly detour: Detour;
}

/** Watches the forks of the user's code over the last rounds, for those that turn. */
export class ForkWatch {
  private readonly forks = new Map<Site, { readonly usual: boolean; visits: number }>();
  private readonly turns: Turn[] = [];
  private readonly callers: ReadonlySet<LoadedFunction | undefined>;

  /** The rerun is at a round's `gc()`. */
  constructor(private readonly rerun: Rerun) {
    this.callers = new Set([...activeFrames(rerun.session.vm)].map((frame) => frame.function));
    for (const site of forksIn(rerun.session.vm.program.functions)) {
      const remove = rerun.probes.add(site, () => {
        if (!this.visit(site)) remove();
      });
    }
  }

  /** Those that turned after the step `since`, the likeliest first. The last round ended at the step `last`. */
  endings(since: number, last: number): Ending[] {
    const remoteness = ({ site, step }: Turn): number =>
      Math.abs(step - last) + (this.leadsToRound(site) ? 0 : last);
    return this.turns
      .filter(({ step }) => step > since)
      .sort((a, b) => remoteness(a) - remoteness(b))
      .slice(0, MAX_FORKS)
      .map((turn) => ({
        isEarly: turn.step < last,
        repeatsInput: turn.detour.repeatsInput,
        prevent: (rerun, onEnd) => holdFork(rerun, turn, onEnd),
      }));
  }

  /** Notes the visit, and returns whether the next one matters. */
  private visit(site: Site): boolean {
    const { vm } = this.rerun.session;
    const way = wayOfFork(vm);
    if (way === undefined) return false;
    const fork = this.forks.get(site) ?? { usual: way, visits: 0 };
    this.forks.set(site, fork);
    if (way === fork.usual) return ++fork.visits !== MAX_VISITS || this.leadsToRound(site);
    const detour = detourAtFork(vm, fork.usual);
    if (detour) this.turns.push({ site, usual: fork.usual, step: vm.steps, detour });
    return false;
  }

  private leadsToRound(site: Site): boolean {
    return this.callers.has(this.rerun.session.vm.program.functionAt(site));
  }
}

/** The pending timeouts that were set by this time, as `setTimeout(() => clearInterval(rounds), 1000)` is. */
export function timeoutsSetBy(vm: Machine, time: number): Ending[] {
  const { provenance } = vm.heap.instruments;
  const ids = pendingTimers(vm)
    .filter(
      (timer) =>
        (provenance?.timeOf(toAddress(timer)) ?? Infinity) <= time && !timerIs(vm, timer, Timer.Repeats),
    )
    .map((timer) => toInt(field(vm, timer, TimerField.Id)));
  return ids.slice(0, MAX_TIMEOUTS).map((id) => ({
    isEarly: true,
    prevent: () => vm.eventLoop.keepOnly((entry) => entry.id !== id),
  }));
}

/** No extra round has a limit of virtual time, so there is nothing more to do. */
export const TIME_LIMIT: Ending = { isEarly: false, prevent: () => undefined };

function holdFork(rerun: Rerun, { site, usual, detour }: Turn, onEnd: () => void): void {
  rerun.probes.add(site, () => {
    if (wayOfFork(rerun.session.vm) !== !usual) return;
    onEnd();
    detour.take();
  });
}
