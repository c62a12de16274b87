import type { FunctionKind } from './function-kind';
import type { Declaration, Scope } from './scopes';
import type { Span } from './spans';

/** What the compiler makes of one source text. The VM's loader links it into a program. */
export interface Unit {
  /** The first is the entry. The rest are made by `NewClosure`. */
  readonly functions: readonly FunctionCode[];
  readonly constants: readonly (string | number)[];
  readonly scopes: readonly ScopeLayout[];
  /** Top-level variables. Each starts as the hole. */
  readonly globals: readonly Declaration[];
  /** Undefined unless it is an ES module. */
  readonly module?: ModuleInterface;
  /** Whether it needs room for more code: it can lead to other files, or seems to compile text. */
  readonly mayLoad: boolean;
  readonly comments: readonly Comment[];
  /** Where the first statement starts, or the length of the text if there is none. */
  readonly firstStatement: number;
}

/** What an ES module takes from others and gives to them. Variables are indexes into the unit's `globals`. */
export interface ModuleInterface {
  readonly requests: readonly (Span & { readonly specifier: string })[];
  readonly imports: ReadonlyMap<number, Imported>;
  readonly exports: ReadonlyMap<string, number | Imported>;
  /** The requests of its `export * from`. */
  readonly stars: readonly number[];
}

export interface Imported extends Span {
  /** An index into `requests`. */
  readonly request: number;
  /** Undefined for the whole namespace. */
  readonly name: string | undefined;
}

/** `text` is what stands between the comment's delimiters. */
export interface Comment extends Span {
  readonly text: string;
}

/** The captured variables of one block or function, in index order. */
export interface ScopeLayout {
  readonly variables: readonly Declaration[];
  /** The indexes of the variables that are parameters. */
  readonly parameters: readonly number[];
  /** The name of the function that makes the scope; empty at the top level or if it has none. */
  readonly owner: string;
}

/**
 * On entry the frame holds the callee, `this`, exactly `parameterCount` arguments, and then, for each flag that
 * is set and in this order: the rest array, the `arguments` object, `new.target`.
 */
export interface FunctionCode extends Span {
  readonly name: string;
  readonly kind: FunctionKind;
  readonly isStrict: boolean;
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  /** For a generator or an async function: the slot of the object that stands for the call. */
  readonly coroutineSlot: number;
  /** The function's `length` property. */
  readonly arity: number;
  readonly parameterCount: number;
  readonly hasRest: boolean;
  /** The rest array is only passed on, by a subclass's default constructor, so it is no script object. */
  readonly restIsList?: boolean;
  readonly usesArguments: boolean;
  readonly usesNewTarget: boolean;
  /** The most slots that the frame ever holds. */
  readonly frameSize: number;
  /** For a constructor: its fields, private methods and distinct `this.name =` stores. Sizes its instances. */
  readonly expectedFields: number;
  readonly code: Int32Array;
  /** Inner handlers come before the ones that enclose them. */
  readonly handlers: readonly Handler[];
  /** Triples of (code offset, span start, span end) by rising offset, from 0. Each holds until the next. */
  readonly positions: Int32Array;
  /** The same triples, for the first instruction of each statement, loop test and loop update: where to stop. */
  readonly statements: Int32Array;
  /** By code offset: how Node's errors name the callee of a call, or the subject of an iteration or pattern. */
  readonly subjects: ReadonlyMap<number, string>;
  readonly locals: readonly LocalVariable[];
  readonly scopeSlots: readonly ScopeSlot[];
  /** Inner loops come before the ones that enclose them. */
  readonly loops: readonly Loop[];
  /** Only those that come after a loop. */
  readonly departures: readonly Departure[];
  /** By code offset: where each direct `eval` stands, to compile its text in. */
  readonly evalScopes: ReadonlyMap<number, Scope> | undefined;
}

/** Code offsets, from `from` up to but not including `to`. */
export interface CodeRange {
  readonly from: number;
  readonly to: number;
}

/** Cuts the frame to `depth` slots, pushes the exception and its origin (see `Op.Rethrow`), and jumps. */
export interface Handler extends CodeRange {
  readonly target: number;
  readonly depth: number;
  /** False for `finally` and for closing an iteration, which throw again. */
  readonly catches: boolean;
}

/** It spans the whole statement. Each repeat starts at `from`, and the code goes on at `to` when they are over. */
export interface Loop extends Span, CodeRange {}

/** A block or a function is left at `to`, which drops the frame's slots from `depth` up. */
export interface Departure extends CodeRange {
  readonly depth: number;
  /** It is the function that is left, with its result on top of the stack. */
  readonly returns: boolean;
}

export interface LocalVariable extends Declaration, CodeRange {
  readonly slot: number;
  readonly parameter: boolean;
}

export interface ScopeSlot extends CodeRange {
  readonly slot: number;
  /** Index into the unit's `scopes`. */
  readonly scope: number;
}

export class CompileError extends Error {
  constructor(
    readonly code: 'syntax-error' | 'unsupported' | 'limit',
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}
