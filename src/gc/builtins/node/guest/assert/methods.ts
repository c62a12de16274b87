import { invalidArgType, missingArgs } from '../errors';
import type { Mode } from '../util/deep-equal';
import { inspect } from '../util/inspect';
import types from '../util/types';
import { AssertionError, raise, type Failure } from './error';

/** An instance of `Assert` keeps its options under this key. */
export const OPTIONS = Symbol('options');

export interface AssertOptions {
  readonly diff?: Failure['diff'];
  readonly strict?: boolean;
  readonly skipPrototype?: boolean;
}

/** A method works without its object, and then has no options. */
type Self = { readonly [OPTIONS]?: AssertOptions } | undefined | void;
type Method = (this: Self, ...values: unknown[]) => unknown;

const { callText } = require.intrinsic<{ callText(): string | undefined }>('AssertionNatives');

function optionsOf(self: Self): AssertOptions | undefined {
  return self ? self[OPTIONS] : undefined;
}

function exceptions(): typeof import('./exceptions') {
  return require('./exceptions') as typeof import('./exceptions');
}

function named(name: string, length: number, method: Method): Method {
  return Object.defineProperties(method, { name: { value: name }, length: { value: length } });
}

/** Node shows the first line of the call. */
function falsyMessage(): string | undefined {
  const call = callText()
    ?.split(/\r?\n/, 1)[0]
    .replace(/^require\([^)]*\)\./, '');
  return call && `The expression evaluated to a falsy value:\n\n  ${call}\n`;
}

/** What `assert` itself does, and `ok`. */
export function truthAssertion(name: string): Method {
  return named(name, 0, function check(...values) {
    const [actual, message] = values;
    if (actual) return;
    const text =
      values.length === 0 ? 'No value argument passed to `assert.ok()`' : (message ?? falsyMessage());
    const isGenerated = message === undefined || message === null;
    raise({ actual, expected: true, operator: '==', message: text, stackStartFn: check }, isGenerated);
  });
}

type Relation = (actual: unknown, expected: unknown, options: AssertOptions | undefined) => boolean;

function comparison(name: string, holds: Relation, wanted: boolean, operator = name): Method {
  return named(name, 3, function compare(actual, expected, message) {
    if (arguments.length < 2) throw missingArgs('actual', 'expected');
    const options = optionsOf(this);
    if (holds(actual, expected, options) === wanted) return;
    raise({ actual, expected, message, operator, stackStartFn: compare, diff: options?.diff });
  });
}

const looselyEqual: Relation = (actual, expected) => actual == expected || Object.is(actual, expected);
let deepEquality: typeof import('../util/deep-equal') | undefined;

function deeply(mode: Mode): Relation {
  return (actual, expected, options) => {
    deepEquality ??= require('../util/deep-equal') as typeof import('../util/deep-equal');
    return deepEquality.isDeepEqual(
      actual,
      expected,
      mode === 'strict' && options?.skipPrototype ? 'ignoring prototypes' : mode,
    );
  };
}

function matching(operator: string, wanted: boolean): Method {
  return named(operator, 3, function match(actual, pattern, message) {
    if (!types.isRegExp(pattern)) throw invalidArgType('regexp', 'RegExp', pattern);
    const isText = typeof actual === 'string';
    if (isText && (pattern.exec(actual) !== null) === wanted) return;
    const problem = !isText
      ? `The "string" argument must be of type string. Received type ${typeof actual} (${inspect(actual)})`
      : wanted
        ? exceptions().mismatchText(actual, pattern)
        : `The input was expected to not match the regular expression ${inspect(pattern)}. Input:\n\n${inspect(actual)}\n`;
    raise(
      {
        actual,
        expected: pattern,
        message: message || problem,
        operator,
        stackStartFn: match,
        diff: optionsOf(this)?.diff,
      },
      !message,
    );
  });
}

type Check = 'expectError' | 'expectNoError';

function throwing(operator: string, check: Check): Method {
  return named(operator, 1, function stackStartFn(action, ...rest) {
    const loaded = exceptions();
    loaded[check](loaded.outcomeOf(action), rest, { operator, stackStartFn, diff: optionsOf(this)?.diff });
  });
}

function rejecting(operator: string, check: Check): Method {
  return named(operator, 1, async function stackStartFn(action, ...rest) {
    const loaded = exceptions();
    loaded[check](await loaded.eventualOutcomeOf(action), rest, {
      operator,
      stackStartFn,
      diff: optionsOf(this)?.diff,
    });
  });
}

/** (message), or in the old form (actual, expected, message, operator). */
function fail(this: Self, ...values: unknown[]): never {
  const isOldForm = values.length > 1;
  const [actual, expected, message, operator = values.length === 2 ? '!=' : 'fail'] = isOldForm
    ? values
    : [undefined, undefined, values[0]];
  const isBare = !isOldForm && (message === undefined || message === null);
  const failure = { actual, expected, message: isBare ? 'Failed' : message, operator: `${operator}` };
  raise({ ...failure, stackStartFn: fail, diff: optionsOf(this)?.diff }, isBare || undefined);
}

function ifError(this: Self, actual: unknown): void {
  if (actual === undefined || actual === null) return;
  const { message, constructor } =
    typeof actual === 'object' ? (actual as Error) : { message: undefined, constructor: undefined };
  const text = typeof message !== 'string' ? inspect(actual) : message || (constructor?.name ?? '');
  throw new AssertionError({
    actual,
    expected: null,
    operator: 'ifError',
    message: `ifError got unwanted exception: ${text}`,
    stackStartFn: ifError,
    diff: optionsOf(this)?.diff,
  });
}

export const METHODS = {
  ok: truthAssertion('ok'),
  fail,
  equal: comparison('equal', looselyEqual, true, '=='),
  notEqual: comparison('notEqual', looselyEqual, false, '!='),
  deepEqual: comparison('deepEqual', deeply('loose'), true),
  notDeepEqual: comparison('notDeepEqual', deeply('loose'), false),
  deepStrictEqual: comparison('deepStrictEqual', deeply('strict'), true),
  notDeepStrictEqual: comparison('notDeepStrictEqual', deeply('strict'), false),
  strictEqual: comparison('strictEqual', Object.is, true),
  notStrictEqual: comparison('notStrictEqual', Object.is, false),
  partialDeepStrictEqual: comparison('partialDeepStrictEqual', deeply('partial'), true),
  match: matching('match', true),
  doesNotMatch: matching('doesNotMatch', false),
  throws: throwing('throws', 'expectError'),
  rejects: rejecting('rejects', 'expectError'),
  doesNotThrow: throwing('doesNotThrow', 'expectNoError'),
  doesNotReject: rejecting('doesNotReject', 'expectNoError'),
  ifError,
};

/** What strict mode puts in the place of the loose comparisons. */
export const STRICT_METHODS = {
  equal: METHODS.strictEqual,
  deepEqual: METHODS.deepStrictEqual,
  notEqual: METHODS.notStrictEqual,
  notDeepEqual: METHODS.notDeepStrictEqual,
};
