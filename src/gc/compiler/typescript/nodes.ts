import type * as ast from 'acorn';
import type { Span } from '../spans';
import type { EntityName } from './syntax';

/** The self-hosted functions that lowered code calls. Each reaches it as a top-level variable, `%name`. */
export const SUPPORT = [
  'require',
  'defaultImport',
  'decorateMember',
  'decorateClass',
  'decorateParameter',
  'designMetadata',
  'designType',
  'applyDecorators',
  'initialValue',
  'runInitializers',
] as const;

/** Makes nodes that stand for one place in the file, which is where a finding or a stop in them shows. */
export class Nodes {
  private readonly span: Span;

  constructor({ start, end }: Span) {
    this.span = { start, end };
  }

  id(name: string): ast.Identifier {
    return { type: 'Identifier', name, ...this.span };
  }

  literal(value: string | number | boolean | null): ast.Literal {
    return { type: 'Literal', value, ...this.span };
  }

  get undefined(): ast.Expression {
    return this.unary('void', this.literal(0));
  }

  get this(): ast.ThisExpression {
    return { type: 'ThisExpression', ...this.span };
  }

  /** A string is a name after a dot. */
  member(object: ast.Expression, key: string | ast.Expression | ast.PrivateIdentifier): ast.MemberExpression {
    const property = typeof key === 'string' ? this.id(key) : key;
    const computed = typeof key !== 'string' && key.type !== 'PrivateIdentifier';
    return { type: 'MemberExpression', object, property, computed, optional: false, ...this.span };
  }

  /** `A.B.C` as an expression. */
  path([first, ...rest]: readonly string[]): ast.Expression {
    return rest.reduce<ast.Expression>((object, name) => this.member(object, name), this.id(first));
  }

  call(
    callee: ast.Expression | ast.Super,
    ...list: (ast.Expression | ast.SpreadElement)[]
  ): ast.CallExpression {
    return { type: 'CallExpression', callee, arguments: list, optional: false, ...this.span };
  }

  support(name: (typeof SUPPORT)[number], ...list: ast.Expression[]): ast.CallExpression {
    return this.call(this.id(`%${name}`), ...list);
  }

  assign(left: ast.Pattern, right: ast.Expression, operator: ast.AssignmentOperator = '='): ast.Expression {
    return { type: 'AssignmentExpression', operator, left, right, ...this.span };
  }

  unary(operator: ast.UnaryOperator, argument: ast.Expression): ast.Expression {
    return { type: 'UnaryExpression', operator, prefix: true, argument, ...this.span };
  }

  binary(
    left: ast.BinaryExpression['left'],
    operator: ast.BinaryOperator,
    right: ast.Expression,
  ): ast.Expression {
    return { type: 'BinaryExpression', operator, left, right, ...this.span };
  }

  or(left: ast.Expression, right: ast.Expression): ast.Expression {
    return { type: 'LogicalExpression', operator: '||', left, right, ...this.span };
  }

  /** `typeof name === 'undefined' ? otherwise : value` */
  ifDefined(
    name: string | ast.Identifier,
    value: ast.Expression,
    otherwise = this.undefined,
  ): ast.Expression {
    const id = typeof name === 'string' ? this.id(name) : name;
    const test = this.binary(this.unary('typeof', id), '===', this.literal('undefined'));
    return { type: 'ConditionalExpression', test, consequent: otherwise, alternate: value, ...this.span };
  }

  sequence(...expressions: ast.Expression[]): ast.Expression {
    return { type: 'SequenceExpression', expressions, ...this.span };
  }

  array(elements: ast.Expression[]): ast.Expression {
    return { type: 'ArrayExpression', elements, ...this.span };
  }

  object(properties: ast.Property[] = []): ast.Expression {
    return { type: 'ObjectExpression', properties, ...this.span };
  }

  property(name: string, value: ast.Expression): ast.Property {
    const flags = { method: false, shorthand: false, computed: name === '__proto__' };
    return { type: 'Property', kind: 'init', key: this.literal(name), value, ...flags, ...this.span };
  }

  function(params: ast.Pattern[], body: ast.Statement[]): ast.FunctionExpression {
    const flags = { generator: false, async: false, expression: false };
    return { type: 'FunctionExpression', params, body: this.block(body), ...flags, ...this.span };
  }

  arrow(params: ast.Pattern[], body: ast.Expression | ast.BlockStatement): ast.Expression {
    const flags = { generator: false, async: false, expression: body.type !== 'BlockStatement' };
    return { type: 'ArrowFunctionExpression', params, body, ...flags, ...this.span };
  }

  field(key: ast.Identifier): ast.PropertyDefinition {
    return { type: 'PropertyDefinition', key, value: null, computed: false, static: false, ...this.span };
  }

  method(
    kind: ast.MethodDefinition['kind'],
    key: ast.MethodDefinition['key'],
    value: ast.FunctionExpression,
  ): ast.MethodDefinition {
    return { type: 'MethodDefinition', kind, key, value, computed: false, static: false, ...this.span };
  }

  block(body: ast.Statement[]): ast.BlockStatement {
    return { type: 'BlockStatement', body, ...this.span };
  }

  staticBlock(body: ast.Statement[]): ast.StaticBlock {
    return { type: 'StaticBlock', body, ...this.span };
  }

  statement(expression: ast.Expression): ast.Statement {
    return { type: 'ExpressionStatement', expression, ...this.span };
  }

  return(argument: ast.Expression): ast.Statement {
    return { type: 'ReturnStatement', argument, ...this.span };
  }

  empty(): ast.Statement {
    return { type: 'EmptyStatement', ...this.span };
  }

  /** The declarator starts at the name, as a written one does, so an anonymous class is named after it. */
  declare(kind: 'var' | 'let' | 'const', id: ast.Identifier, init?: ast.Expression): ast.VariableDeclaration {
    const declarator: ast.VariableDeclarator = {
      type: 'VariableDeclarator',
      id,
      init,
      start: id.start,
      end: this.span.end,
    };
    return { type: 'VariableDeclaration', kind, declarations: [declarator], ...this.span };
  }

  export(local: string, exported = local): ast.ExportNamedDeclaration {
    const specifier: ast.ExportSpecifier = {
      type: 'ExportSpecifier',
      local: this.id(local),
      exported: this.id(exported),
      ...this.span,
    };
    return { type: 'ExportNamedDeclaration', specifiers: [specifier], attributes: [], ...this.span };
  }
}

export function at(span: Span): Nodes {
  return new Nodes(span);
}

/** Turns a node into another where it stands. */
export function become(node: ast.Node, other: ast.Node): void {
  Object.assign(node, other);
}

export function namesOf(entity: EntityName): string[] {
  const names: string[] = [];
  let rest = entity;
  for (; rest.type !== 'Identifier'; rest = rest.left) names.push(rest.right.name);
  return [rest.name, ...names.reverse()];
}
