import { codedError, invalidArgValue } from '../errors';
import { refuseMembers } from '../refusals';
import { AssertionError } from './error';
import { METHODS, OPTIONS, STRICT_METHODS, truthAssertion, type AssertOptions } from './methods';

/** The same assertions, with options of their own. */
function Assert(this: object, given?: AssertOptions): void {
  if (!new.target)
    throw codedError(
      TypeError,
      'ERR_CONSTRUCT_CALL_REQUIRED',
      'Class constructor Assert cannot be invoked without `new`',
    );
  const options = { strict: true, ...given };
  if (options.diff !== undefined && options.diff !== 'simple' && options.diff !== 'full') {
    throw invalidArgValue('options.diff', options.diff, "must be one of: 'simple', 'full'");
  }
  Object.assign(this, { AssertionError }, options.strict && STRICT_METHODS);
  Object.defineProperty(this, OPTIONS, { value: options });
}

Object.assign(Assert.prototype, METHODS, { ok: truthAssertion('ok') });

const assert = Object.assign(METHODS.ok, { AssertionError });
refuseMembers(assert, 'assert', ['CallTracker']);
const strict = truthAssertion('strict');
Object.assign(assert, METHODS, { Assert, strict });
Object.assign(strict, assert, STRICT_METHODS);

export default assert;
