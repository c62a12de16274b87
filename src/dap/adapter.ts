import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { Debuggee, DebuggerError, type Stop, type Work } from '../gc/execution/debug';
import { describeCollection } from '../gc/execution/run';
import type { FileSystem } from '../modules/file-system';
import type { Project } from '../modules/project';
import { printable, printableLines } from '../text';
import { BreakpointBook } from './breakpoint-book';
import { CAPABILITIES } from './capabilities';
import { Client, THREAD_ID } from './client';
import { describeError, failure } from './errors';
import type { Handlers } from './handlers';
import { inspectionHandlers } from './inspection';
import { layersOf, projectOf, type ScriptReader } from './launch';
import type { CustomEvents, LaunchAttributes } from './protocol';
import { References } from './references';
import { RunControl } from './run-control';

const noFiles: ScriptReader = (path) => {
  throw new DebuggerError(`The text of ${path} was not supplied.`);
};

/** Speaks the Debug Adapter Protocol for one script at a time. Events that follow a response wait a microtask. */
export class HeapDebugAdapter extends DebugSession {
  private readonly client = new Client((event, body) => this.sendEvent(new Event(event, body)));
  private readonly references = new References(this.client, () => this.run.stopped);
  private readonly run: RunControl = new RunControl(
    this.client,
    () => this.references.clear(),
    () => this.tellOfModules(),
  );
  private readonly book: BreakpointBook;
  private readonly handlers: Handlers;
  private attributes: LaunchAttributes = {};
  private project: Project | undefined;
  private isConfigured = false;

  constructor(
    private readonly files: FileSystem,
    private readonly read: ScriptReader = noFiles,
  ) {
    super();
    this.book = new BreakpointBook(this.client, read);
    this.handlers = {
      ...this.lifecycleHandlers(),
      ...this.motionHandlers(),
      ...this.book.handlers,
      ...inspectionHandlers(this.client, this.run, this.references, this.book),
    };
  }

  protected override dispatchRequest(request: Dap.Request): void {
    const response: Dap.Response = new Response(request);
    try {
      if (!Object.hasOwn(this.handlers, request.command))
        throw new DebuggerError(`"${request.command}" is not supported.`);
      response.body = this.handlers[request.command as keyof Handlers](request.arguments ?? {});
    } catch (error) {
      const text = printableLines(describeError(error));
      const showUser = !['evaluate', 'variables', 'scopes', 'stackTrace', 'completions'].includes(
        request.command,
      );
      Object.assign(response, failure(text, showUser));
    }
    this.sendResponse(response);
  }

  private lifecycleHandlers(): Pick<
    Handlers,
    'initialize' | 'launch' | 'restart' | 'configurationDone' | 'terminate' | 'disconnect' | 'threads'
  > {
    const { client, run } = this;
    return {
      initialize: (args) => {
        if (args.pathFormat === 'uri') throw new DebuggerError('This adapter takes paths, not URIs.');
        client.introduce(args);
        queueMicrotask(() => client.send('initialized'));
        return CAPABILITIES;
      },
      launch: (attributes) => this.launch(attributes),
      restart: (args) => {
        this.launch(args.arguments ?? this.attributes);
        client.send('continued', { threadId: THREAD_ID, allThreadsContinued: true });
      },
      configurationDone: () => {
        if (this.isConfigured) return;
        this.isConfigured = true;
        this.begin();
      },
      terminate: () => queueMicrotask(() => run.end()),
      disconnect: () => {
        run.attach(undefined);
        this.shutdown();
      },
      threads: () => ({ threads: [{ id: THREAD_ID, name: 'script' }] }),
    };
  }

  private motionHandlers(): Pick<
    Handlers,
    | 'continue'
    | 'next'
    | `step${'In' | 'Out' | 'Back'}`
    | 'reverseContinue'
    | 'pause'
    | `heapscript/${'seek' | 'collect'}`
  > {
    const { client, run } = this;
    const move = (motion: (debuggee: Debuggee) => Work<Stop>): void => {
      if (run.stopped) run.move(motion(run.live));
    };
    return {
      continue: () => {
        move((debuggee) => debuggee.resume());
        return { allThreadsContinued: true };
      },
      next: ({ granularity }) => move((debuggee) => debuggee.step('over', granularity)),
      stepIn: ({ granularity }) => move((debuggee) => debuggee.step('in', granularity)),
      stepOut: ({ granularity }) => move((debuggee) => debuggee.step('out', granularity)),
      stepBack: ({ granularity }) => move((debuggee) => debuggee.stepBack(granularity)),
      reverseContinue: () => move((debuggee) => debuggee.reverse()),
      pause: () => {
        if (run.isMoving) queueMicrotask(() => run.isMoving && run.move(run.live.pause()));
      },
      'heapscript/seek': ({ time }) => {
        const stop = run.live.seekInside(Number(time));
        queueMicrotask(() => run.isMoving || run.report(stop, { preserveFocusHint: true }));
        return {};
      },
      'heapscript/collect': () => {
        const collectedAt = run.stopped.moment.steps;
        const record = run.live.collect();
        client.print('console', `${describeCollection(record)}\n`);
        const stop: Stop = {
          reason: 'pause',
          moment: run.stopped.moment,
          description: 'Paused after a collection',
        };
        queueMicrotask(() => run.isMoving || run.report(stop, { preserveFocusHint: true, collectedAt }));
        return record;
      },
    };
  }

  private launch(attributes: LaunchAttributes): void {
    const project = projectOf(attributes, this.files, this.read);
    const { file, text } = project.script;
    const launched: CustomEvents['heapscript/launched'] = {
      script: { ...project.loaded.own, file, text },
      layers: layersOf(attributes),
    };
    const debuggee = Debuggee.launch(project.script, launched.layers, (output, location) =>
      this.run.print(output, location),
    );
    if (!(debuggee instanceof Debuggee)) {
      const { line, column, message } = debuggee;
      this.client.print('stderr', `${printable(message)}\n`, debuggee);
      throw new DebuggerError(`${file}:${line}:${column}: ${message}`);
    }
    this.attributes = attributes;
    this.project = project;
    debuggee.breakpoints.enabled = attributes.noDebug !== true;
    this.run.attach(debuggee);
    this.book.attach(debuggee, project, attributes.stopOnCollection === true);
    this.client.send('heapscript/launched', launched);
    this.begin();
  }

  private tellOfModules(): void {
    const loaded = this.project?.takeNewlyLoaded();
    if (loaded) this.client.send('heapscript/loaded', loaded);
    this.book.verifyLoaded();
  }

  private begin(): void {
    const { debuggee } = this.run;
    if (!debuggee || !this.isConfigured) return;
    this.run.move(
      this.attributes.stopOnEntry && debuggee.breakpoints.enabled ? debuggee.enter() : debuggee.resume(),
    );
  }
}
