import {
  type Debuggee,
  DebuggerError,
  type Stop,
  type StopEvent,
  type StoppedRun,
  type Work,
} from '../gc/execution/debug';
import { isOutOfHostMemory } from '../gc/execution/run';
import { formatBytes, printable, type SourceLocation } from '../text';
import { THREAD_ID, type Client } from './client';
import { describeError } from './errors';

const FAILED = 2;

/** Runs a step or a continue a slice at a time, so that requests are served meanwhile, and reports where it stops. */
export class RunControl {
  debuggee: Debuggee | undefined;
  private work: Work<Stop> | undefined;
  private lastStop: Stop | undefined;
  private output: { text: string; location: SourceLocation } | undefined;
  private printed = 0;

  constructor(
    private readonly client: Client,
    private readonly leaving: () => void,
    /** Called when the run may have loaded files, before the client is told of a stop. */
    private readonly advanced: () => void,
  ) {}

  get live(): Debuggee {
    if (!this.debuggee) throw new DebuggerError('No script is being debugged.');
    return this.debuggee;
  }

  get stopped(): StoppedRun {
    const { stopped } = this.live;
    if (!stopped || this.work) throw new DebuggerError('The script is running. Pause it first.');
    return stopped;
  }

  get isMoving(): boolean {
    return this.work !== undefined;
  }

  attach(debuggee: Debuggee | undefined): void {
    this.leaving();
    this.debuggee = debuggee;
    this.work = this.lastStop = undefined;
    this.printed = 0;
  }

  /** Starts the work after the response to the request that asked for it. It replaces any work under way. */
  move(work: Work<Stop>): void {
    this.leaving();
    this.work = work;
    const advance = (): void => {
      if (this.work !== work) return;
      try {
        const { done, value } = work.next();
        this.flush();
        this.advanced();
        if (!done) return void setTimeout(advance);
        this.work = undefined;
        this.report(value);
      } catch (error) {
        this.fail(error);
      }
    };
    queueMicrotask(advance);
  }

  /** Consecutive output from one line of the script goes out as one event. */
  print(text: string, location: SourceLocation): void {
    const limit = this.live.options.maxOutput;
    if (this.printed > limit) return;
    if (this.output?.location.line !== location.line || this.output.location.file !== location.file)
      this.flush();
    (this.output ??= { text: '', location }).text += text.slice(0, limit - this.printed);
    if ((this.printed += text.length) <= limit) return;
    this.flush();
    this.client.print(
      'console',
      `\n[The output was cut at ${formatBytes(limit)}. Raise the heapscript.maxOutput setting to see more.]\n`,
    );
  }

  report(stop: Stop, extra: { preserveFocusHint?: boolean; collectedAt?: number } = {}): void {
    if (stop.reason === 'exit') return this.finish();
    this.leaving();
    this.lastStop = stop;
    const text = stop.reason === 'exception' ? this.stopped.thrown?.text : undefined;
    const description = stop.description ?? this.stopped.narration;
    const { preserveFocusHint, collectedAt } = extra;
    this.announce(collectedAt);
    this.client.send('stopped', {
      reason: stop.reason,
      description: description && printable(description),
      text: text && printable(text),
      threadId: THREAD_ID,
      allThreadsStopped: true,
      hitBreakpointIds: stop.breakpointIds,
      preserveFocusHint,
    });
  }

  /** Tells the heap view where the run is. */
  announce(collectedAt?: number): void {
    this.advanced();
    const { stopped, live, lastStop } = this;
    const description = lastStop?.description ?? stopped.narration ?? `Paused on ${lastStop?.reason}`;
    const [{ location }] = stopped.stack();
    const event: StopEvent = {
      moment: stopped.moment,
      edits: live.edits,
      since: live.since,
      location,
      description,
      collectedAt,
    };
    this.client.send('heapscript/stop', event);
  }

  end(exitCode?: number): void {
    this.attach(undefined);
    if (exitCode !== undefined) this.client.send('exited', { exitCode });
    this.client.send('terminated');
  }

  private fail(error: unknown): void {
    this.flush();
    if (this.debuggee && isOutOfHostMemory(error)) {
      this.debuggee.abandon(error);
      return this.finish();
    }
    this.client.print('stderr', `${describeError(error)}\n`);
    this.end(FAILED);
  }

  private finish(): void {
    const { failure } = this.live;
    if (failure) {
      const stack = failure.related.map(
        ({ message, file, line, column }) => `    ${message} (${printable(file)}:${line}:${column})\n`,
      );
      this.client.print('stderr', `${printable(failure.message)}\n${stack.join('')}`, failure);
    }
    this.end(failure ? FAILED : 0);
  }

  private flush(): void {
    if (this.output) this.client.print('stdout', this.output.text, this.output.location);
    this.output = undefined;
  }
}
