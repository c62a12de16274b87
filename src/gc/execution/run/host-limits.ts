import { formatBytes } from '../../../text';
import type { Finding } from '../../analysis/finding';
import { CompileError } from '../../compiler/bytecode';
import { WORD_BYTES } from '../../heap/values';
import { Halt } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';

// What the user is told when it is the host that has no room, and not the script's heap.

const PROBLEM = 'This machine ran out of memory';
const LOWER_THE_LIMIT =
  'Free some, or lower --heap-size or the heapscript.heapSize setting, which stops a script sooner and names what it keeps.';

/** V8, JavaScriptCore and SpiderMonkey each word this error differently. SpiderMonkey throws a plain string. */
export function isOutOfHostMemory(error: unknown): boolean {
  const text = error instanceof RangeError ? error.message : error;
  return typeof text === 'string' && /allocation failed|out of memory/i.test(text);
}

/** Out of memory, stack or string length. The host reports the last two as a `RangeError`. */
export function isOutOfHostRoom(error: unknown): boolean {
  return error instanceof RangeError || isOutOfHostMemory(error);
}

export function blamesHostMemory({ code, message }: Pick<Finding, 'code' | 'message'>): boolean {
  return code === 'limit' && message.startsWith(PROBLEM);
}

export function cannotStart(): CompileError {
  const remedy =
    'Free some, or lower --max-call-depth or the heapscript.maxCallDepth setting, which sizes the stack.';
  return new CompileError('limit', `${PROBLEM} before the script could start. ${remedy}`, {
    start: 0,
    end: 0,
  });
}

export function outOfHostRoom({ site, heap }: Machine, error: unknown): Halt {
  const used = formatBytes(heap.allocator.usedWords * WORD_BYTES);
  const message = isOutOfHostMemory(error)
    ? `${PROBLEM} here, with ${used} of the script's heap in use. ${LOWER_THE_LIMIT}`
    : `The engine itself ran out of room here (${messageOf(error)}). Work with less data at a time, or lower --heap-size or the heapscript.heapSize setting.`;
  return new Halt('limit', message, [site]);
}

/** The text for an error that reached a front end, and so has no place in the script. */
export function messageOf(error: unknown): string {
  if (isOutOfHostMemory(error)) return `${PROBLEM}. ${LOWER_THE_LIMIT}`;
  return error instanceof Error ? error.message : String(error);
}
