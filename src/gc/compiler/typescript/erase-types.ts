import type * as ast from 'acorn';
import { CompileError } from '../bytecode';
import { parse } from '../parse';
import { isNode } from '../scope-analysis';
import type { Span } from '../spans';
import { typeScriptParser } from './parser';
import { childrenOf, isTypeWrapper, TYPE_KEYS, type Modifiers } from './syntax';

/** For what is typed into a debugger: the text with spaces for its types, or as it is if it does not parse. */
export function eraseTypes(text: string): string {
  if (!/[:<!]|\b(?:as|satisfies)\b/.test(text)) return text;
  const isObject = /^\s*\{[^]*\}\s*$/.test(text);
  return (isObject ? erased(`(${text})`)?.slice(1, -1) : undefined) ?? erased(text) ?? text;
}

function erased(text: string): string | undefined {
  try {
    const units = text.split('');
    const nodes: ast.AnyNode[] = [
      parse(text, { checkPrivateFields: false }, typeScriptParser(false)).program,
    ];
    for (const node of nodes) {
      for (const { start, end } of typesOf(node, text)) units.fill(' ', start, end);
      for (const child of childrenOf(node)) nodes.push(child);
    }
    return units.join('');
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

function typesOf(node: ast.Node & Modifiers, text: string): Span[] {
  const { type, start, end, typeAnnotation } = node;
  if (type === 'TSNonNullExpression') return [{ start: end - 1, end }];
  if (typeAnnotation && type === 'TSTypeAssertion')
    return [{ start, end: text.indexOf('>', typeAnnotation.end) + 1 }];
  if (typeAnnotation && isTypeWrapper(node)) {
    const keyword = type === 'TSAsExpression' ? 'as' : 'satisfies';
    return [{ start: text.lastIndexOf(keyword, typeAnnotation.start - keyword.length), end }];
  }
  const types: Span[] = Object.entries(node).flatMap(([key, value]) =>
    TYPE_KEYS.has(key) && isNode(value) ? [value] : [],
  );
  const isOptional = type === 'Identifier' && Reflect.get(node, 'optional') === true;
  return isOptional ? [{ start: text.indexOf('?', start), end }] : types;
}
