import type { StopEvent } from '../../dap/protocol';
import type { EventTime } from '../../gc/execution/replay';
import type { OptionLayers, Script } from '../../gc/execution/run';
import type { Loaded } from '../../modules/loaded';
import type { StopTarget } from '../stop-seeker';
import type { Cause, DebugState, ShownStop } from '../protocol';

/** One launch of a script in the debugger. A restart makes another. */
export interface DebugLaunch {
  readonly uri: string;
  readonly script: Script;
  readonly layers: OptionLayers;
  /** Grows as the run loads modules. */
  readonly loaded: readonly Loaded[];
  /** Moves the debugger within the collection that it is in. */
  seek(time: EventTime): void;
}

/** The heap view, as a debug session sees it. */
export interface DebugView {
  /** Without `moves`, the stop answers the view's own seek, and the view stays where it is. */
  showStop(debuggee: DebugLaunch, event: StopEvent, cause: Cause | undefined, moves: boolean): void;
  debuggerIs(debuggee: DebugLaunch, activity: DebugState['activity']): void;
}

/** A big heap has single steps for 200 events around its focus. Within this, the debugger's next is among them. */
const FOCUS_SLACK = 100;

/** Numbers the heaps that a debuggee stops at. The stops inside one collection share a heap, and so a number. */
export class DebugRun {
  private last: { readonly stop: ShownStop; readonly key: string } | undefined;

  constructor(readonly debuggee: DebugLaunch) {}

  /** `target` is there when the heap is another than at the last stop. */
  arrive(event: StopEvent, cause: Cause | undefined): { stop: ShownStop; target?: StopTarget } {
    const { moment, edits, since, collectedAt, location, description } = event;
    const kind = moment.time !== undefined ? 'collector' : collectedAt === undefined ? 'script' : 'collected';
    const target: StopTarget =
      kind === 'script'
        ? { steps: moment.steps, edits, since, collects: false }
        : { steps: kind === 'collected' ? (collectedAt ?? 0) : moment.steps, edits, collects: true };
    const key = JSON.stringify([kind, target]);
    const same = this.last?.key === key ? this.last.stop : undefined;
    const isNear = Math.abs((same?.around ?? Infinity) - (moment.time ?? 0)) <= FOCUS_SLACK;
    const index = same?.index ?? (this.last?.stop.index ?? -1) + 1;
    const stop: ShownStop = {
      index,
      kind,
      location,
      description,
      cause,
      around: isNear ? same?.around : moment.time,
    };
    this.last = { stop, key };
    return { stop, target: same ? undefined : target };
  }
}
