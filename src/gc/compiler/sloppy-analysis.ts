import type * as ast from 'acorn';
import { FunctionKind } from './bytecode';
import { ARGUMENTS, type Analysis, type FunctionInfo, type Scope, type Variable } from './scopes';

export function hasUseStrict(body: readonly (ast.Statement | ast.ModuleDeclaration)[]): boolean {
  return body.some((node) => node.type === 'ExpressionStatement' && node.directive === 'use strict');
}

/** The two things that sloppy mode changes about variables: functions escape their blocks, and `arguments` is live. */
export class SloppyAnalysis {
  private readonly blockFunctions: { node: ast.FunctionDeclaration; scope: Scope }[] = [];
  private readonly writes: { node: ast.Identifier; scope: Scope }[] = [];
  private readonly escapes: Scope[] = [];
  private readonly written = new Set<ast.Node>();
  /** Mentions of `arguments` that can only read it. */
  private readonly readOnly = new Set<ast.Node | undefined>();

  /** To be shown each node of sloppy code, before its children. */
  see(node: ast.AnyNode, scope: Scope): void {
    switch (node.type) {
      case 'Identifier':
        if (node.name === ARGUMENTS && !this.readOnly.has(node)) this.escapes.push(scope);
        return;
      case 'AssignmentExpression':
        return this.noteWrite(node.left, scope);
      case 'UpdateExpression':
        return this.noteWrite(node.argument, scope);
      case 'MemberExpression':
        if (isArguments(node.object) && !this.written.has(node)) this.readOnly.add(node.object);
        return;
      case 'CallExpression':
        return void this.readOnly.add(copiedArgument(node));
      case 'IfStatement':
        node.consequent = inBlock(node.consequent);
        node.alternate &&= inBlock(node.alternate);
        return;
      case 'FunctionDeclaration':
        if (node.id && scope !== scope.varScope && !node.async && !node.generator) {
          this.blockFunctions.push({ node, scope });
        }
    }
  }

  /** After all declarations are known, and before names are resolved. */
  promoteBlockFunctions({ promoted }: Analysis): void {
    for (const { node, scope } of this.blockFunctions) {
      if (mayPromote(node.id.name, scope))
        promoted.set(node, scope.varScope.declare(node.id.name, 'var', node.id));
    }
  }

  /** After names are resolved. */
  mapArguments(functions: Iterable<FunctionInfo>): void {
    const changing = new Set(this.escapes.map((scope) => scope.lookup(ARGUMENTS)));
    for (const { scope, source, kind } of functions) {
      const all = scope.isStrict || kind === FunctionKind.Arrow ? undefined : scope.needed(ARGUMENTS);
      if (!all || source.type !== 'written') continue;
      const parameters = source.node.params.filter((param) => param.type === 'Identifier');
      if (parameters.length < source.node.params.length) continue;
      const mayChange = changing.has(all);
      parameters.forEach(({ name }, position) => {
        const variable = scope.variables.get(name);
        if (!variable || variable === all || isHoisted(variable)) return;
        variable.mapping = { all, position, mayChange };
        if (mayChange) all.firstCapture = Math.min(all.firstCapture, variable.firstCapture);
      });
    }
    for (const { node, scope } of this.writes) scope.lookup(node.name)?.mapping?.all.use(scope, node);
  }

  private noteWrite(target: ast.AnyNode, scope: Scope): void {
    if (target.type === 'Identifier') this.writes.push({ node: target, scope });
    else if (target.type === 'MemberExpression' && isArguments(target.object)) this.written.add(target);
  }
}

function isArguments(node: ast.AnyNode | undefined): boolean {
  return node?.type === 'Identifier' && node.name === ARGUMENTS;
}

/** The `arguments` of `f.apply(this, arguments)` or `slice.call(arguments)`. */
function copiedArgument({ callee, arguments: list }: ast.CallExpression): ast.Node | undefined {
  if (callee.type !== 'MemberExpression') return undefined;
  const isSlice = lastName(callee) === 'call' && lastName(callee.object) === 'slice';
  const copied = lastName(callee) === 'apply' ? list[1] : isSlice ? list[0] : undefined;
  return isArguments(copied) ? copied : undefined;
}

function lastName(node: ast.AnyNode): string | undefined {
  const last = node.type === 'MemberExpression' && !node.computed ? node.property : node;
  return last.type === 'Identifier' ? last.name : undefined;
}

function inBlock(node: ast.Statement): ast.Statement {
  return node.type === 'FunctionDeclaration'
    ? { type: 'BlockStatement', body: [node], start: node.start, end: node.end }
    : node;
}

function isHoisted({ name, scope }: Variable): boolean {
  return scope.hoisted.some(({ id }) => id.name === name);
}

/** Only where a `var` of that name could stand. */
function mayPromote(name: string, block: Scope): boolean {
  for (let scope = block.parent; scope?.owner === block.owner; scope = scope.parent) {
    const rival = scope.variables.get(name);
    if (rival && rival.kind !== 'var' && !(scope === block.varScope && isHoisted(rival))) return false;
  }
  return true;
}
