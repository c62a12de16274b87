import { unknownEncoding } from '../buffer/encodings';
import {
  codedError,
  illegalConstructor,
  invalidArgType,
  invalidArgValue,
  missingArgs,
  outOfRange,
  received,
  type Coded,
} from '../errors';

// Stands for the errors of `readable-stream`, so that a stream's are made and shown like all our others.

export { AbortError } from '../errors';

type Maker = (...values: never[]) => Error;

const CHUNK_TYPES = ['string', 'Buffer', 'TypedArray', 'DataView'];

/** `%s` stands for the one argument. */
const MESSAGES = {
  ERR_MULTIPLE_CALLBACK: 'Callback called multiple times',
  ERR_METHOD_NOT_IMPLEMENTED: 'The %s method is not implemented',
  ERR_STREAM_ALREADY_FINISHED: 'Cannot call %s after a stream was finished',
  ERR_STREAM_CANNOT_PIPE: 'Cannot pipe, not readable',
  ERR_STREAM_DESTROYED: 'Cannot call %s after a stream was destroyed',
  ERR_STREAM_PREMATURE_CLOSE: 'Premature close',
  ERR_STREAM_PUSH_AFTER_EOF: 'stream.push() after EOF',
  ERR_STREAM_UNSHIFT_AFTER_END_EVENT: 'stream.unshift() after end event',
  ERR_STREAM_WRITE_AFTER_END: 'write after end',
};

const MAKERS: Record<string, Maker> = {
  ERR_ILLEGAL_CONSTRUCTOR: illegalConstructor,
  ERR_INVALID_ARG_TYPE: (name: string, expected: string | string[], actual: unknown) =>
    invalidArgType(name, name === 'chunk' ? CHUNK_TYPES : expected, actual),
  ERR_INVALID_ARG_VALUE: invalidArgValue,
  ERR_INVALID_RETURN_VALUE: (expected: string, name: string, value: unknown) =>
    codedError(
      TypeError,
      'ERR_INVALID_RETURN_VALUE',
      `Expected ${expected} to be returned from the "${name}" function but got ${received(value)}.`,
    ),
  ERR_MISSING_ARGS: missingArgs,
  ERR_OUT_OF_RANGE: outOfRange,
  ERR_STREAM_NULL_VALUES: () =>
    codedError(TypeError, 'ERR_STREAM_NULL_VALUES', 'May not write null values to stream'),
  ERR_UNKNOWN_ENCODING: unknownEncoding,
};
for (const [code, message] of Object.entries(MESSAGES)) {
  MAKERS[code] = (detail: string) => codedError(Error, code, message.replace('%s', detail));
}

/** The package calls each with `new`. */
export const codes: Record<string, Maker> = {};
for (const [code, make] of Object.entries(MAKERS)) {
  codes[code] = function (...values) {
    return make(...values);
  };
}

/** One error for both, with the later one's message and code. */
export function aggregateTwoErrors(earlier?: Error, later?: Partial<Coded<AggregateError>>): unknown {
  if (!earlier || !later || earlier === later) return earlier || later;
  if (!Array.isArray(later.errors))
    return Object.assign(new AggregateError([later, earlier], later.message), { code: later.code });
  later.errors.push(earlier);
  return later;
}

/** A stack here never lists the frames of Node's modules. */
export function hideStackFrames<Check>(check: Check): Check {
  return check;
}
