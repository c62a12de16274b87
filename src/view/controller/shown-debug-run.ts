import type { StopEvent } from '../../gc/execution/debug';
import type { EventTime } from '../../gc/execution/replay';
import type {
  AnyReply,
  Cause,
  DebugState,
  Position,
  Query,
  RunState,
  ShownStop,
  ViewState,
} from '../protocol';
import type { StopTarget } from '../replay/stop-seeker';
import { type ScriptContext, type ScriptLaunch, ShownScript } from './shown-script';

/** One launch of a script in the debugger. A restart makes another. */
export interface DebugLaunch extends ScriptLaunch {
  /** Moves the debugger within the collection that it is in. */
  seek(time: EventTime): void;
}

/** A big heap has single steps for 200 events around its focus. Within this, the debugger's next is among them. */
const FOCUS_SLACK = 100;

/** A script in the debugger. Its one heap is that of the last stop; the stops inside a collection share a heap. */
export class ShownDebugRun extends ShownScript {
  private heapKey: string | undefined;

  constructor(
    context: ScriptContext,
    readonly launch: DebugLaunch,
    state: RunState,
  ) {
    super(context, launch, state);
  }

  /** Takes the place of whatever was on show. */
  showFirstStop(event: StopEvent, cause: Cause | undefined, view: ViewState): void {
    this.context.controller.show(this, { ...view, ...placeAt(this.arrive(event, cause), event) });
  }

  /** Without `moves`, the stop answers the view's own seek, and the view stays where it is. */
  showNextStop(event: StopEvent, cause: Cause | undefined, moves: boolean): void {
    for (const loaded of this.launch.loaded.slice(this.loaded.length)) this.addModules(loaded);
    const { controller } = this.context;
    const lastIndex = this.state.debug?.stop.index;
    const stop = this.arrive(event, cause);
    if (stop.index === lastIndex && (!moves || stop.kind !== 'collector'))
      return controller.announce({ type: 'run', run: this.state });
    const place = placeAt(stop, event);
    controller.announce({ type: 'stop', run: this.state, ...place }, place);
  }

  setActivity(activity: DebugState['activity']): void {
    const { debug } = this.state;
    if (debug) this.update({ debug: { ...debug, activity } });
  }

  hasLeft({ collection }: Position): boolean {
    return collection !== this.state.debug?.stop.index;
  }

  seek({ time }: Position): void {
    this.launch.seek(time);
  }

  async answer(query: Query): Promise<AnyReply> {
    if (query.name === 'findings' || query.name === 'timeline' || query.name === 'collections')
      return { status: 'superseded' };
    return this.askReplay(query);
  }

  /** Records the stop. If its heap is another than the last stop's, gives that a number and aims the replay at it. */
  private arrive(event: StopEvent, cause: Cause | undefined): ShownStop {
    const { moment, collectedAt, location, description } = event;
    const kind = moment.time !== undefined ? 'collector' : collectedAt === undefined ? 'script' : 'collected';
    const target = targetOf(event, kind);
    const heapKey = JSON.stringify([kind, target]);
    const last = this.state.debug?.stop;
    const same = heapKey === this.heapKey ? last : undefined;
    const index = same?.index ?? (last?.index ?? -1) + 1;
    const isNear = Math.abs((same?.around ?? Infinity) - (moment.time ?? 0)) <= FOCUS_SLACK;
    const around = isNear ? same?.around : moment.time;
    const stop: ShownStop = { index, kind, location, description, cause, around };
    this.heapKey = heapKey;
    this.state = { ...this.state, debug: { activity: 'paused', stop } };
    if (!same) this.context.replay.stopAt(index, target);
    return stop;
  }
}

function targetOf({ moment, edits, since, collectedAt }: StopEvent, kind: ShownStop['kind']): StopTarget {
  if (kind === 'script') return { steps: moment.steps, edits, since, collects: false };
  return { steps: kind === 'collected' ? (collectedAt ?? 0) : moment.steps, edits, collects: true };
}

/** A collection that the user asked for plays by itself. */
function placeAt({ index, kind }: ShownStop, { moment }: StopEvent): Pick<ViewState, 'position' | 'playing'> {
  return { position: { collection: index, time: moment.time ?? 0 }, playing: kind === 'collected' };
}
