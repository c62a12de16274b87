// What the two kinds of decorators have in common.
import type * as ast from 'acorn';
import { CompileError } from '../bytecode';
import type { Span } from '../spans';
import type { NameScope } from './names';
import { at } from './nodes';
import type { ClassField, ClassMethod, Modifiers } from './syntax';

export function refuseDecorators({ start, end }: Span, where: string): CompileError {
  return new CompileError('unsupported', `Decorators are not supported ${where}.`, { start, end });
}

/** Takes them off the node, which then starts after them. */
export function takeDecorators(node: ast.Node & Modifiers, text: string): ast.Expression[] {
  const { decorators = [] } = node;
  node.decorators = undefined;
  const last = decorators.at(-1);
  if (last && last.end > node.start) node.start = afterSpace(text, last.end);
  return decorators.map(({ expression }) => expression);
}

export function afterSpace(text: string, from: number): number {
  const gap = /\s+|\/\/.*|\/\*[^]*?\*\//y;
  let end = (gap.lastIndex = from);
  while (gap.test(text)) end = gap.lastIndex;
  return end;
}

/** Gives expressions for a member's key. A computed one is saved when the class evaluates it. */
export function savedKey(member: ClassField | ClassMethod, scope: NameScope): () => ast.Expression {
  const { key } = member;
  const make = at(key);
  if (key.type === 'PrivateIdentifier') return () => make.literal(`#${key.name}`);
  if (key.type === 'Literal') return () => make.literal(String(key.value));
  if (!member.computed && key.type === 'Identifier') return () => make.literal(key.name);
  const name = scope.temporary();
  member.key = make.assign(make.id(name), key);
  return () => make.id(name);
}
