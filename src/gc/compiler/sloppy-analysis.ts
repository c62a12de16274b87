import type * as ast from 'acorn';
import { isBarredOutside, sharesVars } from './dynamic-analysis';
import { FunctionKind } from './function-kind';
import { ARGUMENTS, type Analysis, type FunctionInfo, type Scope } from './scopes';

export function hasUseStrict(body: readonly (ast.Statement | ast.ModuleDeclaration)[]): boolean {
  return body.some((node) => node.type === 'ExpressionStatement' && node.directive === 'use strict');
}

/** The two things that sloppy mode changes about variables: functions escape their blocks, and `arguments` is live. */
export class SloppyAnalysis {
  private readonly blockFunctions: { node: ast.FunctionDeclaration; scope: Scope }[] = [];
  private readonly writes: { node: ast.Identifier; scope: Scope }[] = [];
  private readonly escapes: Scope[] = [];
  /** Member expressions that are stored into, deleted or called. */
  private readonly written = new Set<ast.Node>();
  /** Mentions of `arguments` that can only read it. */
  private readonly readOnly = new Set<ast.Node | undefined>();

  /** To be shown each node of sloppy code, before its children. */
  see(node: ast.AnyNode, scope: Scope): void {
    switch (node.type) {
      case 'Identifier':
        if (node.name === ARGUMENTS && !this.readOnly.has(node)) this.noteEscape(scope);
        return;
      case 'AssignmentExpression':
        return this.noteWrite(node.left, scope);
      case 'ForInStatement':
      case 'ForOfStatement':
        return this.noteWrite(node.left, scope);
      case 'UnaryExpression':
        if (node.operator === 'delete') this.written.add(unchained(node.argument));
        return;
      case 'TaggedTemplateExpression':
        return void this.written.add(node.tag);
      case 'UpdateExpression':
        return this.noteWrite(node.argument, scope);
      case 'MemberExpression':
        if (isArguments(node.object) && !this.written.has(node)) this.readOnly.add(node.object);
        return;
      case 'CallExpression':
        // `arguments[0]()` hands `arguments` over as `this`.
        this.written.add(unchained(node.callee));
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

  /** Code in this scope may do anything with `arguments`. */
  noteEscape(scope: Scope): void {
    this.escapes.push(scope);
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
        if (!variable || variable === all) return;
        variable.mapping = { all, position, mayChange };
        if (mayChange) all.firstCapture = Math.min(all.firstCapture, variable.firstCapture);
      });
    }
    for (const { node, scope } of this.writes) scope.lookup(node.name)?.mapping?.all.use(scope, node);
  }

  private noteWrite(target: ast.AnyNode, scope: Scope): void {
    const parts: (ast.AnyNode | null)[] = [target];
    for (const part of parts) {
      if (part?.type === 'Identifier') this.writes.push({ node: part, scope });
      else if (part?.type === 'MemberExpression') this.written.add(part);
      else if (part?.type === 'AssignmentPattern') parts.push(part.left);
      else if (part?.type === 'Property') parts.push(part.value);
      else if (part?.type === 'RestElement') parts.push(part.argument);
      else if (part?.type === 'ArrayPattern') for (const element of part.elements) parts.push(element);
      else if (part?.type === 'ObjectPattern') for (const property of part.properties) parts.push(property);
    }
  }
}

function unchained(node: ast.AnyNode): ast.AnyNode {
  return node.type === 'ChainExpression' ? node.expression : node;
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

/** Only where a `var` of that name could stand. */
function mayPromote(name: string, block: Scope): boolean {
  for (let scope = block.parent; scope?.owner === block.owner; scope = scope.parent) {
    const rival = scope.variables.get(name);
    if (rival && (rival.kind === 'parameter' || (rival.isLexical && !rival.isCatchParameter))) return false;
  }
  return !sharesVars(block.varScope) || !isBarredOutside(name, block.varScope);
}
