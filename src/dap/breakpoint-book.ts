import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import {
  Debuggee,
  DebuggerError,
  type Filters,
  type LineRequest,
  type SetBreakpoint,
  type WatchTarget,
  type WatchRequest,
} from '../gc/execution/debug';
import type { Project } from '../modules/project';
import type { Client } from './client';
import type { Handlers } from './handlers';
import type { ScriptReader } from './launch';

/** The client's breakpoints. They may come before the launch, and they outlast a restart. */
export class BreakpointBook {
  private readonly lines = new Map<string, LineRequest[]>();
  private filters: Filters = { caught: false, uncaught: true, collection: false };
  private data: WatchRequest[] = [];
  /** The Break When Freed stops. They are kept here, since a command cannot add to the client's list of breakpoints. */
  private readonly freed = new Map<number, WatchRequest>();
  private readonly ids = new Map<string, number>();
  private run: { debuggee: Debuggee; stopOnCollection: boolean } | undefined;

  constructor(
    private readonly client: Client,
    private readonly read: ScriptReader,
  ) {}

  readonly handlers: Pick<
    Handlers,
    'setBreakpoints' | 'breakpointLocations' | `set${'Exception' | 'Instruction' | 'Data'}Breakpoints`
  > = {
    setBreakpoints: ({
      source: { path = '' },
      lines,
      breakpoints = lines?.map((line): Dap.SourceBreakpoint => ({ line })) ?? [],
    }) => {
      const { client } = this;
      const requests = breakpoints.map((each) => ({
        ...each,
        id: this.idOf(path, each),
        line: client.lineFrom(each.line),
        column: each.column === undefined ? undefined : client.columnFrom(each.column),
      }));
      this.lines.set(path, requests);
      return { breakpoints: this.setLines(this.run?.debuggee ?? this.compileOnly(path), path, requests) };
    },
    breakpointLocations: ({
      source: { path = '' },
      line,
      column = 0,
      endLine = line,
      endColumn = Infinity,
    }) => {
      const debuggee = this.run?.debuggee ?? this.compileOnly(path);
      const file = debuggee?.breakpoints.loadedName(path) ?? path;
      const places =
        debuggee?.code.statementsIn(file).map(({ location }) => this.client.place(location)) ?? [];
      return {
        breakpoints: places
          .filter((at) => at.line > line || (at.line === line && at.column >= column))
          .filter((at) => at.line < endLine || (at.line === endLine && at.column <= endColumn))
          .map(({ line, column }) => ({ line, column })),
      };
    },
    setExceptionBreakpoints: ({ filters = [] }) => {
      const has = (filter: keyof Filters): boolean => filters.includes(filter);
      this.filters = { caught: has('caught'), uncaught: has('uncaught'), collection: has('collection') };
      this.applyFilters();
      return { breakpoints: filters.map((filter) => ({ verified: filter in this.filters })) };
    },
    setInstructionBreakpoints: ({ breakpoints }) => {
      const requests = breakpoints.map((each) => ({
        ...each,
        id: this.idOf('', each),
        site: Number(each.instructionReference) + (each.offset ?? 0),
      }));
      this.run?.debuggee.breakpointsChanged();
      return {
        breakpoints: this.replies(requests, this.run?.debuggee.breakpoints.setInstructions(requests)),
      };
    },
    setDataBreakpoints: ({ breakpoints }) => {
      const requests = breakpoints.map((each) => ({
        ...each,
        id: this.idOf('', each),
        watched: watchedOf(each.dataId),
      }));
      this.data = requests.flatMap(({ watched, ...rest }) => (watched ? { ...rest, watched } : []));
      return { breakpoints: this.replies(requests, this.applyData()) };
    },
  };

  /** Ids and addresses belong to one run, so data and instruction breakpoints do not carry over. */
  attach(debuggee: Debuggee, project: Project, stopOnCollection: boolean): void {
    for (const { id } of this.data)
      this.client.send('breakpoint', { reason: 'removed', breakpoint: { id, verified: false } });
    this.data = [];
    this.freed.clear();
    this.run = { debuggee, stopOnCollection };
    // Finding a file's identity reads the disk, so the answers are cached.
    const identities = new Map<string, string>();
    debuggee.breakpoints.identityOf = (path) => {
      const identity = identities.get(path) ?? project.identityOf(path);
      identities.set(path, identity);
      return identity;
    };
    this.applyFilters();
    for (const [path, requests] of this.lines) {
      for (const breakpoint of this.setLines(debuggee, path, requests))
        this.client.send('breakpoint', { reason: 'changed', breakpoint });
    }
  }

  /** Tells the client of the breakpoints whose file has now been loaded. */
  verifyLoaded(): void {
    const settled = this.run?.debuggee.breakpoints.settlePending() ?? [];
    for (const breakpoint of this.replies(settled, settled))
      this.client.send('breakpoint', { reason: 'changed', breakpoint });
  }

  /** Returns whether it is now set. */
  toggleFreed(freed: number, name: string): boolean {
    if (!this.freed.delete(freed))
      this.freed.set(freed, { id: this.idOf('freed', freed), watched: { freed, name } });
    this.applyData();
    return this.freed.has(freed);
  }

  private applyFilters(): void {
    if (!this.run) return;
    const { debuggee, stopOnCollection } = this.run;
    debuggee.breakpoints.filters = {
      ...this.filters,
      collection: this.filters.collection || stopOnCollection,
    };
    debuggee.breakpointsChanged();
  }

  private applyData(): readonly SetBreakpoint[] | undefined {
    this.run?.debuggee.breakpointsChanged();
    return this.run?.debuggee.watchpoints.set([...this.data, ...this.freed.values()]);
  }

  private setLines(debuggee: Debuggee | undefined, path: string, requests: LineRequest[]): Dap.Breakpoint[] {
    if (!debuggee) return this.replies(requests);
    debuggee.breakpointsChanged();
    const { identityOf } = debuggee.breakpoints;
    // Several of the client's paths may be one file.
    const all = [...this.lines].flatMap(([other, each]) =>
      identityOf(other) === identityOf(path) ? each : [],
    );
    return this.replies(requests, debuggee.breakpoints.setLines(path, all));
  }

  /** Before the launch, a file is compiled just to see where its statements are. */
  private compileOnly(path: string): Debuggee | undefined {
    try {
      const launched = Debuggee.launch(
        { ...this.read(path), file: path, load: undefined },
        {},
        () => undefined,
      );
      return launched instanceof Debuggee ? launched : undefined;
    } catch (error) {
      if (error instanceof DebuggerError) return undefined;
      throw error;
    }
  }

  private replies(
    requests: readonly { id: number }[],
    results: readonly SetBreakpoint[] = [],
  ): Dap.Breakpoint[] {
    return requests.map(({ id }) => {
      const result = results.find((each) => each.id === id);
      if (!result) return { id, verified: false, reason: this.run ? 'failed' : 'pending' };
      if (result.problem) return { id, verified: false, reason: 'failed', message: result.problem };
      if (result.isPending)
        return { id, verified: false, reason: 'pending', message: 'The script has not loaded this file.' };
      const place = result.location && this.client.place(result.location);
      return { id, verified: true, source: place?.source, line: place?.line, column: place?.column };
    });
  }

  private idOf(group: string, request: unknown): number {
    const key = JSON.stringify([group, request]);
    const id = this.ids.get(key) ?? this.ids.size + 1;
    this.ids.set(key, id);
    return id;
  }
}

export function dataIdOf(watched: WatchTarget): string {
  return JSON.stringify(watched);
}

function watchedOf(dataId: string): WatchTarget | undefined {
  try {
    const watched = JSON.parse(dataId) as WatchTarget;
    const number = 'freed' in watched ? watched.freed : 'id' in watched ? watched.id : watched.slot;
    return typeof watched.name === 'string' && Number.isInteger(number) ? watched : undefined;
  } catch {
    return undefined;
  }
}
