import type * as ast from 'acorn';
import { CompileError } from './bytecode';
import type { Span } from './spans';

/** The error for a `with` statement in strict code. */
export function refuseWith({ start }: Span): CompileError {
  return new CompileError('syntax-error', 'Strict mode code may not include a with statement', {
    start,
    end: start + 'with'.length,
  });
}

/** For a node that parsing or scope analysis should have refused. */
export function unexpectedNode(node: ast.Node): CompileError {
  return new CompileError('unsupported', `${node.type} is not supported here.`, {
    start: node.start,
    end: node.end,
  });
}

/** V8 and JavaScriptCore throw a RangeError; SpiderMonkey throws an InternalError. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError || (error instanceof Error && error.name === 'InternalError');
}

export function nestedTooDeeply(span: Span): CompileError {
  return new CompileError('limit', 'The code is nested too deeply to compile.', span);
}
