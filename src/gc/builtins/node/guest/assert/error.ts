import { inspect, type InspectOptions } from '../util/inspect';
import { validateObject } from '../validation';

export interface Failure {
  readonly actual?: unknown;
  readonly expected?: unknown;
  readonly operator?: string;
  readonly message?: unknown;
  /** The stack starts at the call of this function. */
  readonly stackStartFn?: unknown;
  readonly diff?: 'simple' | 'full';
}

const MAX_SHOWN_LINES = 10;
const MAX_SHOWN_LENGTH = 512;
const captureStackTrace =
  require.intrinsic<(error: Error, below: unknown) => void>('Error.captureStackTrace');

function hasStack(value: unknown): value is Error {
  return value instanceof Error && 'stack' in value;
}

/** Two errors nearly always differ in their stacks, which would hide the difference that matters. */
function withoutStack(error: Error): object {
  const copy: object = Object.assign(Object.create(Object.getPrototypeOf(error)), error);
  Object.defineProperty(copy, 'message', { value: error.message });
  return Object.hasOwn(error, 'cause')
    ? Object.defineProperty(copy, 'cause', {
        value: hasStack(error.cause) ? withoutStack(error.cause) : error.cause,
      })
    : copy;
}

function messageOf({ actual, expected, operator, message, diff }: Failure): string {
  const messages = require('./messages') as typeof import('./messages');
  const isFull = diff === 'full';
  if (message !== undefined && message !== null) {
    return messages.showsDifference(operator)
      ? messages.differenceMessage(actual, expected, `${operator}`, message, isFull)
      : String(message);
  }
  const [left, right] =
    hasStack(actual) && hasStack(expected)
      ? [withoutStack(actual), withoutStack(expected)]
      : [actual, expected];
  return messages.generatedMessage(left, right, `${operator}`, isFull);
}

function shortened(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const lines = value.split('\n', MAX_SHOWN_LINES + 1);
  if (lines.length > MAX_SHOWN_LINES) return `${lines.slice(0, MAX_SHOWN_LINES).join('\n')}\n...`;
  return value.length > MAX_SHOWN_LENGTH ? `${value.slice(0, MAX_SHOWN_LENGTH)}...` : value;
}

export class AssertionError extends Error {
  declare generatedMessage: boolean;
  declare code: string;
  declare actual: unknown;
  declare expected: unknown;
  declare operator: string | undefined;
  declare diff: string;

  constructor(failure: Failure) {
    validateObject(failure, 'options');
    super(messageOf(failure));
    const { actual, expected, operator, message, stackStartFn, diff = 'simple' }: Failure = failure;
    this.generatedMessage = !message;
    // The stack keeps the name that it is first read with, and on Node that has the code in it.
    Object.defineProperty(this, 'name', {
      value: 'AssertionError [ERR_ASSERTION]',
      writable: true,
      configurable: true,
    });
    Object.assign(this, { code: 'ERR_ASSERTION', actual, expected, operator, diff });
    if (stackStartFn) captureStackTrace(this, stackStartFn);
    void this.stack;
    this.name = 'AssertionError';
  }

  override toString(): string {
    return `${this.name} [${this.code}]: ${this.message}`;
  }

  /** The message already shows the two values. */
  [Symbol.for('nodejs.util.inspect.custom')](_depth: number, options: InspectOptions): string {
    const { actual, expected } = this;
    Reflect.set(this, 'actual', shortened(actual));
    Reflect.set(this, 'expected', shortened(expected));
    const text = inspect(this, { ...options, customInspect: false, depth: 0 });
    Reflect.set(this, 'actual', actual);
    Reflect.set(this, 'expected', expected);
    return text;
  }
}

/** Throws for a failed assertion. A message that is an error is thrown as it is. */
export function raise(failure: Failure, isGenerated?: boolean): never {
  if (failure.message instanceof Error) throw failure.message;
  const error = new AssertionError(failure);
  if (isGenerated !== undefined) error.generatedMessage = isGenerated;
  throw error;
}
