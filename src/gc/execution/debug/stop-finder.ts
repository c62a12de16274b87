import type { SourceLocation } from '../../../text';
import { Op } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import { wouldBeCaught } from '../../vm/interpreter/exceptions';
import type { LoadedFunction } from '../../vm/program/program';
import type { PendingCollection } from '../run/session';
import type { Breakpoints } from './breakpoints';
import type { CaughtThrows } from './caught-throws';
import type { SeekableExecution, Work } from './seekable-execution';
import type { Stop } from './stop';
import type { Watchpoint, Watchpoints } from './watchpoints';

declare const performance: { now(): number };

/** What a step is looking for. */
export interface Goal {
  /** The sites to trap. Called with all the functions at the start, and then with each file's as it loads. */
  sitesIn(functions: readonly LoadedFunction[]): readonly Site[];
  /** Called at each of the sites. If it returns a goal, that replaces this one. */
  isReached(): boolean | Goal;
  /** Whether to stop before a collection, and if so whether inside it. */
  atCollection?(pending: PendingCollection): 'inside' | 'before' | undefined;
}

export interface StopCriteria {
  readonly goal?: Goal;
  /** Whether the user's breakpoints count. */
  readonly breaks: boolean;
  /** The search starts inside a collection, and must not stop at that collection again. */
  readonly isInsideCollection?: boolean;
}

/** A search's goal as it now stands, and the sites that it has asked for. */
interface ActiveGoal {
  goal: Goal | undefined;
  readonly wanted: Set<Site>;
}

const SLICE_MS = 10;
const FIRST_WINDOW = 2000;

/** Moves along an execution to the next place, or back to the last one, at which there is a reason to stop. */
export class StopFinder {
  constructor(
    private readonly execution: SeekableExecution,
    private readonly breakpoints: Breakpoints,
    private readonly watchpoints: Watchpoints,
    private readonly throws: CaughtThrows,
    private readonly log: (text: string, location: SourceLocation) => void,
  ) {}

  /** Set when breakpoints change while the script runs. */
  isStale = false;

  /** Leaves the execution at the stop, or just past a collection that it is inside. Undefined if there is none. */
  *forward(criteria: StopCriteria, until = Infinity): Work<Stop | undefined> {
    for (const stop of this.stops(criteria, until, true)) {
      if (stop) return stop;
      yield;
    }
    return undefined;
  }

  /** Replays ever longer stretches before the present until one has a stop. Leaves the execution anywhere. */
  *backward(criteria: StopCriteria): Work<Stop | undefined> {
    const { execution } = this;
    const origin = execution.steps;
    for (let end = origin, window = FIRST_WINDOW; end > 0; window *= 8) {
      yield* execution.seek(Math.max(0, end - window));
      const start = execution.steps;
      if (start >= end) continue;
      execution.keep();
      let last: Stop | undefined;
      for (const stop of this.stops(criteria, end, false)) {
        if (!stop) yield;
        else if (stop.moment.steps < origin) last = stop;
      }
      if (last) return last;
      end = start;
    }
    return undefined;
  }

  /**
   * Yields each stop from here on, and undefined now and then so that the caller can serve requests. With `isLive`, it
   * does not stop where it starts.
   */
  private *stops(criteria: StopCriteria, until: number, isLive: boolean): Generator<Stop | undefined> {
    const { execution, watchpoints } = this;
    const { session } = execution;
    const breaks = criteria.breaks && this.breakpoints.enabled;
    const active: ActiveGoal = { goal: criteria.goal, wanted: new Set() };
    let passed = isLive ? execution.steps : -1;
    const spent = criteria.isInsideCollection ? execution.steps : -1;
    let rested = performance.now();
    this.isStale = true;
    while (!session.finished && execution.steps < until) {
      if (this.isStale) this.setTraps(active, breaks);
      const { steps } = execution;
      let stop: Stop | undefined;
      if (session.pending && steps !== passed) {
        passed = steps;
        stop = this.beforeCollection(session.pending, active.goal, breaks);
      } else if (session.pending) {
        watchpoints.findNewborn();
        execution.collect();
        const freed = breaks ? this.triggered(watchpoints.freed(), isLive) : [];
        if (freed.length > 0 && steps !== spent) stop = dataStop(freed, steps);
      } else {
        if (steps === passed) watchpoints.beforeInstruction();
        const isTrapped = steps === passed ? void execution.runInstruction() : execution.run(until);
        const changed = breaks ? this.triggered(watchpoints.changed(), isLive) : [];
        if (changed.length > 0) {
          stop = dataStop(changed, execution.steps);
        } else if (isTrapped) {
          passed = execution.steps;
          stop = this.atTrap(active, breaks, isLive);
        }
      }
      if (!stop && performance.now() - rested < SLICE_MS) continue;
      yield stop;
      if (!stop) rested = performance.now();
    }
  }

  private setTraps({ goal, wanted }: ActiveGoal, breaks: boolean): void {
    const { breakpoints, watchpoints } = this;
    const { caught, uncaught } = breakpoints.filters;
    const sitesIn = (functions: readonly LoadedFunction[]): readonly Site[] => {
      const own = goal?.sitesIn(functions) ?? [];
      for (const site of own) wanted.add(site);
      return breaks ? [...own, ...breakpoints.sitesIn(functions), ...watchpoints.sitesIn(functions)] : own;
    };
    wanted.clear();
    breakpoints.forgetSites();
    this.execution.traps.choose(sitesIn, breaks && (caught || uncaught));
    watchpoints.attach();
    this.isStale = false;
  }

  private beforeCollection(
    pending: PendingCollection,
    goal: Goal | undefined,
    breaks: boolean,
  ): Stop | undefined {
    const { steps } = this.execution;
    if (pending.byUser) return undefined;
    const where = goal?.atCollection?.(pending);
    if (where) return { reason: 'step', moment: { steps, time: where === 'inside' ? 0 : undefined } };
    return breaks && this.breakpoints.filters.collection
      ? { reason: 'collection', moment: { steps, time: 0 } }
      : undefined;
  }

  private atTrap(active: ActiveGoal, breaks: boolean, isLive: boolean): Stop | undefined {
    const { vm } = this.execution.session;
    const moment = { steps: vm.steps };
    // An instruction that is being retried has already stopped once.
    if (vm.shortage || vm.hasHadSafepoint) return undefined;
    const op = vm.program.opAt(vm.pc);
    if (breaks && (vm.pendingError || op === Op.Throw)) {
      const { caught, uncaught } = this.breakpoints.filters;
      const isCaught = wouldBeCaught(vm) && !this.throws.isFatal;
      if (isCaught && isLive) this.throws.note();
      if (isCaught ? caught : uncaught) return { reason: 'exception', moment };
    }
    if (vm.pendingError) return undefined;
    const hit = breaks ? this.triggered(this.breakpoints.at(vm.pc), isLive) : [];
    if (hit.length > 0) {
      const reason = hit.every((each) => each.isOnInstruction) ? 'instruction breakpoint' : 'breakpoint';
      return { reason, moment, breakpointIds: hit.map(({ id }) => id) };
    }
    const verdict = active.wanted.has(vm.pc) && active.goal?.isReached();
    if (verdict === true) return { reason: 'step', moment };
    if (verdict) {
      active.goal = verdict;
      this.isStale = true;
    }
    if (breaks && op === Op.Debugger)
      return { reason: 'breakpoint', moment, description: 'Paused on a debugger statement' };
    return undefined;
  }

  private triggered<Point extends Pick<Watchpoint, 'trigger' | 'problem'>>(
    points: readonly Point[],
    isLive: boolean,
  ): Point[] {
    const { execution } = this;
    const log = (text: string): void =>
      this.log(`${text}\n`, execution.session.locate(execution.session.vm.site));
    return points.filter(
      ({ trigger, problem }) => !problem && trigger.fires(execution, isLive ? log : undefined),
    );
  }
}

function dataStop(points: readonly Watchpoint[], steps: number): Stop {
  const [{ watched }] = points;
  const found = { reason: 'data breakpoint', breakpointIds: points.map(({ id }) => id) } as const;
  if ('freed' in watched)
    return {
      ...found,
      moment: { steps, time: 0 },
      freeing: points.flatMap((point) => ('freed' in point.watched ? point.watched.freed : [])),
    };
  return { ...found, moment: { steps }, description: `Paused after ${watched.name} changed` };
}
