import type { SourceLocation } from '../../../text';
import type { Address, Site } from '../../heap/values';
import type { SourceFile } from '../program/source-file';

export type ErrorType =
  'Error' | 'TypeError' | 'RangeError' | 'ReferenceError' | 'SyntaxError' | 'URIError' | 'EvalError';

/** How an error is reported if nothing catches it, where that is not as a `runtime-error` at its `throw`. */
export interface UncaughtReport {
  readonly code: HaltCode;
  readonly location?: SourceLocation;
  /** For a refused module. An `import` is resolved when none of the importer's code is running. */
  readonly importer?: SourceFile;
}

/** Thrown by the VM or a native function to throw an error of that type in the script. */
export class ScriptError extends Error {
  constructor(
    readonly type: ErrorType,
    message: string,
    /** The error's `code` property. */
    readonly code?: string,
    readonly report?: UncaughtReport,
  ) {
    super(message);
  }
}

export function typeError(message: string): ScriptError {
  return new ScriptError('TypeError', message);
}

export function rangeError(message: string): ScriptError {
  return new ScriptError('RangeError', message);
}

export type Hint = 'default' | 'number' | 'string';

/**
 * Converting an object can run the script's own code, which native code never does. It throws this instead;
 * the VM converts the value in that stack slot and runs the instruction again.
 */
export class NeedsPrimitive extends Error {
  constructor(
    readonly slot: Address,
    readonly hint: Hint,
  ) {
    super('An object must be converted first.');
  }
}

/** The instruction is to run again after a safepoint. */
export class NeedsSafepoint extends Error {}

export type HaltCode =
  'syntax-error' | 'unsupported' | 'runtime-error' | 'out-of-memory' | 'limit' | 'heap-corruption';

/** Ends the run. The script cannot catch it. */
export class Halt extends Error {
  constructor(
    readonly code: HaltCode,
    message: string,
    /** The offending code, then the script's stack, innermost first. Left out, it is where the script is now. */
    readonly sites?: readonly Site[],
    /** Stands in for the first site, for code that never ran. */
    readonly location?: SourceLocation,
  ) {
    super(message);
  }
}

export function unsupported(feature: string): Halt {
  return new Halt('unsupported', `${feature} is not supported.`);
}

/** What a refusal's message is about. */
export function refusedFeature(message: string): string {
  return /^.*?(?=, which | (?:is|are) not supported|$)/s.exec(message)?.[0] ?? message;
}
