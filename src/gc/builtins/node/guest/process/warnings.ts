import { invalidArgType } from '../errors';
import type { EmitterState } from '../events/emitter';
import { nextTick, throwLater } from '../scheduling';
import { validateString } from '../validation';

interface Warning extends Error {
  code?: string;
  detail?: string;
}

interface Process extends EmitterState {
  readonly pid: number;
  readonly noDeprecation?: boolean;
  readonly throwDeprecation?: boolean;
}

const process = require.intrinsic<Process>('process');
const writeWarning = require.intrinsic<(text: string) => void>('writeWarning');

/** (warning, type?, code?) or (warning, { type, code, detail }) */
export function emitWarning(what: unknown, type?: unknown, code?: unknown): void {
  const options: Record<string, unknown> =
    typeof type === 'object' && type !== null ? { ...type } : { type, code };
  const warning = what instanceof Error ? what : newWarning(what, options);
  if (warning.name === 'DeprecationWarning') {
    if (process.noDeprecation) return;
    if (process.throwDeprecation) return throwLater(warning);
  }
  nextTick(announce, warning);
}

function newWarning(message: unknown, { type, code, detail }: Record<string, unknown>): Warning {
  if (typeof message !== 'string') throw invalidArgType('warning', ['Error', 'string'], message);
  const warning: Warning = new Error(message);
  // A function in either place says where the stack is to start.
  const name = typeof type === 'function' ? '' : (type ?? '');
  validateString(name, 'type');
  warning.name = name || 'Warning';
  if (code !== undefined && typeof code !== 'function') {
    validateString(code, 'code');
    warning.code = code;
  }
  if (typeof detail === 'string') warning.detail = detail;
  return warning;
}

function announce(warning: Warning): void {
  const { code, name, message, detail } = warning;
  const lines = [`(node:${process.pid}) ${code ? `[${code}] ` : ''}${name}: ${message}`];
  if (typeof detail === 'string') lines.push(detail);
  writeWarning(`${lines.join('\n')}\n`);
  // Without a list of listeners there are none, and `process` need not become an emitter for this.
  if (Object.hasOwn(process, '_events')) process.emit('warning', warning);
}
