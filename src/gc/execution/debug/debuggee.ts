import type { Finding } from '../../analysis/finding';
import { compileFinding, haltFinding } from '../run/error-findings';
import type { OptionLayers, RunOptions } from '../run/options';
import { prepare, type Runnable } from '../run/prepare';
import { CollectionRecording } from '../replay/recording';
import type { CollectionRecord, RunListener, Script } from '../run/report';
import { Breakpoints } from './breakpoints';
import { CaughtThrows } from './caught-throws';
import { CodeMap } from './code-map';
import { CollectorStops } from './collector-stops';
import { backwardGoal, forwardGoal, type ScriptStep } from './goals';
import type { Edit, Moment } from './moment';
import type { Granularity, Stop } from './stop';
import { DebuggerError, StoppedRun } from './stopped-run';
import { Timeline, type Work } from './timeline';
import { StopFinder, type StopCriteria } from './stop-finder';
import { Watchpoints } from './watchpoints';

interface Footprint {
  readonly moment: Moment;
  readonly granularity: Granularity;
}

const MAX_FOOTPRINTS = 10_000;
/** How far a pause goes on to find the start of a statement. */
const PAUSE_REACH = 100_000;

/** A run under a debugger. Each motion is `Work` that ends in a stop; only `pause` may take over from one. */
export class Debuggee {
  readonly options: RunOptions;
  readonly code: CodeMap;
  readonly breakpoints: Breakpoints;
  readonly watchpoints: Watchpoints;
  /** Undefined while it is on the move. */
  stopped: StoppedRun | undefined;
  /** The clock at the stop from which the run came forward to this one. */
  since: number | undefined;
  private readonly timeline: Timeline;
  private readonly stopFinder: StopFinder;
  private readonly throws: CaughtThrows;
  /** The clock at the last stop at an exception that nothing catches. */
  private uncaughtAt = Infinity;
  /** Where the unbroken run of steps that led here stopped, so that Step Back undoes just what a step did. */
  private footprints: Footprint[] = [];
  /** While it searches the past: where to return if that is given up. */
  private searchingFrom: Moment | undefined;

  private constructor(runnable: Runnable, print: NonNullable<RunListener['output']>) {
    const timeline = (this.timeline = new Timeline(runnable, print));
    this.options = runnable.options;
    this.code = new CodeMap(timeline.session.vm.program);
    this.breakpoints = new Breakpoints(this.code);
    this.watchpoints = new Watchpoints(timeline.session.vm, this.code);
    this.throws = new CaughtThrows(timeline.session.vm);
    this.stopFinder = new StopFinder(timeline, this.breakpoints, this.watchpoints, this.throws, print);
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

  get edits(): readonly Edit[] {
    return this.timeline.edits;
  }

  get checkpointBytes(): number {
    return this.timeline.checkpointBytes;
  }

  /** Why the script could not run to its end. */
  get failure(): Finding | undefined {
    const { session } = this.timeline;
    return session.halt && haltFinding(session, session.halt);
  }

  /** Ends the run with a `failure`, if this error says that the host has run out of room. Throws any other. */
  abandon(error: unknown): void {
    // Going back from a script's own error can run out of memory too.
    this.timeline.session.halt = undefined;
    this.timeline.session.abandon(error);
  }

  breakpointsChanged(): void {
    this.stopFinder.isStale = true;
  }

  *enter(): Work<Stop> {
    const stop = yield* this.go({ goal: this.goal('in', 'statement'), breaks: false });
    return stop.reason === 'step' ? { ...stop, reason: 'entry' } : stop;
  }

  *resume(): Work<Stop> {
    this.footprints = [];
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
    const { timeline } = this;
    const { moment, collector } = this.requireStop();
    if (this.footprints.push({ moment, granularity }) > MAX_FOOTPRINTS) this.footprints.shift();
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
      timeline.collect();
      return yield* this.arrive(
        timeline.session.finished ? undefined : { reason: 'step', moment: { steps: timeline.steps } },
      );
    }
    this.leave();
    if (step === 'in' && timeline.session.pending && !timeline.session.finished) {
      return yield* this.arrive({ reason: 'step', moment: { ...moment, time: 0 } });
    }
    return yield* this.go({ goal: this.goal(step, granularity), breaks: true });
  }

  *stepBack(granularity: Granularity = 'statement'): Work<Stop> {
    const { moment, collector } = this.requireStop();
    const footprint = this.footprints.pop();
    if (footprint?.granularity !== granularity) this.footprints = [];
    const inside = moment.time === undefined ? undefined : collector?.previous(moment.time);
    const known =
      footprint?.granularity === granularity
        ? footprint.moment
        : inside === undefined
          ? undefined
          : { ...moment, time: inside };
    this.since = this.footprints.at(-1)?.moment.steps;
    if (collector && known?.steps === moment.steps && known.time !== undefined)
      return this.moveInside(known.time);
    this.leave();
    if (known) return yield* this.arrive({ reason: 'step', moment: known });
    return yield* this.search(moment, {
      goal: backwardGoal(this.timeline.session.vm, this.code, granularity),
      breaks: false,
    });
  }

  *reverse(): Work<Stop> {
    const { moment } = this.requireStop();
    this.footprints = [];
    this.since = undefined;
    if (moment.time && this.breakpoints.filters.collection)
      return { ...this.moveInside(0), reason: 'collection' };
    this.leave();
    return yield* this.search(moment, { breaks: true });
  }

  *pause(): Work<Stop> {
    const { timeline } = this;
    this.footprints = [];
    let moment = this.searchingFrom;
    if (!moment) {
      const goal = { ...this.goal('in', 'statement'), atCollection: undefined };
      yield* this.stopFinder.forward({ goal, breaks: false }, timeline.steps + PAUSE_REACH);
      if (timeline.session.pending) timeline.collect();
      moment = { steps: timeline.steps };
    }
    return yield* this.arrive(
      timeline.session.finished && !this.searchingFrom ? undefined : { reason: 'pause', moment },
    );
  }

  /** To any step of the collection that it is stopped in. */
  seekInside(time: number): Stop {
    const { collector } = this.requireStop();
    if (!collector) throw new DebuggerError('The script is not stopped inside a collection.');
    this.footprints = [];
    return this.moveInside(collector.at(time).time);
  }

  /** Collects at this stop, as part of the run from now on. */
  collect(): CollectionRecord {
    const { timeline } = this;
    this.requireStop().requireEditable();
    this.since = this.leave()?.moment.steps;
    timeline.edit({ type: 'collect', steps: timeline.steps });
    this.edited();
    const record = timeline.collect();
    this.settle({ steps: timeline.steps });
    return record;
  }

  private goal(step: ScriptStep, granularity: Granularity): ReturnType<typeof forwardGoal> {
    return forwardGoal(this.timeline.session.vm, this.code, step, granularity);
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
    const { session } = this.timeline;
    const wasOver = session.finished;
    const stop = yield* this.stopFinder.forward(criteria);
    const { halt } = session;
    // An uncaught exception has mostly had its stop, where it was thrown.
    const isNews = halt && !wasOver && this.uncaughtAt > this.timeline.steps;
    if (stop || !isNews || !this.breakpoints.enabled || !this.breakpoints.filters.uncaught)
      return yield* this.arrive(stop);
    const thrownAt = halt.code === 'runtime-error' ? this.throws.blame() : undefined;
    if (thrownAt !== undefined) return yield* this.returnToThrow(thrownAt);
    return { reason: 'exception', moment: this.settle({ steps: this.timeline.steps }) };
  }

  private *returnToThrow(steps: number): Work<Stop> {
    this.footprints = [];
    this.since = undefined;
    const description = 'Paused on a rejection that nothing handles';
    return yield* this.arrive({ reason: 'exception', moment: { steps }, description });
  }

  /** With nothing to stop for in the past, it stops at the first statement. */
  private *search(from: Moment, criteria: StopCriteria): Work<Stop> {
    this.searchingFrom = from;
    const stop = yield* this.stopFinder.backward(criteria);
    if (stop) return yield* this.arrive(stop);
    yield* this.timeline.seek(0);
    this.searchingFrom = undefined;
    return yield* this.enter();
  }

  private *arrive(stop: Stop | undefined): Work<Stop> {
    const { timeline } = this;
    if (!stop) return { reason: 'exit', moment: { steps: timeline.steps } };
    this.searchingFrom = stop.moment;
    if (timeline.steps !== stop.moment.steps || timeline.session.finished)
      yield* timeline.seek(stop.moment.steps);
    this.searchingFrom = undefined;
    const { time } = stop.moment;
    if (time === undefined && timeline.session.pending?.byUser) timeline.collect();
    const moment = this.settle({ steps: timeline.steps, time });
    const freeing = stop.freeing && this.stopped?.collector?.freeing(stop.freeing, 0);
    return { ...stop, moment: freeing ? this.moveInside(freeing).moment : moment };
  }

  private settle(moment: Moment): Moment {
    const { timeline } = this;
    timeline.session.heap.watcher = undefined;
    const restore = timeline.keep();
    const collector =
      moment.time === undefined ? undefined : new CollectorStops(new CollectionRecording(timeline.session));
    this.stopped = new StoppedRun(
      { timeline, code: this.code, throws: this.throws, restore, collector, edited: () => this.edited() },
      moment,
    );
    if (!timeline.session.halt && this.stopped.thrown?.isCaught === false) this.uncaughtAt = moment.steps;
    return moment;
  }

  private moveInside(time: number): Stop {
    const stopped = this.requireStop();
    stopped.moveTo(time);
    return { reason: 'step', moment: stopped.moment };
  }

  private edited(): void {
    this.throws.forget();
    if (this.uncaughtAt > this.timeline.steps) this.uncaughtAt = Infinity;
    for (const { trigger } of [...this.breakpoints.all, ...this.watchpoints.all])
      trigger.edited(this.timeline.steps);
  }
}
