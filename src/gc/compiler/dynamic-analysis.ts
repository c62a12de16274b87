import type * as ast from 'acorn';
import { CompileError } from './bytecode';
import { ARGUMENTS, NEW_TARGET, THIS, type Scope, type Variable } from './scopes';
import type { Span } from './spans';

// What `with` and `eval` do to scopes: a name may be a property of an object, or be used by code that is compiled
// later.

export const WITH_OBJECT = '%with';
const EVAL_VARIABLES = '%variables';
/** Every function has its own, so a direct `eval` can name only the innermost. */
const PER_FUNCTION = [THIS, ARGUMENTS, NEW_TARGET];

export function isDirectEval(node: ast.AnyNode): boolean {
  return (
    node.type === 'CallExpression' &&
    !node.optional &&
    node.callee.type === 'Identifier' &&
    node.callee.name === 'eval'
  );
}

/** Whether this is the top of a sloppy `eval`, whose `var`s and functions belong to the code around it. */
export function sharesVars(scope: Scope): boolean {
  return scope.owner.source.type === 'eval' && scope === scope.owner.scope && !scope.isStrict;
}

/** Where a `var` written in this scope ends up. Undefined for the global object. */
export function varTarget(scope: Scope): Scope | undefined {
  let target: Scope | undefined = scope.varScope;
  while (target && sharesVars(target)) target = target.parent?.varScope;
  return target;
}

/** The variable that a sloppy `eval` shares with the code around it by declaring this name, if there is one. */
export function sharedVariable(target: Scope | undefined, name: string): Variable | undefined {
  const variable = target?.variables.get(name);
  return variable === target?.owner.self ? undefined : variable;
}

/** Whether the code around a sloppy `eval` has a declaration that a `var` of this name may not cross. */
export function isBarredOutside(name: string, top: Scope): boolean {
  const target = varTarget(top);
  for (let scope = top.parent; scope && scope !== target; scope = scope.parent) {
    if (scope.variables.get(name)?.isCatchParameter === false) return true;
  }
  const rival = sharedVariable(target, name);
  if (!target || !rival) return false;
  const isInParameters = target === target.owner.scope && target !== target.owner.body;
  return isInParameters || (rival.isLexical && name !== ARGUMENTS);
}

/** Takes the `var`s and functions out of a sloppy `eval`'s scope, so that their names resolve further out. */
export function shareVars(top: Scope): void {
  for (const variable of top.variables.values()) {
    const { name } = variable;
    if (variable.isLexical) continue;
    if (isBarredOutside(name, top))
      throw syntaxError(`Identifier '${name}' has already been declared`, variable.span);
    top.variables.delete(name);
    top.owner.sharedNames.push(name);
  }
}

/** Gives the `var`s that a sloppy direct `eval` may declare an object to live in, made when the first one is. */
export function expectVars(scope: Scope, at: Span): void {
  const target = scope.isStrict ? undefined : varTarget(scope);
  if (target) target.object ??= target.declare(EVAL_VARIABLES, 'var', at);
}

/** As in V8, all that a direct `eval` could name is captured. `exposed` has the scopes that are done already. */
export function exposeToEval(from: Scope, exposed: Set<Scope>): void {
  for (const name of PER_FUNCTION) from.lookup(name)?.expose();
  for (let scope: Scope | undefined = from; scope && !exposed.has(scope); scope = scope.parent) {
    exposed.add(scope);
    for (const variable of scope.variables.values()) {
      if (!PER_FUNCTION.includes(variable.name)) variable.expose();
    }
  }
}

/** The parser is not told where a direct `eval` stands, so it lets through what only some places allow. */
export function checkEvalCode(node: ast.AnyNode, scope: Scope): void {
  const { owner } = scope;
  const isTop = owner.source.type === 'eval';
  if (node.type === 'ReturnStatement' && isTop) throw syntaxError('Illegal return statement', node);
  if (node.type === 'Super' && !owner.receiver.home)
    throw syntaxError("'super' keyword unexpected here", node);
  if (node.type === 'VariableDeclaration' && node.kind === 'using' && isTop && scope === owner.scope)
    throw syntaxError('Using declarations cannot appear at the top level of an eval', node);
  const isInitialiser = owner.receiver.source.type === 'fields' || owner.receiver.source.type === 'static';
  if (node.type === 'Identifier' && node.name === ARGUMENTS && isInitialiser)
    throw syntaxError(
      "'arguments' is not allowed in class field initializer or static initialization block",
      node,
    );
}

function syntaxError(message: string, span: Span): CompileError {
  return new CompileError('syntax-error', message, span);
}
