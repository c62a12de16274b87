import type * as ast from 'acorn';
import { analyseClass } from './class-analysis';
import {
  checkEvalCode,
  expectVars,
  exposeToEval,
  isDirectEval,
  shareVars,
  WITH_OBJECT,
} from './dynamic-analysis';
import { FunctionKind } from './function-kind';
import {
  Analysis,
  ARGUMENTS,
  CALLEE,
  FunctionInfo,
  HOME,
  NEW_TARGET,
  SUPER_CALLED,
  Scope,
  THIS,
  type VariableKind,
} from './scopes';
import { hasUseStrict, SloppyAnalysis } from './sloppy-analysis';
import type { Span } from './spans';

/** What a file's format puts around its code. */
export interface TopLevel {
  readonly isStrict: boolean;
  readonly imports: Iterable<ast.Identifier>;
  /** Variables that are there if the file wants them, such as `require`. */
  readonly given: readonly string[];
}

const BARE: TopLevel = { isStrict: true, imports: [], given: [] };

/**
 * Finds every scope and variable, and which variables an inner function captures.
 *
 * The walk uses a worklist, as a flat chain such as `a.b().c()...` is a tree as deep as it is long. Names are
 * resolved after the walk, when every hoisted declaration is known.
 */
export class ScopeAnalyser {
  readonly analysis = new Analysis();
  private readonly found: { node: ast.AnyNode; scope: Scope }[] = [];
  private readonly references: { name: string; scope: Scope; at: Span }[] = [];
  private readonly namedExpressions: { info: FunctionInfo; id: ast.Identifier }[] = [];
  private readonly directEvals: Scope[] = [];
  private isInDirectEval = false;
  private readonly sloppy = new SloppyAnalysis();

  constructor(readonly text: string) {}

  analyseScript(node: ast.Program, outer?: Scope, { isStrict, imports, given } = BARE): FunctionInfo {
    const info = new FunctionInfo(FunctionKind.Script, { type: 'script', node }, outer);
    const { scope } = info;
    scope.isStrict = isStrict || hasUseStrict(node.body);
    for (const id of imports) scope.declare(id.name, 'const', id);
    this.visitAll(node.body, scope);
    this.walk();
    for (const name of given) {
      const own = scope.variables.get(name);
      // In CommonJS these names are parameters, so a `var` of the same name keeps the given value.
      if (own && (isStrict || own.kind !== 'var')) continue;
      info.given.push(own ?? scope.declareOnDemand(name, 'var', { start: 0, end: 0 }));
    }
    this.resolve();
    return info;
  }

  analyseHosted(node: ast.FunctionDeclaration): FunctionInfo {
    const info = this.enterFunction(node, FunctionKind.Method, undefined);
    this.walk();
    this.resolve();
    return info;
  }

  /** For the `Function` constructor. */
  analyseGenerated(node: ast.FunctionDeclaration): FunctionInfo {
    const info = this.enterFunction(node, FunctionKind.Plain, undefined, false);
    this.walk();
    this.resolve();
    return info;
  }

  /** `outer` is where a direct `eval` stands. */
  analyseEval(node: ast.Program, outer: Scope | undefined): FunctionInfo {
    const info = new FunctionInfo(FunctionKind.Arrow, { type: 'eval', node }, outer);
    const { scope } = info;
    scope.isStrict = outer?.isStrict === true || hasUseStrict(node.body);
    if (outer) this.isInDirectEval = this.analysis.hasObjectScopes = true;
    else scope.declareOnDemand(THIS, 'const', node);
    this.visitAll(node.body, scope);
    this.walk();
    if (!scope.isStrict) shareVars(scope);
    this.resolve();
    return info;
  }

  private walk(): void {
    const worklist = this.found.splice(0).reverse();
    for (let item = worklist.pop(); item; item = worklist.pop()) {
      this.enter(item.node, item.scope);
      for (let child = this.found.pop(); child; child = this.found.pop()) worklist.push(child);
    }
    this.sloppy.promoteBlockFunctions(this.analysis);
  }

  private resolve(): void {
    for (const { info, id } of this.namedExpressions) {
      if (!info.scope.variables.has(id.name)) info.self = info.scope.declareOnDemand(id.name, 'const', id);
    }
    for (const { name, scope, at } of this.references) {
      scope.lookup(name)?.use(scope, at);
      if (this.analysis.hasObjectScopes)
        for (const object of scope.objectsBefore(name)) object.use(scope, at);
    }
    for (const { scope, body } of this.analysis.functions.values()) {
      // A `var arguments` starts as the object that it hides.
      if (body !== scope && body.variables.get(ARGUMENTS)?.kind === 'var')
        scope.variables.get(ARGUMENTS)?.use(body, scope.owner.source.node);
    }
    const exposed = new Set<Scope>();
    for (const scope of this.directEvals) exposeToEval(scope, exposed);
    this.sloppy.mapArguments(this.analysis.functions.values());
  }

  visit(node: ast.AnyNode | null | undefined, scope: Scope): void {
    if (node) this.found.push({ node, scope });
  }

  private visitAll(nodes: readonly (ast.AnyNode | null | undefined)[], scope: Scope): void {
    for (const node of nodes) this.visit(node, scope);
  }

  visitKey(member: { key: ast.AnyNode; computed: boolean }, scope: Scope): void {
    if (member.computed || member.key.type !== 'Identifier') this.visit(member.key, scope);
  }

  refer(name: string, scope: Scope, at: Span): void {
    this.references.push({ name, scope, at });
  }

  open(node: ast.Node, parent: Scope, holdsVars = false): Scope {
    const scope = new Scope(parent, parent.owner, holdsVars);
    this.analysis.scopes.set(node, scope);
    return scope;
  }

  private enter(node: ast.AnyNode, scope: Scope): void {
    if (!scope.isStrict) this.sloppy.see(node, scope);
    if (this.isInDirectEval) checkEvalCode(node, scope);
    if (awaits(node)) scope.owner.isAsync = true;
    switch (node.type) {
      case 'WithStatement':
        return this.enterWith(node, scope);
      case 'Literal':
      case 'BreakStatement':
      case 'ContinueStatement':
        return;
      case 'Identifier':
        return this.refer(node.name, scope, node);
      case 'PrivateIdentifier':
        return this.refer(`#${node.name}`, scope, node);
      case 'ThisExpression':
        return this.refer(THIS, scope, node);
      case 'MetaProperty':
        if (node.meta.name === 'new') this.refer(NEW_TARGET, scope, node);
        return;
      case 'MemberExpression':
        if (node.object.type === 'Super') {
          scope.owner.receiver.home?.use(scope, node);
          this.refer(THIS, scope, node);
        }
        this.visit(node.object, scope);
        return this.visitKey({ key: node.property, computed: node.computed }, scope);
      case 'CallExpression':
        if (node.callee.type === 'Super') this.enterSuperCall(node, scope);
        if (isDirectEval(node)) this.enterDirectEval(node, scope);
        this.visit(node.callee, scope);
        return this.visitAll(node.arguments, scope);
      case 'AssignmentExpression':
        noteInstanceKey(node.left, scope);
        return this.visitAll([node.left, node.right], scope);
      case 'Property':
        this.visitKey(node, scope);
        return this.visit(node.value, scope);
      case 'ObjectExpression':
        return this.enterObject(node, scope);
      case 'LabeledStatement':
        return this.visit(node.body, scope);
      case 'BlockStatement':
        return this.visitAll(node.body, this.open(node, scope));
      case 'StaticBlock':
        return this.visitAll(node.body, this.open(node, scope, true));
      case 'SwitchStatement':
        this.visit(node.discriminant, scope);
        return this.visitAll(node.cases, this.open(node, scope));
      case 'ForStatement':
        return this.visitAll([node.init, node.test, node.update, node.body], this.open(node, scope));
      case 'ForInStatement':
      case 'ForOfStatement':
        return this.enterForEach(node, scope);
      case 'CatchClause': {
        const inner = this.open(node, scope);
        if (node.param) this.declarePattern(node.param, 'let', inner);
        for (const variable of inner.variables.values())
          variable.isCatchParameter = node.param?.type === 'Identifier';
        return this.visit(node.body, inner);
      }
      case 'VariableDeclaration':
        return this.enterDeclaration(node, scope);
      case 'FunctionDeclaration':
        if (node.id) {
          scope.declare(node.id.name, 'let', node.id).needed = true;
          scope.hoisted.push(node);
          scope.hoistedNames.add(node.id.name);
        }
        this.enterFunction(node, FunctionKind.Plain, scope);
        return;
      case 'FunctionExpression': {
        const info = this.enterFunction(node, FunctionKind.Plain, scope);
        if (node.id) this.namedExpressions.push({ info, id: node.id });
        return;
      }
      case 'ArrowFunctionExpression':
        this.enterFunction(node, FunctionKind.Arrow, scope);
        return;
      case 'ClassDeclaration':
        if (node.id) scope.declare(node.id.name, 'let', node.id);
        return analyseClass(this, node, scope);
      case 'ClassExpression':
        return analyseClass(this, node, scope);
      default:
        for (const child of Object.values(node)) {
          if (Array.isArray(child)) this.visitAll(child, scope);
          else if (isNode(child)) this.visit(child, scope);
        }
    }
  }

  private enterWith(node: ast.WithStatement, outer: Scope): void {
    const scope = this.open(node, outer);
    scope.object = scope.declare(WITH_OBJECT, 'const', node.object);
    this.analysis.hasObjectScopes = true;
    this.visit(node.object, outer);
    this.visit(node.body, scope);
  }

  private enterDirectEval(node: ast.CallExpression, scope: Scope): void {
    expectVars(scope, node);
    this.analysis.hasObjectScopes ||= !scope.isStrict;
    this.directEvals.push(scope);
    this.sloppy.noteEscape(scope);
  }

  private enterDeclaration(node: ast.VariableDeclaration, scope: Scope): void {
    const kind = node.kind === 'var' || node.kind === 'let' ? node.kind : 'const';
    for (const { id, init } of node.declarations) {
      this.declarePattern(id, kind, scope);
      this.visit(init, scope);
    }
  }

  /** Returns whether the pattern holds an expression: a default or a computed key. */
  private declarePattern(pattern: ast.Pattern, kind: VariableKind, scope: Scope): boolean {
    let hasExpression = false;
    const parts: (ast.Pattern | ast.AssignmentProperty | null)[] = [pattern];
    for (let part = parts.pop(); part !== undefined; part = parts.pop()) {
      switch (part?.type) {
        case 'Identifier':
          (kind === 'var' ? scope.varScope : scope).declare(part.name, kind, part);
          // A `var`'s initialiser is an ordinary assignment, which may store into a `with` object or a `catch`
          // parameter.
          if (kind === 'var' && !scope.isStrict) this.visit(part, scope);
          break;
        case 'AssignmentPattern':
          hasExpression = true;
          this.visit(part.right, scope);
          parts.push(part.left);
          break;
        case 'Property':
          hasExpression ||= part.computed;
          this.visitKey(part, scope);
          parts.push(part.value);
          break;
        case 'RestElement':
          parts.push(part.argument);
          break;
        case 'ArrayPattern':
          for (const element of part.elements.toReversed()) parts.push(element);
          break;
        case 'ObjectPattern':
          for (const property of part.properties.toReversed()) parts.push(property);
      }
    }
    return hasExpression;
  }

  private enterForEach(node: ast.ForInStatement | ast.ForOfStatement, scope: Scope): void {
    const inner = this.open(node, scope);
    if (node.left.type === 'VariableDeclaration') this.enterDeclaration(node.left, inner);
    else this.visit(node.left, inner);
    const subject = new Scope(scope, scope.owner, false);
    for (const { name, kind, span } of inner.variables.values()) subject.declareOnDemand(name, kind, span);
    this.analysis.subjectScopes.set(node, subject);
    this.visit(node.right, subject);
    this.visit(node.body, inner);
  }

  enterFunction(
    node: ast.Function,
    kind: FunctionKind,
    outer: Scope | undefined,
    isStrict = outer?.isStrict ?? true,
  ): FunctionInfo {
    const isCoroutine = kind === FunctionKind.Plain && (node.async || node.generator);
    const info = new FunctionInfo(isCoroutine ? FunctionKind.Method : kind, { type: 'written', node }, outer);
    info.isAsync = node.async;
    info.isGenerator = node.generator;
    info.scope.isStrict = isStrict || (node.body.type === 'BlockStatement' && hasUseStrict(node.body.body));
    this.analysis.functions.set(node, info);
    const withExpressions = node.params.map((param) => this.declarePattern(param, 'parameter', info.scope));
    if (withExpressions.includes(true)) info.body = new Scope(info.scope, info, true);
    if (node.body.type !== 'BlockStatement') {
      this.visit(node.body, info.body);
      return info;
    }
    this.visitAll(node.body.body, info.body);
    if (kind === FunctionKind.DerivedConstructor) info.plainSuperCall = firstSuperCall(node.body);
    return info;
  }

  private enterSuperCall(node: ast.CallExpression, scope: Scope): void {
    const { receiver } = scope.owner;
    for (const name of [CALLEE, NEW_TARGET, THIS]) this.refer(name, scope, node);
    if (node !== receiver.plainSuperCall) this.refer(SUPER_CALLED, scope, node);
    receiver.fields?.use(scope, node);
  }

  private enterObject(node: ast.ObjectExpression, outer: Scope): void {
    if (!node.properties.some(isMethod)) return this.visitAll(node.properties, outer);
    const scope = this.open(node, outer);
    const home = scope.declareOnDemand(HOME, 'const', node);
    for (const property of node.properties) {
      if (isMethod(property)) {
        this.visitKey(property, scope);
        this.enterFunction(property.value, FunctionKind.Method, scope).home = home;
      } else {
        this.visit(property, scope);
      }
    }
  }
}

export function awaits(node: ast.AnyNode): boolean {
  if (node.type === 'VariableDeclaration') return node.kind === 'await using';
  return node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
}

export function isNode(value: unknown): value is ast.AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value;
}

export function isMethod(
  property: ast.Property | ast.SpreadElement,
): property is ast.Property & { value: ast.FunctionExpression } {
  return property.type === 'Property' && (property.method || property.kind !== 'init');
}

function firstSuperCall(body: ast.BlockStatement): ast.Node | undefined {
  for (const statement of body.body) {
    if (statement.type !== 'ExpressionStatement') continue;
    const { expression } = statement;
    if (expression.type === 'CallExpression' && expression.callee.type === 'Super') return expression;
  }
  return undefined;
}

function noteInstanceKey(target: ast.Pattern, scope: Scope): void {
  if (target.type !== 'MemberExpression' || target.object.type !== 'ThisExpression') return;
  if (!target.computed && target.property.type === 'Identifier') {
    scope.owner.receiver.instanceKeys.add(target.property.name);
  }
}
