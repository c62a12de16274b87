import type * as ast from 'acorn';
import { at, become } from './nodes';
import { afterDirectives, childrenOf, type ClassMethod } from './syntax';

const INITIALISE = '%initialise';

/** Has the statements run as soon as the instance exists. A class with no constructor is given one. */
export function addToConstructor(
  node: ast.Class,
  constructor: ClassMethod | undefined,
  statements: ast.Statement[],
): void {
  if (statements.length === 0) return;
  const block = (constructor ?? addConstructor(node)).value.body;
  const { body } = block;
  const call = body.findIndex(
    (statement) => statement.type === 'ExpressionStatement' && isSuperCall(statement.expression),
  );
  const place = node.superClass && call >= 0 ? call + 1 : afterDirectives(body);
  const added = node.superClass && call < 0 ? [afterEverySuperCall(block, statements)] : statements;
  block.body = [...body.slice(0, place), ...added, ...body.slice(place)];
}

function addConstructor(node: ast.Class): ClassMethod {
  const make = at({ start: node.start, end: node.body.start + 1 });
  const { start, end } = make.this;
  const all: ast.SpreadElement = { type: 'SpreadElement', argument: make.id('arguments'), start, end };
  const body = node.superClass ? [make.statement(make.call({ type: 'Super', start, end }, all))] : [];
  const value = make.function([], body);
  value.body.start = node.body.start;
  const constructor = make.method('constructor', make.id('constructor'), value);
  node.body.body.push(constructor);
  return constructor;
}

/** Makes each nested `super(...)` call a function that runs the statements. Returns that function's declaration. */
function afterEverySuperCall(block: ast.BlockStatement, statements: ast.Statement[]): ast.Statement {
  const nodes = childrenOf(block);
  for (const node of nodes) {
    if (/^(?:Function|Class)/.test(node.type)) continue;
    for (const child of childrenOf(node)) nodes.push(child);
    if (!isSuperCall(node)) continue;
    const make = at(node);
    const call = make.call(node.callee, ...node.arguments);
    Object.assign(node, { callee: undefined, arguments: undefined });
    become(node, make.sequence(call, make.call(make.id(INITIALISE)), make.this));
  }
  const make = at({ start: block.start, end: block.start + 1 });
  return make.declare('const', make.id(INITIALISE), make.arrow([], make.block(statements)));
}

function isSuperCall(node: ast.AnyNode): node is ast.CallExpression {
  return node.type === 'CallExpression' && node.callee.type === 'Super';
}
