// The edit that makes a loop, or a timer's callback, call `gc()` once in each repeat.
import type * as ast from 'acorn';
import { CompileError } from './bytecode';
import { parseFile, parseTypeScript } from './parse';
import type { Span } from './spans';
import { childrenOf } from './typescript/syntax';

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** A heap script always has `gc`. The others may also run on a Node that has none, or be checked without its types. */
export type Language = 'heap' | 'javascript' | 'typescript';

type Repeated = ast.AnyNode & { readonly body: ast.Statement | ast.Expression };

const LOOP = /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/;
const FUNCTION = /^(?:FunctionDeclaration|FunctionExpression|ArrowFunctionExpression)$/;
const JUMP = /^(?:Break|Continue|Return|Throw)Statement$/;
/** Space and comments. */
const TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
/** The rest of a line, if that has no code. */
const LINE_END = /(?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?=[\r\n]|$)/y;

/** `span` is that of a loop or a function. Undefined if the text has none there. */
export function roundEdit(text: string, language: Language, span: Span): Insertion[] | undefined {
  const program = parsed(text, language);
  const nodes = program ? descendants(program, () => true) : [];
  const repeated = nodes.find((node): node is Repeated =>
    LOOP.test(node.type)
      ? node.start === span.start && node.end === span.end
      : FUNCTION.test(node.type) && node.start >= span.start && node.end === span.end,
  );
  if (!repeated) return undefined;
  const call = gcCall(language, nodes);
  const { body } = repeated;
  const insertions =
    body.type === 'BlockStatement'
      ? intoBlock(text, body, call)
      : LOOP.test(repeated.type)
        ? aroundStatement(text, repeated, call)
        : aroundExpression(text, repeated, call, isArgument(repeated, nodes));
  const edited = insertions.reduceRight(
    (rest, { offset, text: added }) => rest.slice(0, offset) + added + rest.slice(offset),
    text,
  );
  return parsed(edited, language) && insertions;
}

function parsed(text: string, language: Language): ast.Program | undefined {
  try {
    return (language === 'typescript' ? parseTypeScript : parseFile)(text, 'ambiguous').program;
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** Outer ones first, `root` included. */
function descendants(root: ast.AnyNode, enters: (node: ast.AnyNode) => boolean): ast.AnyNode[] {
  const nodes = [root];
  for (const node of nodes) if (enters(node)) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

function gcCall(language: Language, nodes: readonly ast.AnyNode[]): string {
  if (language === 'typescript') return '(globalThis as { gc?: () => void }).gc?.();';
  if (language === 'javascript') return 'globalThis.gc?.();';
  // Any mention of the name but a call may declare it.
  const isGc = (node: ast.AnyNode): boolean => node.type === 'Identifier' && node.name === 'gc';
  const calls = nodes.filter((node) => node.type === 'CallExpression' && isGc(node.callee));
  return nodes.filter(isGc).length > calls.length ? 'globalThis.gc();' : 'gc();';
}

function isArgument(callback: ast.AnyNode, nodes: readonly ast.AnyNode[]): boolean {
  return nodes.some((node) => node.type === 'CallExpression' && node.arguments.at(0) === callback);
}

/** If a repeat may stop short of the body's end, the call goes at its start. */
function mayJump(body: ast.AnyNode): boolean {
  return descendants(body, ({ type }) => !FUNCTION.test(type)).some(
    (node) =>
      JUMP.test(node.type) ||
      (node.type === 'MemberExpression' &&
        node.property.type === 'Identifier' &&
        node.property.name === 'exit'),
  );
}

function intoBlock(text: string, block: ast.BlockStatement, call: string): Insertion[] {
  const { body } = block;
  // A directive such as 'use strict' must stay first.
  const before = mayJump(block) ? body.findLast((statement) => 'directive' in statement) : body.at(-1);
  const offset = before?.end ?? block.start + 1;
  const lineEnd = endOfMatch(LINE_END, text, offset);
  const isOpen = before !== undefined && !isClosed(text, before);
  if (lineEnd === undefined) return [{ offset, text: `${isOpen ? ';' : ''} ${call}` }];
  const indent = indentAt(text, (body.find(({ start }) => startsLine(text, start)) ?? block).start);
  const guard = isOpen && call.startsWith('(') ? ';' : '';
  return [{ offset: lineEnd, text: `${newlineOf(text)}${indent}${guard}${call}` }];
}

/** Gives a loop's body the braces that it lacks. */
function aroundStatement(text: string, loop: Repeated, call: string): Insertion[] {
  const { body } = loop;
  const isFirst = mayJump(body);
  const isOpen = !isClosed(text, body);
  const lineEnd = endOfMatch(LINE_END, text, body.end);
  const headEnd = text.slice(0, body.start).trimEnd().length;
  const head = lineBefore(text, headEnd);
  if (!startsLine(text, body.start) || lineEnd === undefined || /\/\/|\*\/$/.test(head)) {
    return [
      { offset: body.start, text: isFirst ? `{ ${call} ` : '{ ' },
      { offset: body.end, text: isFirst ? ' }' : `${isOpen ? ';' : ''} ${call} }` },
    ];
  }
  const newline = newlineOf(text);
  const guard = !isFirst && isOpen && call.startsWith('(') ? ';' : '';
  const line = `${newline}${indentAt(text, body.start)}${guard}${call}`;
  return [
    { offset: headEnd, text: ` {${isFirst ? line : ''}` },
    { offset: lineEnd, text: `${isFirst ? '' : line}${newline}${indentAt(text, loop.start)}}` },
  ];
}

/** Gives an arrow function a block. Unless only the timer has the function, it must still return its value. */
function aroundExpression(text: string, arrow: Repeated, call: string, isUnused: boolean): Insertion[] {
  // The body's own span leaves out any parentheses around it.
  const afterArrow = text.lastIndexOf('=>', arrow.body.start) + '=>'.length;
  const start = endOfMatch(TRIVIA, text, afterArrow) ?? afterArrow;
  return [
    { offset: start, text: isUnused ? '{ ' : `{ ${call} return ` },
    { offset: arrow.end, text: isUnused ? `; ${call} }` : '; }' },
  ];
}

/** Whether another statement can follow with no semicolon between them. */
function isClosed(text: string, statement: ast.AnyNode): boolean {
  if (text[statement.end - 1] === ';') return true;
  if (/^(?:Block|Switch|Try)Statement$|^(?:Function|Class)Declaration$/.test(statement.type)) return true;
  const last = childrenOf(statement).find(
    ({ type, end }) => end === statement.end && /Statement$/.test(type),
  );
  return last !== undefined && isClosed(text, last);
}

function endOfMatch(sticky: RegExp, text: string, offset: number): number | undefined {
  sticky.lastIndex = offset;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}

function lineBefore(text: string, offset: number): string {
  return text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);
}

function startsLine(text: string, offset: number): boolean {
  return lineBefore(text, offset).trim() === '';
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(lineBefore(text, offset))?.[0] ?? '';
}

function newlineOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}
