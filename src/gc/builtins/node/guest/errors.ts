import { shown } from './shown';

// Node's errors have a `code`, and programs test for it.

export type Coded<E extends Error = Error> = E & { code: string };

const PRIMITIVE_TYPES = /^(?:string|function|number|object|boolean|bigint|symbol)$/i;
const CLASS_NAME = /^[A-Z][a-zA-Z\d]*$/;
const LONGEST_STRING = 28;
const LONGEST_VALUE = 128;

export function codedError<E extends Error>(
  Type: new (message: string) => E,
  code: string,
  message: string,
): Coded<E> {
  const error = new Type(message);
  const { name } = error;
  // The stack keeps the name that it is first read with, and on Node that has the code in it.
  error.name = `${name} [${code}]`;
  void error.stack;
  Reflect.deleteProperty(error, 'name');
  Object.defineProperty(error, 'toString', { value: toString, writable: true, configurable: true });
  return Object.assign(error, { code });
}

function toString(this: Coded): string {
  return `${this.name} [${this.code}]: ${this.message}`;
}

function listed(items: readonly string[]): string {
  return items.length < 3 ? items.join(' or ') : `${items.slice(0, -1).join(', ')}, or ${items.at(-1)}`;
}

function subject(name: string): string {
  if (name.endsWith(' argument')) return name;
  return `"${name}" ${name.includes('.') ? 'property' : 'argument'}`;
}

/** What follows "Received" in a message. */
export function received(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'function') return `function ${value.name}`;
  if (typeof value === 'object')
    return value.constructor?.name ? `an instance of ${value.constructor.name}` : shown(value, { depth: -1 });
  if (typeof value !== 'string') return `type ${typeof value} (${shown(value)})`;
  const text = value.length > LONGEST_STRING ? `${value.slice(0, LONGEST_STRING - 3)}...` : value;
  return `type string (${text.includes("'") ? JSON.stringify(text) : `'${text}'`})`;
}

/** Each of `expected` is a type as `typeof` gives it, a class's name, or other words. */
export function invalidArgType(
  name: string,
  expected: string | readonly string[],
  actual: unknown,
): Coded<TypeError> {
  const all = typeof expected === 'string' ? [expected] : expected;
  const classes = all.filter((each) => CLASS_NAME.test(each) && !PRIMITIVE_TYPES.test(each));
  const others = all.filter((each) => !CLASS_NAME.test(each) && !PRIMITIVE_TYPES.test(each));
  let types = all.filter((each) => PRIMITIVE_TYPES.test(each)).map((each) => each.toLowerCase());
  if (classes.length > 0 && types.includes('object')) {
    types = types.filter((type) => type !== 'object');
    classes.push('Object');
  }
  const article = others.length > 1 ? 'one of ' : /[A-Z]/.test(others[0] ?? '') ? 'an ' : '';
  const choices = [
    types.length > 0 && `${types.length > 1 ? 'one of type' : 'of type'} ${listed(types)}`,
    classes.length > 0 && `an instance of ${listed(classes)}`,
    others.length > 0 && article + listed(others),
  ];
  const message = `The ${subject(name)} must be ${choices.filter(Boolean).join(' or ')}. Received ${received(actual)}`;
  return codedError(TypeError, 'ERR_INVALID_ARG_TYPE', message);
}

export function invalidArgValue(name: string, value: unknown, reason = 'is invalid'): Coded<TypeError> {
  const text = shown(value);
  const brief = text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}...` : text;
  const message = `The ${name.includes('.') ? 'property' : 'argument'} '${name}' ${reason}. Received ${brief}`;
  return codedError(TypeError, 'ERR_INVALID_ARG_VALUE', message);
}

export function outOfRange(name: string, range: string, value: unknown): Coded<RangeError> {
  const isLarge = (typeof value === 'bigint' || Number.isInteger(value)) && Math.abs(Number(value)) > 2 ** 32;
  const text = isLarge ? shown(value).replace(/\B(?=(?:\d{3})+n?$)/g, '_') : shown(value);
  const message = `The value of "${name}" is out of range. It must be ${range}. Received ${text}`;
  return codedError(RangeError, 'ERR_OUT_OF_RANGE', message);
}

export function missingArgs(...names: string[]): Coded<TypeError> {
  const list = listed(names.map((name) => `"${name}"`)).replace(/ or (?="[^"]*"$)/, ' and ');
  const message = `The ${list} ${names.length === 1 ? 'argument' : 'arguments'} must be specified`;
  return codedError(TypeError, 'ERR_MISSING_ARGS', message);
}

export function invalidThis(type: string): Coded<TypeError> {
  return codedError(TypeError, 'ERR_INVALID_THIS', `Value of "this" must be of type ${type}`);
}

export function illegalConstructor(): Coded<TypeError> {
  return codedError(TypeError, 'ERR_ILLEGAL_CONSTRUCTOR', 'Illegal constructor');
}

export class AbortError extends Error {
  code = 'ABORT_ERR';
  override name = 'AbortError';

  constructor(message = 'The operation was aborted', options?: ErrorOptions) {
    super(message, options);
  }
}

export function abortError(signal: { readonly reason?: unknown }): AbortError {
  return new AbortError(undefined, { cause: signal.reason });
}
