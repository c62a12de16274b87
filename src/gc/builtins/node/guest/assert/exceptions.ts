import { codedError, invalidArgType, invalidArgValue, received } from '../errors';
import { inspect } from '../util/inspect';
import types from '../util/types';
import { validateFunction } from '../validation';
import { AssertionError, raise, type Failure } from './error';

// `throws`, `rejects` and their opposites.

/** What was thrown; undefined if nothing was. */
type Outcome = { readonly error: unknown } | undefined;
/** Which assertion this is. */
type Context = Required<Pick<Failure, 'operator' | 'stackStartFn'>> & Pick<Failure, 'diff'>;
type Fields = Record<string, unknown>;

export function outcomeOf(action: unknown): Outcome {
  validateFunction(action, 'fn');
  try {
    action();
  } catch (error) {
    return { error };
  }
  return undefined;
}

function isPromiseLike(value: unknown): boolean {
  const { then, catch: recover } = (typeof value === 'object' && (value as Fields | null)) || {};
  return typeof then === 'function' && typeof recover === 'function';
}

export async function eventualOutcomeOf(action: unknown): Promise<Outcome> {
  const promise: unknown = typeof action === 'function' ? action() : action;
  if (!isPromiseLike(promise)) {
    if (typeof action !== 'function') throw invalidArgType('promiseFn', ['Function', 'Promise'], action);
    const message = `Expected instance of Promise to be returned from the "promiseFn" function but got ${received(promise)}.`;
    throw codedError(TypeError, 'ERR_INVALID_RETURN_VALUE', message);
  }
  try {
    await promise;
  } catch (error) {
    return { error };
  }
  return undefined;
}

function isError(value: unknown): value is Error {
  return types.isNativeError(value) || value instanceof Error;
}

function nounOf({ operator }: Context): string {
  return /reject/i.test(operator) ? 'rejection' : 'exception';
}

/** The properties that were compared, under the name that Node's message gives them. */
class Comparison {
  constructor(source: Fields, keys: readonly string[], actual?: Fields) {
    for (const key of keys.filter((name) => name in source)) {
      const isMatched = actual !== undefined && matchesPattern(actual[key], source[key]);
      Reflect.set(this, key, isMatched ? actual[key] : source[key]);
    }
  }
}

function matchesPattern(text: unknown, pattern: unknown): boolean {
  return typeof text === 'string' && types.isRegExp(pattern) && pattern.exec(text) !== null;
}

/** The message of a deep comparison, on an error that names the real operator and values. */
function raiseDifference(shown: Failure, actual: unknown, expected: unknown, context: Context): never {
  const error = new AssertionError({ ...context, ...shown, operator: 'deepStrictEqual' });
  throw Object.assign(error, { actual, expected, operator: context.operator });
}

function checkProperties(actual: unknown, expected: Fields, message: unknown, context: Context): void {
  if (typeof actual !== 'object' || actual === null)
    raiseDifference({ actual, expected, message }, actual, expected, context);
  const { isDeepStrictEqual } = require('../util/deep-equal') as typeof import('../util/deep-equal');
  const keys = Object.keys(expected).concat(expected instanceof Error ? ['name', 'message'] : []);
  if (keys.length === 0) throw invalidArgValue('error', expected, 'may not be an empty object');
  const fields = actual as Fields;
  for (const key of keys) {
    if (
      matchesPattern(fields[key], expected[key]) ||
      (key in fields && isDeepStrictEqual(fields[key], expected[key]))
    )
      continue;
    if (message) raise({ ...context, actual, expected, message });
    raiseDifference(
      { actual: new Comparison(fields, keys), expected: new Comparison(expected, keys, fields) },
      actual,
      expected,
      context,
    );
  }
}

function wrongClass(actual: unknown, { name }: { name: string }): string {
  const start = `The error is expected to be an instance of "${name}". Received`;
  if (!isError(actual)) return `${start} "${inspect(actual, { depth: -1 })}"`;
  const found = actual.constructor?.name || actual.name;
  const what = found === name ? 'an error with identical name but a different prototype.' : `"${found}"`;
  return `${start} ${what}${actual.message ? `\n\nError message:\n\n${actual.message}` : ''}`;
}

/** Why a class or a validating function does not accept the error, if it does not. */
function objection(actual: unknown, expected: (error: unknown) => unknown): string | undefined {
  if (expected.prototype !== undefined && actual instanceof expected) return undefined;
  if (Object.prototype.isPrototypeOf.call(Error, expected)) return wrongClass(actual, expected);
  const verdict = expected.call({}, actual);
  if (verdict === true) return undefined;
  const name = expected.name ? `"${expected.name}" ` : '';
  const caught = isError(actual) ? `\n\nCaught error:\n\n${actual}` : '';
  return `The ${name}validation function is expected to return "true". Received ${inspect(verdict)}${caught}`;
}

export function mismatchText(text: string, pattern: RegExp): string {
  return `The input did not match the regular expression ${inspect(pattern)}. Input:\n\n${inspect(text)}\n`;
}

/** A string in the place of the expectation is the message, which is a mistake if the error has the same. */
function rejectAmbiguity(error: unknown, message: string): void {
  const isObject = typeof error === 'object' && error !== null;
  if ((isObject ? Reflect.get(error, 'message') : error) !== message) return;
  const detail = `The error ${isObject ? 'message ' : ''}"${message}" is identical to the message.`;
  throw codedError(
    TypeError,
    'ERR_AMBIGUOUS_ARGUMENT',
    `The "error/message" argument is ambiguous. ${detail}`,
  );
}

/** `rest` is the expectation and the message, as they were given. */
export function expectError(outcome: Outcome, rest: unknown[], context: Context): void {
  const isMessageOnly = typeof rest[0] === 'string' && rest.length === 1;
  const [expected, message] = isMessageOnly ? [undefined, rest[0]] : rest;
  if (expected !== undefined && typeof expected !== 'object' && typeof expected !== 'function') {
    throw invalidArgType('error', ['Object', 'Error', 'Function', 'RegExp'], expected);
  }
  if (!outcome) {
    const name: unknown = expected && Reflect.get(expected, 'name');
    const text = `Missing expected ${nounOf(context)}${name ? ` (${name})` : ''}${message ? `: ${message}` : '.'}`;
    raise({ ...context, expected, message: text });
  }
  const actual = outcome.error;
  if (isMessageOnly) rejectAmbiguity(actual, `${message}`);
  if (!expected) return;
  let problem: string | undefined;
  if (typeof expected === 'function') problem = objection(actual, expected as (error: unknown) => unknown);
  else if (!types.isRegExp(expected)) checkProperties(actual, expected as Fields, message, context);
  else if (expected.exec(String(actual)) === null) problem = mismatchText(String(actual), expected);
  if (problem === undefined) return;
  throw Object.assign(new AssertionError({ ...context, actual, expected, message: message || problem }), {
    generatedMessage: !message,
  });
}

function isUnwanted(actual: unknown, unwanted: unknown): boolean {
  if (types.isRegExp(unwanted)) return unwanted.exec(String(actual)) !== null;
  if (typeof unwanted !== 'function') throw invalidArgType('expected', ['Function', 'RegExp'], unwanted);
  if (unwanted.prototype !== undefined && actual instanceof unwanted) return true;
  return !Object.prototype.isPrototypeOf.call(Error, unwanted) && unwanted.call({}, actual) === true;
}

/** An error other than the one that is named is thrown again. */
export function expectNoError(outcome: Outcome, rest: unknown[], context: Context): void {
  if (!outcome) return;
  const actual = outcome.error;
  const [expected, message] = typeof rest[0] === 'string' ? [undefined, rest[0]] : rest;
  if (expected && !isUnwanted(actual, expected)) throw actual;
  const detail = `Actual message: "${(actual as Error | undefined)?.message}"`;
  raise({
    ...context,
    actual,
    expected,
    message: `Got unwanted ${nounOf(context)}${message ? `: ${message}` : '.'}\n${detail}`,
  });
}
