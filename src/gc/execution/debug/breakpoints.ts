import { Op } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import type { SourceLocation } from '../../vm/source-file';
import type { CodeMap } from './code-map';
import { Trigger, type TriggerOptions } from './trigger';

export interface LineRequest extends TriggerOptions {
  readonly line: number;
  readonly column?: number;
}

export interface SiteRequest extends TriggerOptions {
  readonly site: Site;
}

/** One with a `problem` never stops. */
export interface SetBreakpoint {
  readonly id: number;
  readonly location?: SourceLocation;
  readonly problem?: string;
}

export interface CodeBreakpoint extends SetBreakpoint {
  readonly site?: Site;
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
  private readonly groups = new Map<string | symbol, CodeBreakpoint[]>();
  private bySite = new Map<Site, CodeBreakpoint[]>();

  constructor(private readonly code: CodeMap) {}

  get all(): CodeBreakpoint[] {
    return [...this.groups.values()].flat();
  }

  setLines(file: string, requests: readonly LineRequest[]): SetBreakpoint[] {
    return this.set(file, requests, ({ line, column }) => {
      const statement = this.code.nearest(file, line, column);
      return statement ?? { problem: 'This file has no statement that the running script could stop at.' };
    });
  }

  setInstructions(requests: readonly SiteRequest[]): SetBreakpoint[] {
    return this.set(INSTRUCTIONS, requests, ({ site }) => {
      const [listed] = this.code.list(site, 0, 1);
      return listed?.site === site ? listed : { problem: 'No instruction of the script starts here.' };
    });
  }

  at(site: Site): readonly CodeBreakpoint[] {
    return this.bySite.get(site) ?? [];
  }

  sites(): Site[] {
    const throws = this.filters.caught || this.filters.uncaught;
    return [
      ...this.bySite.keys(),
      ...this.code.instructions((op) => op === Op.Debugger || (throws && op === Op.Throw)),
    ];
  }

  private set<Request extends TriggerOptions>(
    group: string | symbol,
    requests: readonly Request[],
    resolve: (request: Request) => Pick<CodeBreakpoint, 'site' | 'location' | 'problem'>,
  ): SetBreakpoint[] {
    const earlier = new Map(this.groups.get(group)?.map((each) => [each.id, each.trigger]));
    const breakpoints = requests.map((request): CodeBreakpoint => {
      const trigger = earlier.get(request.id) ?? new Trigger(request);
      const { site, location, problem = trigger.problem } = resolve(request);
      return { id: request.id, trigger, site, location, problem, isOnInstruction: group === INSTRUCTIONS };
    });
    this.groups.set(group, breakpoints);
    this.bySite = new Map();
    for (const each of this.all) {
      if (each.site !== undefined && !each.problem) this.bySite.set(each.site, [...this.at(each.site), each]);
    }
    return breakpoints;
  }
}
