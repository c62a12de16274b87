import type * as ast from 'acorn';
import { FunctionKind } from './function-kind';
import type { Span } from './spans';

export const THIS = 'this';
export const ARGUMENTS = 'arguments';
export const HOME = '%home';
export const CALLEE = '%callee';
export const NEW_TARGET = '%newTarget';
export const SUPER_CALLED = '%superCalled';

export const UNPLACED = -1;

/** A `var` starts as undefined. The others start as the hole, unless the call delivers their value. */
export type VariableKind = 'var' | 'let' | 'const' | 'parameter';

/**
 * A variable, spanning its declared name. The compiler's own variables have names that no identifier can have:
 * `this`, `#name`, or one starting with `%`.
 */
export interface Declaration extends Span {
  readonly name: string;
  readonly constant: boolean;
}

export interface Mapping {
  readonly all: Variable;
  readonly position: number;
  /** Whether anything might write to `arguments`, so that the parameter must be read from there. */
  readonly mayChange: boolean;
}

export class Variable {
  /** False while an on-demand variable has no use: it then gets no storage. */
  needed = true;
  /** Where the earliest use from an inner function starts. */
  firstCapture = Infinity;
  /** Where the earliest use of any sort starts. */
  firstUse = Infinity;
  /** Set during code generation: an index into the globals or the scope object, or else a frame slot. */
  index = UNPLACED;
  /** For a sloppy function's parameter that is an alias of an element of `arguments`. */
  mapping: Mapping | undefined;
  /** The plain name in `catch (name)`. Unlike other block variables, it allows a `var` of the same name inside. */
  isCatchParameter = false;

  constructor(
    readonly name: string,
    readonly kind: VariableKind,
    readonly span: Span,
    readonly scope: Scope,
  ) {}

  get global(): boolean {
    return this.scope === this.scope.owner.scope && this.scope.owner.kind === FunctionKind.Script;
  }

  get captured(): boolean {
    return this.firstCapture !== Infinity;
  }

  /** Declared by `let`, `const` or `class`, or as a function in a block. */
  get isLexical(): boolean {
    const { kind, name, scope } = this;
    if (kind === 'var' || kind === 'parameter') return false;
    return scope !== scope.varScope || !scope.hoistedNames.has(name);
  }

  get declaration(): Declaration {
    return { name: this.name, constant: this.kind === 'const', start: this.span.start, end: this.span.end };
  }

  use(from: Scope, at: Span): void {
    this.needed = true;
    this.firstUse = Math.min(this.firstUse, at.start);
    if (from.owner !== this.scope.owner && !this.global) {
      this.firstCapture = Math.min(this.firstCapture, at.start);
    }
  }

  /** Makes it usable by code that is compiled later, from anywhere. */
  expose(): void {
    this.needed = true;
    this.firstUse = 0;
    if (!this.global) this.firstCapture = 0;
  }
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  /** Function declarations, which are initialised on entry. */
  readonly hoisted: ast.FunctionDeclaration[] = [];
  readonly hoistedNames = new Set<string>();
  /** Where a `var` written in this scope is declared. */
  readonly varScope: Scope;
  /** Set during code generation: how many scope objects enclose code in this scope, its own included. */
  level = 0;
  /** Set during code generation: the frame slot of its scope object, if it has one. */
  slot = UNPLACED;
  isStrict: boolean;
  /** Holds an object whose properties are names here too: that of a `with`, or the `var`s of a direct `eval`. */
  object: Variable | undefined = undefined;

  constructor(
    readonly parent: Scope | undefined,
    readonly owner: FunctionInfo,
    holdsVars: boolean,
  ) {
    this.varScope = holdsVars || !parent ? this : parent.varScope;
    this.isStrict = parent?.isStrict ?? true;
  }

  /** The parser has refused illegal redeclarations, so a repeated name is the same variable. */
  declare(name: string, kind: VariableKind, span: Span): Variable {
    let variable = this.variables.get(name);
    if (!variable) this.variables.set(name, (variable = new Variable(name, kind, span, this)));
    return variable;
  }

  declareOnDemand(name: string, kind: VariableKind, span: Span): Variable {
    const variable = this.declare(name, kind, span);
    variable.needed = false;
    return variable;
  }

  /** This scope's own variable of that name, if it has storage. */
  needed(name: string): Variable | undefined {
    const variable = this.variables.get(name);
    return variable?.needed ? variable : undefined;
  }

  lookup(name: string): Variable | undefined {
    let variable = this.variables.get(name);
    for (let scope = this.parent; scope && !variable; scope = scope.parent) {
      variable = scope.variables.get(name);
    }
    return variable;
  }

  /** The objects that may have the name before any declaration does, innermost first. */
  objectsBefore(name: string): Variable[] {
    const objects: Variable[] = [];
    for (const scope of this.outwards()) {
      const variable = scope.variables.get(name);
      if (scope.object && (!variable || variable === scope.owner.self)) objects.push(scope.object);
      if (variable) break;
    }
    return objects;
  }

  private *outwards(): Generator<Scope> {
    yield this;
    for (let scope = this.parent; scope; scope = scope.parent) yield scope;
  }
}

/** What a function's code is made from. The last three have no function node of their own. */
export type FunctionSource =
  | { readonly type: 'script'; readonly node: ast.Program }
  | { readonly type: 'eval'; readonly node: ast.Program }
  | { readonly type: 'written'; readonly node: ast.Function }
  | { readonly type: 'default-constructor'; readonly node: ast.Class }
  | { readonly type: 'fields'; readonly node: ast.Class }
  | { readonly type: 'static'; readonly node: ast.Class };

export class FunctionInfo {
  /** Holds the parameters, `this` and the like. */
  readonly scope: Scope;
  /** The same as `scope`, unless parameter expressions must not see the body's variables. */
  body: Scope;
  /** The function that gives `this` and `super` their meaning here: itself, unless it is an arrow. */
  readonly receiver: FunctionInfo;
  /** A named function expression's own name. */
  self: Variable | undefined;
  /** The object whose prototype `super.x` reads. */
  home: Variable | undefined;
  /** For a constructor: holds the function that gives an instance its fields and private methods. */
  fields: Variable | undefined;
  /** A `super(...)` that cannot run twice, as it is a statement of the constructor's own body. */
  plainSuperCall: ast.Node | undefined;
  /** What the function is known to store on `this`. */
  readonly instanceKeys = new Set<string>();

  /** For the top level: the variables that the module system fills, such as `require`. */
  readonly given: Variable[] = [];
  /** For a sloppy `eval`: its `var`s and functions, which it declares in the code around it. */
  readonly sharedNames: string[] = [];
  isAsync = false;
  isGenerator = false;

  constructor(
    readonly kind: FunctionKind,
    readonly source: FunctionSource,
    outer: Scope | undefined,
  ) {
    this.scope = this.body = new Scope(outer, this, true);
    this.receiver = kind === FunctionKind.Arrow && outer ? outer.owner.receiver : this;
    if (kind === FunctionKind.Arrow || kind === FunctionKind.Script) return;
    const place = { start: source.node.start, end: source.node.start };
    this.scope.declare(THIS, 'let', place);
    this.scope.declareOnDemand(ARGUMENTS, 'let', place);
    this.scope.declareOnDemand(NEW_TARGET, 'const', place);
    if (kind !== FunctionKind.DerivedConstructor) return;
    this.scope.declareOnDemand(CALLEE, 'const', place);
    this.scope.declareOnDemand(SUPER_CALLED, 'var', place);
  }
}

export interface ClassInfo {
  readonly scope: Scope;
  /** The class's own name, as its body sees it. */
  readonly binding: Variable | undefined;
  readonly home: Variable;
  readonly staticHome: Variable;
  readonly construct: FunctionInfo;
  readonly instanceInitialiser: FunctionInfo | undefined;
  readonly staticInitialiser: FunctionInfo | undefined;
  /** What is evaluated with the class for an initialiser to use later: computed field keys, private methods. */
  readonly saved: ReadonlyMap<ast.Node, Variable>;
}

/** A node's annotation, which scope analysis must have recorded. */
export class NodeTable<T> extends Map<ast.Node, T> {
  of(node: ast.Node): T {
    const value = this.get(node);
    if (value === undefined) throw new Error(`The ${node.type} at ${node.start} was not analysed.`);
    return value;
  }
}

export class Analysis {
  readonly scopes = new NodeTable<Scope>();
  /** For `for (let x of subject)`: the scope of the subject, where `x` is never initialised. */
  readonly subjectScopes = new NodeTable<Scope>();
  readonly functions = new NodeTable<FunctionInfo>();
  readonly classes = new NodeTable<ClassInfo>();
  /** For a function declared in a block of sloppy code: the `var` of the same name that it also sets. */
  readonly promoted = new NodeTable<Variable>();
  /** Whether any scope may have an `object`. Few do, so this spares looking for them. */
  hasObjectScopes = false;
}
