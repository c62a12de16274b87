import type { SourceLocation } from '../../../text';
import { Op } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import type { LoadedFunction } from '../../vm/program/program';
import type { CodeMap } from './code-map';
import { Trigger, type TriggerOptions } from './trigger';

export interface LineRequest extends TriggerOptions {
  readonly line: number;
  readonly column?: number;
}

export interface SiteRequest extends TriggerOptions {
  readonly site: Site;
}

/** One with a `problem` never stops. One that `isPending` waits for its file to be loaded. */
export interface SetBreakpoint {
  readonly id: number;
  readonly location?: SourceLocation;
  readonly problem?: string;
  readonly isPending?: boolean;
}

export interface CodeBreakpoint extends SetBreakpoint {
  readonly request: LineRequest | SiteRequest;
  readonly trigger: Trigger;
  readonly isOnInstruction: boolean;
}

export interface Filters {
  readonly caught: boolean;
  readonly uncaught: boolean;
  readonly collection: boolean;
}

const INSTRUCTIONS = Symbol('instructions');

/** Where in the code the user wants to stop. */
export class Breakpoints {
  filters: Filters = { caught: false, uncaught: true, collection: false };
  /** Off, nothing stops: the script runs without debugging. */
  enabled = true;
  /** Tells which names are of one file. A client's name for it may not be the one that the run will load it by. */
  identityOf = (file: string): string => file;
  /** By the file's identity. */
  private readonly groups = new Map<string | symbol, CodeBreakpoint[]>();
  private bySite = new Map<Site, CodeBreakpoint[]>();

  constructor(private readonly code: CodeMap) {}

  get all(): CodeBreakpoint[] {
    return [...this.groups.values()].flat();
  }

  setLines(file: string, requests: readonly LineRequest[]): SetBreakpoint[] {
    return this.setIn(this.identityOf(file), requests);
  }

  /** The run's name for the file, once it is loaded. */
  loadedName(file: string): string | undefined {
    return this.nameWith(this.identityOf(file));
  }

  setInstructions(requests: readonly SiteRequest[]): SetBreakpoint[] {
    return this.set(INSTRUCTIONS, requests, ({ site }) => {
      const [listed] = this.code.list(site, 0, 1);
      return listed?.site === site
        ? { location: listed.location }
        : { problem: 'No instruction of the script starts here.' };
    });
  }

  /** Those that were pending, and whose file has been loaded since. */
  settlePending(): SetBreakpoint[] {
    return [...this.groups].flatMap(([group, breakpoints]) => {
      if (
        typeof group !== 'string' ||
        !breakpoints.some(({ isPending }) => isPending) ||
        this.nameWith(group) === undefined
      )
        return [];
      return this.setIn(
        group,
        breakpoints.flatMap(({ request }) => ('line' in request ? request : [])),
      );
    });
  }

  at(site: Site): readonly CodeBreakpoint[] {
    return this.bySite.get(site) ?? [];
  }

  /** Sites are valid for one search only: going back unloads files, and after an edit they may load at other sites. */
  forgetSites(): void {
    this.bySite = new Map();
  }

  /** Where to stop in these functions. `at` knows those sites from now on. */
  sitesIn(functions: readonly LoadedFunction[]): Site[] {
    const { code } = this;
    const sites: Site[] = [];
    const add = (site: Site | undefined, breakpoint: CodeBreakpoint): void => {
      if (site === undefined || breakpoint.problem) return;
      this.bySite.set(site, [...this.at(site), breakpoint]);
      sites.push(site);
    };
    const files = [...new Set(functions.flatMap(({ file }) => file?.name ?? []))];
    for (const [group, breakpoints] of this.groups) {
      if (breakpoints.length === 0) continue;
      // As in Node, a file that is requested under two spellings, in upper and lower case, is loaded twice.
      const names = files.filter((name) => this.identityOf(name) === group);
      const starts = new Set(group === INSTRUCTIONS ? code.instructions(functions, () => true) : []);
      for (const each of breakpoints) {
        const { request } = each;
        if ('line' in request)
          for (const name of names) add(code.nearest(name, request.line, request.column)?.site, each);
        else if (starts.has(request.site)) add(request.site, each);
      }
    }
    const throws = this.filters.caught || this.filters.uncaught;
    return [...sites, ...code.sitesOf(functions, Op.Debugger), ...(throws ? code.throwSites(functions) : [])];
  }

  private nameWith(identity: string): string | undefined {
    return this.code.fileNames.find((name) => this.identityOf(name) === identity);
  }

  private setIn(identity: string, requests: readonly LineRequest[]): SetBreakpoint[] {
    const file = this.nameWith(identity);
    return this.set(identity, requests, (request) => this.place(file, request));
  }

  private place(file: string | undefined, { line, column }: LineRequest): Omit<SetBreakpoint, 'id'> {
    if (file === undefined) return { isPending: true };
    const location = this.code.nearest(file, line, column)?.location;
    return location
      ? { location }
      : { problem: 'This file has no statement that the running script could stop at.' };
  }

  private set<Request extends LineRequest | SiteRequest>(
    group: string | symbol,
    requests: readonly Request[],
    resolve: (request: Request) => Omit<SetBreakpoint, 'id'>,
  ): SetBreakpoint[] {
    const earlier = new Map(this.groups.get(group)?.map((each) => [each.id, each.trigger]));
    const breakpoints = requests.map((request): CodeBreakpoint => {
      const trigger = earlier.get(request.id) ?? new Trigger(request);
      const { location, isPending, problem = trigger.problem } = resolve(request);
      return {
        id: request.id,
        request,
        trigger,
        location,
        isPending,
        problem,
        isOnInstruction: group === INSTRUCTIONS,
      };
    });
    this.groups.set(group, breakpoints);
    return breakpoints;
  }
}
