import type { DebugProtocol } from '@vscode/debugprotocol';
import type { CustomEvents } from '../../dap/protocol';
import type { StopEvent } from '../../gc/execution/debug';
import type { EventTime } from '../../gc/execution/replay';
import type { Loaded } from '../../modules/loaded';
import type { DebugView } from '../../view/controller/script-presenter';
import type { DebugLaunch } from '../../view/controller/shown-debug-run';
import type { Cause, Line } from '../../view/protocol';

/** The requests that set the script going, and whether each goes forward by one line at most. */
const MOTIONS: Partial<Record<string, boolean>> = {
  next: true,
  stepIn: true,
  stepOut: false,
  continue: false,
  stepBack: false,
  reverseContinue: false,
};
const MAX_REMEMBERED_STOPS = 10_000;

/** Reads one session's traffic to keep the heap view at its stop, and takes the view's seeks back to it. */
export class SessionFollower {
  isPaused = false;
  private launch: DebugLaunch | undefined;
  private loaded: Loaded[] = [];
  private last: { readonly event: StopEvent; readonly cause: Cause | undefined } | undefined;
  private isSingleStep = false;
  /** The line of each stop so far, by the run's clock. */
  private readonly lines = new Map<number, Line>();
  /** Only one seek is sent at a time, and only the latest waits behind it, so dragging the scrubber leaves no queue. */
  private sentSeek: EventTime | undefined;
  private waitingSeek: EventTime | undefined;

  constructor(
    private readonly uri: () => string,
    private readonly view: DebugView,
    private readonly requestSeek: (time: EventTime) => PromiseLike<unknown>,
  ) {}

  /** The paths of the files that the script has loaded. */
  get loadedPaths(): string[] {
    return this.loaded.flatMap(({ files }) => files.map(({ path }) => path));
  }

  heardRequest({ command }: DebugProtocol.Request): void {
    const isSingleStep = MOTIONS[command];
    if (isSingleStep === undefined) return;
    this.isSingleStep = isSingleStep;
    this.waitingSeek = undefined;
    this.setPaused(false);
  }

  heardAdapter(message: DebugProtocol.Response | DebugProtocol.Event): void {
    if (!('event' in message)) {
      if (!message.success && MOTIONS[message.command] !== undefined) this.setPaused(this.last !== undefined);
    } else if (message.event === 'heapscript/launched') this.launched(message.body);
    else if (message.event === 'heapscript/loaded') this.loaded.push(message.body);
    else if (message.event === 'heapscript/stop') this.stopped(message.body);
    else if (message.event === 'terminated') this.ended();
  }

  ended(): void {
    this.isPaused = false;
    if (this.launch) this.view.debuggerIs(this.launch, 'ended');
  }

  /** Brings the view back to this session's stop, if something else has taken it. */
  reclaim(): void {
    if (this.launch && this.last) this.view.showStop(this.launch, this.last.event, this.last.cause, true);
  }

  private launched({ script, layers }: CustomEvents['heapscript/launched']): void {
    const earlier = this.launch;
    const loaded = (this.loaded = []);
    this.launch = { uri: this.uri(), script, layers, loaded, seek: (time) => this.seek(time) };
    this.last = this.sentSeek = this.waitingSeek = undefined;
    this.isPaused = false;
    this.lines.clear();
    if (earlier) this.view.debuggerIs(earlier, 'ended');
  }

  private stopped(event: StopEvent): void {
    if (!this.launch) return;
    const { sentSeek, waitingSeek } = this;
    const { steps, time } = event.moment;
    const isSameCollection = time !== undefined && steps === this.last?.event.moment.steps;
    // A stop that answers the view's own seek must not move the view, which may have gone further since.
    const isEcho =
      isSameCollection && sentSeek !== undefined && (sentSeek === time || waitingSeek !== undefined);
    const cause = this.causeOf(event);
    this.last = { event, cause };
    this.sentSeek = this.waitingSeek = undefined;
    this.isPaused = true;
    this.lines.set(steps, { file: event.location.file, line: event.location.line });
    for (const oldest of this.lines.keys()) {
      if (this.lines.size <= MAX_REMEMBERED_STOPS) break;
      this.lines.delete(oldest);
    }
    this.view.showStop(this.launch, event, cause, !isEcho);
    if (isEcho && waitingSeek !== undefined) this.seek(waitingSeek);
  }

  private causeOf({ since, moment }: StopEvent): Cause | undefined {
    const { last } = this;
    if (last && last.event.since === since && last.event.moment.steps === moment.steps) return last.cause;
    const line = since === undefined ? undefined : this.lines.get(since);
    if (line === undefined) return undefined;
    return { ...line, isSingleStep: this.isSingleStep && since === last?.event.moment.steps };
  }

  private seek(time: EventTime): void {
    if (this.sentSeek !== undefined) return void (this.waitingSeek = time);
    const now = this.last?.event.moment.time;
    if (!this.isPaused || now === undefined || now === time) return;
    this.sentSeek = time;
    this.requestSeek(time).then(undefined, () => {
      this.sentSeek = this.waitingSeek = undefined;
      if (this.isPaused) this.reclaim();
    });
  }

  private setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (this.launch) this.view.debuggerIs(this.launch, isPaused ? 'paused' : 'running');
  }
}
