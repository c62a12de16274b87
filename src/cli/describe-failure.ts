import { isOutOfHostMemory, messageOf } from '../gc/execution/run';
import { printable } from '../text';
import { UsageError } from './arguments';

/** What to write to stderr for an error that ends the process. */
export function describeFailure(error: unknown): string {
  const message = printable(messageOf(error));
  if (error instanceof UsageError) return `heapscript: ${message}\nSee "heapscript --help".\n`;
  if (isOutOfHostMemory(error)) return `heapscript: ${message}\n`;
  return `heapscript: internal error, not the script's fault: ${message}\n`;
}
