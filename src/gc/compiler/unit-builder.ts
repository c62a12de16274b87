import type { ScopeLayout } from './bytecode';
import type { ModuleSyntax } from './module-syntax';
import type { Analysis, Declaration, FunctionInfo } from './scopes';
import type { Span } from './spans';

/** A function that has its index in the unit, and is compiled after the one that makes it. */
export interface QueuedFunction {
  readonly info: FunctionInfo;
  readonly name: string;
  /** What `Function.prototype.toString` shows. */
  readonly span: Span;
}

/** The tables that all functions of one source text share. */
export class UnitBuilder {
  readonly constants: (string | number)[] = [];
  readonly scopes: ScopeLayout[] = [];
  readonly globals: Declaration[] = [];
  readonly functions: QueuedFunction[] = [];
  mayLoad = false;
  /** The node entered last, to blame if the host's stack runs out. */
  reached: Span = { start: 0, end: 0 };
  private readonly constantIndexes = new Map<string | number | null, number>();

  constructor(
    readonly text: string,
    readonly analysis: Analysis,
    readonly hosted: boolean,
    /** Undefined unless it is an ES module. */
    readonly module?: ModuleSyntax,
    /** Nothing imports it, so an error at its top level is uncaught. */
    readonly isMain = true,
  ) {}

  constant(value: string | number): number {
    // A Map treats -0 and 0 as one key.
    const key = Object.is(value, -0) ? null : value;
    let index = this.constantIndexes.get(key);
    if (index === undefined) this.constantIndexes.set(key, (index = this.constants.push(value) - 1));
    return index;
  }
}
