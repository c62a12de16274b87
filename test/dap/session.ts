import { DebugClient } from '@vscode/debugadapter-testsupport';
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { CLI, useCli } from '../cli/spawn-cli';

const thread = { threadId: 1 };

/** The built `heapscript dap`, spoken to over stdio. */
export class Session extends DebugClient {
  output = [];
  events = [];
  /** What the adapter has said of the breakpoints in other files, in order. */
  placed = [];
  program = '';
  stopped;

  constructor(private readonly cli) {
    super(CLI, 'dap', 'heapscript');
    this.defaultTimeout = 30_000;
    this.on('output', ({ body }) => this.output.push(body));
    this.on('breakpoint', ({ body }) => this.placed.push(body.breakpoint));
    this.on('heapscript/stop', ({ body }) => this.events.push(body));
  }

  /** The client's own way would run the script as a program, which Windows cannot do. */
  override async start() {
    const adapter = spawn(process.execPath, [CLI, 'dap'], { stdio: ['pipe', 'pipe', 'ignore'] });
    // The client ends this one when it stops.
    this._adapterProcess = adapter;
    this.connect(adapter.stdout, adapter.stdin);
  }

  get printed() {
    return this.output.flatMap(({ category, output }) => (category === 'stdout' ? output : [])).join('');
  }

  /** Resolves at the first stop, or at the end. */
  async open(
    text,
    { breakpoints = [], files = {}, inFiles = {}, filters = ['uncaught'], client = {}, ...attributes } = {},
  ) {
    this.program = join(this.cli.folder, this.cli.write('script.heap', text));
    for (const [name, content] of Object.entries(files)) this.cli.write(name, content);
    const introduction = { adapterID: 'heapscript', pathFormat: 'path', ...client };
    await Promise.all([this.waitForEvent('initialized'), this.initializeRequest(introduction)]);
    await this.launchRequest({ program: this.program, ...attributes });
    await this.setLines(...breakpoints);
    for (const [name, lines] of Object.entries(inFiles))
      this.placed.push(...(await this.setLinesIn(name, ...lines)));
    await this.setExceptionBreakpointsRequest({ filters });
    return this.go('configurationDone');
  }

  setLines(...lines) {
    return this.setLinesIn('script.heap', ...lines);
  }

  async setLinesIn(name, ...lines) {
    const source = { path: join(this.cli.folder, name) };
    const breakpoints = lines.map((each) => (typeof each === 'number' ? { line: each } : each));
    return (await this.ask('setBreakpoints', { source, breakpoints })).breakpoints;
  }

  async ask(command, args = {}) {
    return (await this.send(command, { ...thread, ...args })).body;
  }

  /** Gives `reason line`, with the file unless that is the script, or `exit code`. */
  async go(command, args = {}) {
    const [event] = await Promise.all([this.nextHalt(), this.ask(command, args)]);
    if (event.event === 'exited') return `exit ${event.body.exitCode}`;
    this.stopped = event.body;
    const [{ line, source }] = await this.frames();
    return `${event.body.reason} ${/^(script\.heap|<console>)$/.test(source.name) ? '' : `${source.name}:`}${line}`;
  }

  nextHalt() {
    return new Promise((resolve) => {
      const heard = (event) => {
        this.off('stopped', heard).off('exited', heard);
        resolve(event);
      };
      this.on('stopped', heard).on('exited', heard);
    });
  }

  async repeat(command, count, args = {}) {
    const stops = [];
    while (stops.length < count) stops.push(await this.go(command, args));
    return stops;
  }

  async frames() {
    return (await this.ask('stackTrace')).stackFrames;
  }

  async scope(name, frame = 0) {
    const { scopes } = await this.ask('scopes', { frameId: (await this.frames())[frame].id });
    return scopes.find((scope) => scope.name === name);
  }

  async children({ variablesReference }, args = {}) {
    const { variables } = await this.ask('variables', { variablesReference, ...args });
    return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
  }

  async values(container, args = {}) {
    const children = await this.children(
      typeof container === 'string' ? await this.scope(container) : container,
      args,
    );
    return Object.fromEntries(Object.values(children).map(({ name, value }) => [name, value]));
  }

  async value(expression, context = 'watch', frameId = 1) {
    return (await this.ask('evaluate', { expression, context, frameId })).result;
  }

  async watch({ variablesReference }, name, more = {}) {
    const { dataId } = await this.ask('dataBreakpointInfo', { variablesReference, name });
    await this.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...more }] });
  }
}

/** Call inside `describe`. Gives each test an adapter of its own. */
export function useSession(): () => Session {
  const cli = useCli();
  let session;
  beforeEach(() => (session = new Session(cli)).start());
  afterEach(() => session.stop());
  return () => session;
}
