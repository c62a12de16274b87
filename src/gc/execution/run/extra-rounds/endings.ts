import { Op, OP_LENGTH } from '../../../compiler/opcodes';
import { Kind } from '../../../heap/layout';
import { Entry, forEachEntry } from '../../../heap/tables';
import { fromBoolean, toAddress, toInt, type Site } from '../../../heap/values';
import { EngineRoot } from '../../../vm/engine-roots';
import { Timer, TimerField, timerIs } from '../../../vm/event-loop/timers';
import { activeFrames } from '../../../vm/interpreter/frames';
import type { Machine } from '../../../vm/machine';
import { contentOf, field } from '../../../vm/objects/objects';
import type { LoadedFunction } from '../../../vm/program/program';
import { toBoolean } from '../../../vm/values/conversions';
import type { Rerun } from './rerun';

// What can have ended a script's rounds. Loops, recursion and an interval that clears itself are all ended by a
// test that has always gone one way, and at last goes the other. So no kind of loop has to be recognised.

/** Something that may have ended the rounds. Only trying it tells. */
export interface Ending {
  /** Whether it came before the last round's `gc()`. */
  readonly isEarly: boolean;
  /** Keeps it from happening. `onEnd` is called each time that it would have, if that can be told. */
  prevent(rerun: Rerun, onEnd: () => void): void;
}

/** A test that runs more often than this is part of the work, unless it is in a call that leads to the `gc()`. */
const MAX_RUNS = 2000;
const MAX_TESTS = 24;
const MAX_TIMEOUTS = 8;

interface Test {
  readonly usual: boolean;
  runs: number;
}

/** Watches the user's tests over the last rounds, for those that go another way than before. */
export class TestWatch {
  private readonly tests = new Map<Site, Test>();
  private readonly turns: { readonly site: Site; readonly usual: boolean; readonly step: number }[] = [];
  private readonly callers: ReadonlySet<LoadedFunction | undefined>;

  /** The rerun is at a round's `gc()`. */
  constructor(private readonly rerun: Rerun) {
    this.callers = new Set([...activeFrames(rerun.session.vm)].map((frame) => frame.function));
    rerun.traps.choose(testsIn, false);
    rerun.onTrap = (site) => this.note(site);
  }

  /** Those that turned after the step `since`, the likeliest first. The last round ended at the step `last`. */
  endings(since: number, last: number): Ending[] {
    const remoteness = ({ site, step }: { site: Site; step: number }): number =>
      Math.abs(step - last) + (this.leadsToRound(site) ? 0 : last);
    return this.turns
      .filter(({ step }) => step > since)
      .sort((a, b) => remoteness(a) - remoteness(b))
      .slice(0, MAX_TESTS)
      .map(({ site, usual, step }) => ({
        isEarly: step < last,
        prevent: (rerun, onEnd) => holdTest(rerun, site, usual, onEnd),
      }));
  }

  private note(site: Site): void {
    const { vm } = this.rerun.session;
    const outcome = outcomeOfTest(vm);
    const test = this.tests.get(site) ?? { usual: outcome, runs: 0 };
    this.tests.set(site, test);
    if (outcome !== test.usual) this.turns.push({ site, usual: test.usual, step: vm.steps });
    if (outcome !== test.usual || (++test.runs === MAX_RUNS && !this.leadsToRound(site)))
      this.rerun.traps.remove(site);
  }

  private leadsToRound(site: Site): boolean {
    return this.callers.has(this.rerun.session.vm.program.functionAt(site));
  }
}

/** The pending timeouts that were set by this time, as `setTimeout(() => clearInterval(rounds), 1000)` is. */
export function timeoutsSetBy(vm: Machine, time: number): Ending[] {
  const { heap } = vm;
  const timers = vm.engineRoot(EngineRoot.Timers);
  if (heap.kindOfValue(timers) !== Kind.Map) return [];
  const ids: number[] = [];
  forEachEntry(heap, contentOf(vm, timers), (entry) => {
    const timer = heap.words[entry + Entry.Value];
    const isEarly = (heap.instruments.provenance?.timeOf(toAddress(timer)) ?? Infinity) <= time;
    if (isEarly && !timerIs(vm, timer, Timer.Repeats)) ids.push(toInt(field(vm, timer, TimerField.Id)));
  });
  return ids.slice(0, MAX_TIMEOUTS).map((id) => ({
    isEarly: true,
    prevent: () => vm.eventLoop.keepOnly((entry) => entry.id !== id),
  }));
}

/** No extra round has a limit of virtual time, so there is nothing more to do. */
export const TIME_LIMIT: Ending = { isEarly: false, prevent: () => undefined };

function holdTest(rerun: Rerun, site: Site, usual: boolean, onEnd: () => void): void {
  const { vm } = rerun.session;
  rerun.traps.choose((functions) => (functions[0].index === 0 ? [site] : []), false);
  rerun.traps.arm();
  rerun.onTrap = () => {
    if (outcomeOfTest(vm) === usual) return;
    vm.heap.words[vm.sp - 1] = fromBoolean(usual);
    onEnd();
  };
}

function outcomeOfTest(vm: Machine): boolean {
  return toBoolean(vm, vm.heap.words[vm.sp - 1]);
}

function* testsIn(functions: readonly LoadedFunction[]): Generator<Site> {
  for (const {
    isUsers,
    start,
    code: { code },
  } of functions) {
    for (let at = 0; isUsers && at < code.length; at += OP_LENGTH[code[at]]) {
      const op: Op = code[at];
      if (op === Op.JumpIfTrue || op === Op.JumpIfFalse) yield start + at;
    }
  }
}
