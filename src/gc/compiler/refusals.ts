import type * as ast from 'acorn';
import { CompileError, type Span } from './bytecode';

const MESSAGES = {
  generator: 'Generators are not supported.',
  async: 'Async functions are not supported.',
  await: '`await` is not supported.',
  taggedTemplate: 'Tagged templates are not supported.',
  module: 'Modules (`import` and `export`) are not supported.',
  with: '`with` statements are not supported.',
};

export function unsupported(feature: keyof typeof MESSAGES, span: Span): CompileError {
  return new CompileError('unsupported', MESSAGES[feature], { start: span.start, end: span.end });
}

/** Throws if the node itself, whatever its children, is valid JavaScript that the VM cannot run. */
export function refuseUnsupported(node: ast.AnyNode): void {
  switch (node.type) {
    case 'TaggedTemplateExpression':
      throw unsupported('taggedTemplate', node);
    case 'ImportExpression':
      throw unsupported('module', node);
  }
}

export function refuseUnsupportedFunction(node: ast.Function, head: Span): void {
  if (node.async) throw unsupported('async', head);
  if (node.generator) throw unsupported('generator', head);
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
