import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { DebuggerError } from '../gc/execution/debug';
import { isOutOfHostMemory, messageOf } from '../gc/execution/run';

/**
 * The fields of a response that failed. The text goes in `format` and not in a variable: clients leave alone braces
 * that name no variable, whereas nvim-dap reads a `%` in a variable as an escape.
 */
export function failure(
  text: string,
  showUser: boolean,
): Pick<Dap.ErrorResponse, 'success' | 'message' | 'body'> {
  return { success: false, message: text, body: { error: { id: 1, format: text, showUser } } };
}

export function describeError(error: unknown): string {
  const isExpected = error instanceof DebuggerError || isOutOfHostMemory(error);
  return isExpected ? messageOf(error) : `Internal error, not the script's fault: ${String(error)}`;
}
