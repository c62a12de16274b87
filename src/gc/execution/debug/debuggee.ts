import type { Finding } from '../../analysis/finding';
import { CollectionRecording } from '../replay/recording';
import { compileFinding, haltFinding } from '../run/error-findings';
import type { OptionLayers, RunOptions } from '../run/options';
import { prepare, type Runnable } from '../run/prepare';
import type { CollectionRecord, RunListener, Script } from '../run/report';
import { Breakpoints } from './breakpoints';
import { CaughtThrows } from './caught-throws';
import { CodeMap } from './code-map';
import { CollectorStops } from './collector-stops';
import { backwardGoal, forwardGoal, type ScriptStep } from './goals';
import type { RunEdit, Moment } from './moment';
import { SeekableExecution, type Work } from './seekable-execution';
import type { Granularity, Stop } from './stop';
import { StopFinder, type StopCriteria } from './stop-finder';
import { DebuggerError, StoppedRun } from './stopped-run';
import { Watchpoints } from './watchpoints';

interface StepOrigin {
  readonly moment: Moment;
  readonly granularity: Granularity;
}

const MAX_STEP_ORIGINS = 10_000;
/** How far a pause goes on to find the start of a statement. */
const PAUSE_REACH = 100_000;

/** A run under a debugger. Each step or continue is `Work` that ends in a stop; only `pause` may interrupt one. */
export class Debuggee {
  readonly options: RunOptions;
  readonly code: CodeMap;
  readonly breakpoints: Breakpoints;
  readonly watchpoints: Watchpoints;
  /** Undefined while it is on the move. */
  stopped: StoppedRun | undefined;
  /** The clock at the stop from which the run came forward to this one. */
  since: number | undefined;
  private readonly execution: SeekableExecution;
  private readonly stopFinder: StopFinder;
  private readonly throws: CaughtThrows;
  /** The clock at the last stop at an exception that nothing catches. */
  private uncaughtAt = Infinity;
  /** Where each of the latest consecutive steps started, so that Step Back undoes just what a step did. */
  private stepOrigins: StepOrigin[] = [];
  /** During a backward search: the moment to return to if the search is interrupted. */
  private searchingFrom: Moment | undefined;

  private constructor(runnable: Runnable, print: NonNullable<RunListener['output']>) {
    const execution = (this.execution = new SeekableExecution(runnable, print));
    this.options = runnable.options;
    this.code = new CodeMap(execution.session.vm.program);
    this.breakpoints = new Breakpoints(this.code);
    this.watchpoints = new Watchpoints(execution.session.vm, this.code);
    this.throws = new CaughtThrows(execution.session.vm);
    this.stopFinder = new StopFinder(execution, this.breakpoints, this.watchpoints, this.throws, print);
  }

  /** The error, if the script cannot start. */
  static launch(
    script: Script,
    layers: OptionLayers,
    print: NonNullable<RunListener['output']>,
  ): Debuggee | Finding {
    const prepared = prepare(script, layers);
    return prepared.error ? compileFinding(prepared.file, prepared.error) : new Debuggee(prepared, print);
  }

  get edits(): readonly RunEdit[] {
    return this.execution.edits;
  }

  get checkpointBytes(): number {
    return this.execution.checkpointBytes;
  }

  /** Why the script could not run to its end. */
  get failure(): Finding | undefined {
    const { session } = this.execution;
    return session.halt && haltFinding(session, session.halt);
  }

  /** Ends the run with a `failure`, if this error says that the host has run out of room. Throws any other. */
  abandon(error: unknown): void {
    // Going back from a script's own error can run out of memory too.
    this.execution.session.halt = undefined;
    this.execution.session.abandon(error);
  }

  breakpointsChanged(): void {
    this.stopFinder.isStale = true;
  }

  *enter(): Work<Stop> {
    const stop = yield* this.go({ goal: this.goal('in', 'statement'), breaks: false });
    return stop.reason === 'step' ? { ...stop, reason: 'entry' } : stop;
  }

  *resume(): Work<Stop> {
    this.stepOrigins = [];
    const { moment, collector } = this.stopped ?? {};
    this.since = moment?.steps;
    if (collector) {
      const awaited = this.watchpoints.all.flatMap(({ watched }) =>
        'freed' in watched ? watched.freed : [],
      );
      const time = collector.freeing(awaited, moment?.time ?? 0);
      if (time !== undefined) return { ...this.moveInside(time), reason: 'data breakpoint' };
    }
    this.leave();
    return yield* this.go({ breaks: true, isInsideCollection: collector !== undefined });
  }

  *step(step: ScriptStep, granularity: Granularity = 'statement'): Work<Stop> {
    const { execution } = this;
    const { moment, collector } = this.requireStop();
    if (this.stepOrigins.push({ moment, granularity }) > MAX_STEP_ORIGINS) this.stepOrigins.shift();
    this.since = moment.steps;
    if (collector && moment.time !== undefined) {
      const time =
        step === 'in'
          ? collector.next(moment.time)
          : step === 'over'
            ? collector.nextPhase(moment.time)
            : undefined;
      if (time !== undefined) return this.moveInside(time);
      this.leave();
      execution.collect();
      return yield* this.arrive(
        execution.session.finished ? undefined : { reason: 'step', moment: { steps: execution.steps } },
      );
    }
    this.leave();
    if (step === 'in' && execution.session.pending && !execution.session.finished) {
      return yield* this.arrive({ reason: 'step', moment: { ...moment, time: 0 } });
    }
    return yield* this.go({ goal: this.goal(step, granularity), breaks: true });
  }

  *stepBack(granularity: Granularity = 'statement'): Work<Stop> {
    const { moment, collector } = this.requireStop();
    const origin = this.stepOrigins.pop();
    if (origin?.granularity !== granularity) this.stepOrigins = [];
    const inside = moment.time === undefined ? undefined : collector?.previous(moment.time);
    const known =
      origin?.granularity === granularity
        ? origin.moment
        : inside === undefined
          ? undefined
          : { ...moment, time: inside };
    this.since = this.stepOrigins.at(-1)?.moment.steps;
    if (collector && known?.steps === moment.steps && known.time !== undefined)
      return this.moveInside(known.time);
    this.leave();
    if (known) return yield* this.arrive({ reason: 'step', moment: known });
    return yield* this.search(moment, {
      goal: backwardGoal(this.execution.session.vm, this.code, granularity),
      breaks: false,
    });
  }

  *reverse(): Work<Stop> {
    const { moment } = this.requireStop();
    this.stepOrigins = [];
    this.since = undefined;
    if (moment.time && this.breakpoints.filters.collection)
      return { ...this.moveInside(0), reason: 'collection' };
    this.leave();
    return yield* this.search(moment, { breaks: true });
  }

  *pause(): Work<Stop> {
    const { execution } = this;
    this.stepOrigins = [];
    let moment = this.searchingFrom;
    if (!moment) {
      const goal = { ...this.goal('in', 'statement'), atCollection: undefined };
      yield* this.stopFinder.forward({ goal, breaks: false }, execution.steps + PAUSE_REACH);
      if (execution.session.pending) execution.collect();
      moment = { steps: execution.steps };
    }
    return yield* this.arrive(
      execution.session.finished && !this.searchingFrom ? undefined : { reason: 'pause', moment },
    );
  }

  /** To any step of the collection that it is stopped in. */
  seekInside(time: number): Stop {
    const { collector } = this.requireStop();
    if (!collector) throw new DebuggerError('The script is not stopped inside a collection.');
    this.stepOrigins = [];
    return this.moveInside(collector.at(time).time);
  }

  /** Collects at this stop, as part of the run from now on. */
  collect(): CollectionRecord {
    const { execution } = this;
    this.requireStop().requireEditable();
    this.since = this.leave()?.moment.steps;
    execution.edit({ type: 'collect', steps: execution.steps });
    this.edited();
    const record = execution.collect();
    this.settle({ steps: execution.steps });
    return record;
  }

  private goal(step: ScriptStep, granularity: Granularity): ReturnType<typeof forwardGoal> {
    return forwardGoal(this.execution.session.vm, this.code, step, granularity);
  }

  private requireStop(): StoppedRun {
    if (!this.stopped) throw new DebuggerError('The script is running. Pause it first.');
    return this.stopped;
  }

  private leave(): StoppedRun | undefined {
    const { stopped } = this;
    stopped?.forgetLooks();
    this.stopped = undefined;
    return stopped;
  }

  private *go(criteria: StopCriteria): Work<Stop> {
    const { session } = this.execution;
    const wasOver = session.finished;
    const stop = yield* this.stopFinder.forward(criteria);
    const { halt } = session;
    // Usually the run has already stopped for an uncaught exception, where it was thrown.
    const isNews = halt && !wasOver && this.uncaughtAt > this.execution.steps;
    if (stop || !isNews || !this.breakpoints.enabled || !this.breakpoints.filters.uncaught)
      return yield* this.arrive(stop);
    const thrownAt = halt.code === 'runtime-error' ? this.throws.blame() : undefined;
    if (thrownAt !== undefined) return yield* this.returnToThrow(thrownAt);
    return { reason: 'exception', moment: this.settle({ steps: this.execution.steps }) };
  }

  private *returnToThrow(steps: number): Work<Stop> {
    this.stepOrigins = [];
    this.since = undefined;
    const description = 'Paused on a rejection that nothing handles';
    return yield* this.arrive({ reason: 'exception', moment: { steps }, description });
  }

  /** With nothing to stop for in the past, it stops at the first statement. */
  private *search(from: Moment, criteria: StopCriteria): Work<Stop> {
    this.searchingFrom = from;
    const stop = yield* this.stopFinder.backward(criteria);
    if (stop) return yield* this.arrive(stop);
    yield* this.execution.seek(0);
    this.searchingFrom = undefined;
    return yield* this.enter();
  }

  private *arrive(stop: Stop | undefined): Work<Stop> {
    const { execution } = this;
    if (!stop) return { reason: 'exit', moment: { steps: execution.steps } };
    this.searchingFrom = stop.moment;
    if (execution.steps !== stop.moment.steps || execution.session.finished)
      yield* execution.seek(stop.moment.steps);
    this.searchingFrom = undefined;
    const { time } = stop.moment;
    if (time === undefined && execution.session.pending?.byUser) execution.collect();
    const moment = this.settle({ steps: execution.steps, time });
    const freeing = stop.freeing && this.stopped?.collector?.freeing(stop.freeing, 0);
    return { ...stop, moment: freeing ? this.moveInside(freeing).moment : moment };
  }

  private settle(moment: Moment): Moment {
    const { execution } = this;
    execution.session.heap.instruments.watcher = undefined;
    const restore = execution.keep();
    const collector =
      moment.time === undefined ? undefined : new CollectorStops(new CollectionRecording(execution.session));
    this.stopped = new StoppedRun(
      { execution, code: this.code, throws: this.throws, restore, collector, edited: () => this.edited() },
      moment,
    );
    if (!execution.session.halt && this.stopped.thrown?.isCaught === false) this.uncaughtAt = moment.steps;
    return moment;
  }

  private moveInside(time: number): Stop {
    const stopped = this.requireStop();
    stopped.moveTo(time);
    return { reason: 'step', moment: stopped.moment };
  }

  private edited(): void {
    this.throws.forget();
    if (this.uncaughtAt > this.execution.steps) this.uncaughtAt = Infinity;
    for (const { trigger } of [...this.breakpoints.all, ...this.watchpoints.all])
      trigger.edited(this.execution.steps);
  }
}
