import type * as ast from 'acorn';
import { Assembler, type Label } from './assembler';
import type { Departure, LocalVariable, Loop, ScopeSlot } from './bytecode';
import { CALLEE_SCOPE, Op } from './opcodes';
import type { RuntimeCall } from './runtime-calls';
import type { Analysis, FunctionInfo, Scope } from './scopes';
import { headOf, type Span } from './spans';
import type { QueuedFunction, UnitBuilder } from './unit-builder';

/** The name that an anonymous function or class takes from its place: fixed, or a key held in a slot. */
export type InferredName = string | { readonly keySlot: number };

/** The two entry points of the grammar's recursion. Passing them in keeps the modules free of import cycles. */
export interface Visitors {
  value(e: Emitter, node: ast.Expression, name: InferredName): void;
  statement(e: Emitter, node: ast.Statement | ast.ModuleDeclaration, labels: readonly string[]): void;
}

/** Where a `break`, `continue` or `return` goes. */
export interface JumpTarget {
  /** None for a plain `Return`. */
  readonly label: Label | undefined;
  /** The stack depth there, without a carried value. */
  readonly depth: number;
  /** How many guards enclose it. */
  readonly guards: number;
  readonly carriesValue: boolean;
}

/** A region that cannot be left without running its cleanup: a `try` with `finally`, or an open iteration. */
export interface Guard {
  readonly depth: number;
  /** For each place outside that the region jumps to, where its cleanup starts. */
  readonly exits: Map<JumpTarget, Label>;
}

/** A loop, a `switch` or a labelled statement. */
export interface Breakable {
  readonly labels: readonly string[];
  readonly takesPlainBreak: boolean;
  readonly breakTo: JumpTarget;
  readonly continueTo?: JumpTarget;
}

/** The state of code generation for one function. */
export class Emitter extends Assembler {
  readonly info: FunctionInfo;
  readonly name: string;
  readonly analysis: Analysis;
  readonly locals: LocalVariable[] = [];
  readonly scopeSlots: ScopeSlot[] = [];
  readonly loops: Loop[] = [];
  readonly departures: Departure[] = [];
  readonly guards: Guard[] = [];
  readonly breakables: Breakable[] = [];
  scope: Scope;
  /** Holds the innermost scope object. */
  scopeSlot = CALLEE_SCOPE;
  coroutineSlot = 0;
  /** Holds what the innermost block's `using` declarations have added. */
  resourcesSlot = 0;
  /** In the text of an `eval`: holds the value of the last statement that had one. */
  completionSlot: number | undefined = undefined;
  evalScopes: Map<number, Scope> | undefined = undefined;
  returnTo: JumpTarget = { label: undefined, depth: 0, guards: 0, carriesValue: true };

  constructor(
    readonly unit: UnitBuilder,
    { info, name, span }: QueuedFunction,
    private readonly visitors: Visitors,
  ) {
    super(span);
    this.info = info;
    this.name = name;
    this.analysis = unit.analysis;
    this.scope = info.scope;
  }

  /** -> value */
  value(node: ast.Expression, name: InferredName = ''): void {
    this.unit.reached = node;
    this.visitors.value(this, node, name);
  }

  statement(node: ast.Statement | ast.ModuleDeclaration, labels: readonly string[] = []): void {
    this.unit.reached = node;
    this.visitors.statement(this, node, labels);
    this.endStatement();
  }

  head(node: Span, body: Span): Span {
    return headOf(this.unit.text, node, body);
  }

  /** Records a loop that ends here. */
  endLoop({ start, end }: Span, from: number): void {
    if (from < this.offset) this.loops.push({ start, end, from, to: this.offset });
  }

  /** Records that the next instruction leaves a block, or without one the function. */
  depart(block?: Pick<Departure, 'from' | 'depth'>): void {
    const { from, depth } = block ?? { from: 0, depth: 0 };
    if (this.isReachable && this.loops.length > 0)
      this.departures.push({ from, to: this.offset, depth, returns: !block });
  }

  /** Emits an instruction whose operand is an entry of the unit's constants. */
  emitNamed(op: Op, name: string): void {
    this.emit(op, this.unit.constant(name));
  }

  constant(value: string | number): void {
    this.emit(Op.PushConstant, this.unit.constant(value));
  }

  runtime(call: RuntimeCall, argc: number): void {
    this.emit(Op.Runtime, this.unit.constant(call), argc);
  }

  throwError(type: 'TypeError' | 'ReferenceError', message: string): void {
    this.constant(type);
    this.constant(message);
    this.runtime('throwError', 2);
    this.emit(Op.Pop);
  }

  /** -> function */
  closure(info: FunctionInfo, name: InferredName, span: Span): void {
    const index = this.unit.functions.push({ info, name: typeof name === 'string' ? name : '', span }) - 1;
    this.at(span).emit(Op.NewClosure, index, this.scopeSlot);
    if (typeof name === 'string') return;
    this.copy(name.keySlot);
    this.runtime('nameFunction', 2);
  }

  /** -> the value in `slot`, which is cleared so that it retains nothing. */
  take(slot: number): void {
    this.copy(slot);
    this.clear(slot);
  }

  clear(slot: number): void {
    this.emit(Op.PushUndefined);
    this.emit(Op.InitLocal, slot);
  }
}
