import { validateString, type AnyFunction } from '../validation';

interface Process {
  readonly noDeprecation?: boolean;
  emitWarning(message: unknown, type: string, code?: string): void;
}

const process = require.intrinsic<Process>('process');
const warnedCodes = new Set<string>();

/** A function that warns when it is first called. Those that share a code warn once between them. */
export function deprecate(
  original: AnyFunction,
  message: unknown,
  code?: unknown,
  { modifyPrototype = true } = {},
): AnyFunction {
  if (code !== undefined) validateString(code, 'code');
  let hasWarned = false;
  const deprecated = function (this: unknown, ...values: unknown[]): unknown {
    if (!hasWarned && !process.noDeprecation) {
      hasWarned = true;
      const isNew = code === undefined || !warnedCodes.has(code);
      if (code !== undefined) warnedCodes.add(code);
      if (isNew) process.emitWarning(message, 'DeprecationWarning', code);
    }
    return new.target
      ? Reflect.construct(original, values, new.target)
      : Reflect.apply(original, this, values);
  };
  if (!modifyPrototype) return deprecated;
  Object.setPrototypeOf(deprecated, original);
  if (original.prototype) deprecated.prototype = original.prototype;
  return Object.defineProperty(deprecated, 'length', { value: original.length });
}

/** Node reads `NODE_DEBUG` before the script starts. Here the environment starts empty, so no section is on. */
export function debuglog(_section: string, onFirstCall?: unknown): AnyFunction {
  const logger = (): void => {
    const callback = onFirstCall;
    onFirstCall = undefined;
    if (typeof callback === 'function') callback(logger);
  };
  return Object.defineProperty(logger, 'enabled', { get: () => false, enumerable: true, configurable: true });
}
