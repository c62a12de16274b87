import type { StopEvent } from '../../gc/execution/debug';
import type { OptionLayers, Script } from '../../gc/execution/run';
import type { Cause, DebugState, RunState, ViewState } from '../protocol';
import { ShownComparison } from './shown-comparison';
import { type DebugLaunch, ShownDebugRun } from './shown-debug-run';
import { ShownRun } from './shown-run';
import { type ScriptContext, type ScriptLaunch, ShownScript } from './shown-script';
import { initialView, withoutFraming } from './view-state';

/** The heap view, as a debug session sees it. */
export interface DebugView {
  /** Without `moves`, the stop answers the view's own seek, and the view stays where it is. */
  showStop(launch: DebugLaunch, event: StopEvent, cause: Cause | undefined, moves: boolean): void;
  debuggerIs(launch: DebugLaunch, activity: DebugState['activity']): void;
}

/** Puts scripts' runs, stops and comparisons on show, and decides what carries over from one to the next. */
export class ScriptPresenter implements DebugView {
  constructor(private readonly context: ScriptContext) {}

  /** The run on show, whether or not it is the debugger's. */
  get shown(): ShownScript | undefined {
    const { source } = this.context.controller;
    return source instanceof ShownScript ? source : undefined;
  }

  get run(): ShownRun | undefined {
    return this.shown instanceof ShownRun ? this.shown : undefined;
  }

  get debugRun(): ShownDebugRun | undefined {
    return this.shown instanceof ShownDebugRun ? this.shown : undefined;
  }

  /** It may be of another script than the run. */
  get comparison(): ShownComparison | undefined {
    const { comparison } = this.context.controller;
    return comparison instanceof ShownComparison ? comparison : undefined;
  }

  /** The script that the page's commands are about. */
  get commandUri(): string | undefined {
    return this.comparison?.state.isOpen ? this.comparison.uri : this.shown?.uri;
  }

  beginRun(uri: string, script: Script, layers: OptionLayers): ShownRun {
    const launch: ScriptLaunch = { uri, script, layers, loaded: [] };
    this.leaveComparison(launch);
    const run = new ShownRun(this.context, launch, this.firstState(launch));
    this.context.controller.show(run, this.firstView(launch));
    return run;
  }

  beginComparison(uri: string, script: Script): ShownComparison {
    const comparison = new ShownComparison(this.context, uri, script);
    this.context.controller.showComparison(comparison);
    return comparison;
  }

  showStop(launch: DebugLaunch, event: StopEvent, cause: Cause | undefined, moves: boolean): void {
    if (moves) this.leaveComparison(launch);
    if (this.debugRun?.launch === launch) return this.debugRun.showNextStop(event, cause, moves);
    const run = new ShownDebugRun(this.context, launch, this.firstState(launch));
    run.showFirstStop(event, cause, this.firstView(launch));
  }

  debuggerIs(launch: DebugLaunch, activity: DebugState['activity']): void {
    if (this.debugRun?.launch === launch) this.debugRun.setActivity(activity);
  }

  private firstState({ uri, script, layers }: ScriptLaunch): RunState {
    // The last run's setup stands in until this one's is known, so that the picker keeps the keyboard's focus.
    const last = uri === this.shown?.uri ? this.shown.state.setup : undefined;
    const setup = last && {
      ...last,
      collector: layers.overrides?.collector ?? last.own,
      idleFault: undefined,
    };
    const id = this.context.controller.nextSourceId;
    return { kind: 'run', id, file: script.file, status: 'running', setup, collectionCount: 0 };
  }

  private firstView({ uri }: ScriptLaunch): ViewState {
    const { preferences } = this.context.controller.view;
    return initialView(uri === this.shown?.uri ? preferences : withoutFraming(preferences));
  }

  /** Its figures are kept for as long as the runs are of the same text. */
  private leaveComparison({ uri, script }: ScriptLaunch): void {
    const { comparison } = this;
    if (!comparison) return;
    const isSameText = comparison.script.text === script.text && !comparison.files.isOutOfDate;
    if (comparison.uri === uri && isSameText) comparison.setOpen(false);
    else this.context.controller.showComparison(undefined);
  }
}
