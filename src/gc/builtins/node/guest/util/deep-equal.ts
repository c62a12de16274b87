import types from './types';

/** In `partial` mode, the actual value may have more than the expected one. */
export type Mode = 'loose' | 'strict' | 'ignoring prototypes' | 'partial';

type Fields = Record<PropertyKey, unknown>;
type Pair = readonly [key: unknown, value: unknown];

const { namedKeys, sameElements } = require.intrinsic<{
  namedKeys(object: object, withSymbols: boolean): PropertyKey[];
  sameElements(left: ArrayLike<unknown>, right: ArrayLike<unknown>): boolean;
}>('AssertionNatives');
const { toString, propertyIsEnumerable } = Object.prototype;
const ERROR_FIELDS = ['message', 'name', 'cause', 'errors'];
const INDEX = /^(?:0|[1-9]\d*)$/;
const WRAPPERS = [
  [types.isNumberObject, Number.prototype.valueOf],
  [types.isStringObject, String.prototype.valueOf],
  [types.isBooleanObject, Boolean.prototype.valueOf],
  [types.isBigIntObject, BigInt.prototype.valueOf],
  [types.isSymbolObject, Symbol.prototype.valueOf],
] as const;

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

function isError(value: unknown): boolean {
  return types.isNativeError(value) || value instanceof Error;
}

/** By its shape, so that the `url` module need not be loaded. */
function isUrl(value: Fields): boolean {
  return toString.call(value) === '[object URL]' && typeof value.href === 'string';
}

/** What must be alike in two objects before their contents are compared. */
function kindOf(value: Fields): string {
  if (Array.isArray(value)) return 'array';
  if (types.isDate(value)) return 'date';
  if (types.isRegExp(value)) return 'pattern';
  if (types.isArrayBufferView(value)) return 'view';
  if (types.isArrayBuffer(value)) return 'buffer';
  if (types.isSet(value)) return 'set';
  if (types.isMap(value)) return 'map';
  if (isError(value)) return 'error';
  if (types.isBoxedPrimitive(value)) return 'wrapper';
  if (types.isWeakMap(value) || types.isWeakSet(value) || types.isPromise(value)) return 'opaque';
  return isUrl(value) ? 'url' : 'object';
}

function unwrapped(wrapper: object): unknown {
  const [, valueOf] = WRAPPERS.find(([holds]) => holds(wrapper)) ?? WRAPPERS[0];
  return Reflect.apply(valueOf, wrapper, []);
}

function bytesOf(source: ArrayBuffer | ArrayBufferView): Uint8Array {
  return types.isArrayBuffer(source)
    ? new Uint8Array(source)
    : new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
}

/** As in Node, an inherited `constructor` stands for the prototype. */
function haveSameClass(actual: Fields, expected: Fields): boolean {
  const { constructor } = actual;
  const isTelling = constructor !== undefined && !Object.hasOwn(actual, 'constructor');
  return isTelling
    ? constructor === expected.constructor
    : Object.getPrototypeOf(actual) === Object.getPrototypeOf(expected);
}

function isSubsequence(
  whole: ArrayLike<unknown>,
  part: ArrayLike<unknown>,
  matches: (a: unknown, b: unknown) => boolean,
): boolean {
  let found = 0;
  for (let at = 0; found < part.length && whole.length - at >= part.length - found; at++) {
    if (matches(whole[at], part[found])) found++;
  }
  return found === part.length;
}

/** Whether each of `wanted` matches a different one of `offered`, which is used up. */
function pairsOff<Item>(offered: Item[], wanted: Item[], matches: (a: Item, b: Item) => boolean): boolean {
  return wanted.every((item) => {
    const at = offered.findIndex((candidate) => matches(candidate, item));
    return at >= 0 && offered.splice(at, 1).length > 0;
  });
}

class Comparison {
  /** The objects, of both sides, that the two at hand are inside. */
  private readonly open = new Set<object>();
  private readonly isLoose: boolean;
  private readonly isPartial: boolean;

  constructor(private readonly mode: Mode) {
    this.isLoose = mode === 'loose';
    this.isPartial = mode === 'partial';
  }

  readonly equal = (actual: unknown, expected: unknown): boolean => {
    if (Object.is(actual, expected)) return true;
    if (isObject(actual) && isObject(expected)) return this.objects(actual, expected);
    return this.isLoose && !isObject(actual) && !isObject(expected) && actual == expected;
  };

  private objects(actual: Fields, expected: Fields): boolean {
    const { open } = this;
    if (this.mode === 'strict' && !haveSameClass(actual, expected)) return false;
    const kind = kindOf(actual);
    if (kind !== kindOf(expected) || toString.call(actual) !== toString.call(expected)) return false;
    // Cycles are equal if both sides come back at the same point.
    if (open.has(actual) || open.has(expected)) return open.has(actual) && open.has(expected);
    open.add(actual).add(expected);
    const isEqual =
      this.contents(kind, actual as never, expected as never) && this.properties(kind, actual, expected);
    open.delete(actual);
    open.delete(expected);
    return isEqual;
  }

  /** Both are of that kind. */
  private contents(kind: string, actual: never, expected: never): boolean {
    const same = (read: (object: never) => unknown): boolean => Object.is(read(actual), read(expected));
    switch (kind) {
      case 'array':
        return this.arrays(actual, expected);
      case 'date':
        return same((date: Date) => Date.prototype.getTime.call(date));
      case 'pattern':
        return same(({ source, flags, lastIndex }: RegExp) => `${lastIndex}/${source}/${flags}`);
      case 'view':
      case 'buffer':
        return this.binary(actual, expected);
      case 'set':
        return this.sets(actual, expected);
      case 'map':
        return this.maps(actual, expected);
      case 'error':
        return this.errors(actual, expected);
      case 'wrapper':
        return same(unwrapped);
      case 'url':
        return same((url: Fields) => url.href);
      default:
        return kind !== 'opaque';
    }
  }

  private keysOf(kind: string, object: Fields): PropertyKey[] {
    const isList = kind === 'array' || types.isTypedArray(object);
    if (isList && !types.isProxy(object)) return namedKeys(object, !this.isLoose);
    const keys: PropertyKey[] = isList
      ? Object.keys(object).filter((key) => !INDEX.test(key))
      : Object.keys(object);
    for (const symbol of this.isLoose ? [] : Object.getOwnPropertySymbols(object)) {
      if (propertyIsEnumerable.call(object, symbol)) keys.push(symbol);
    }
    return keys;
  }

  private properties(kind: string, actual: Fields, expected: Fields): boolean {
    const keys = this.keysOf(kind, expected);
    if (!this.isPartial && keys.length !== this.keysOf(kind, actual).length) return false;
    for (const key of keys) {
      if (!propertyIsEnumerable.call(actual, key) || !this.equal(actual[key], expected[key])) return false;
    }
    return true;
  }

  private fits(actual: number, expected: number): boolean {
    return this.isPartial ? actual >= expected : actual === expected;
  }

  private arrays(actual: unknown[], expected: unknown[]): boolean {
    if (!this.fits(actual.length, expected.length)) return false;
    if (this.isPartial) return isSubsequence(elementsOf(actual), elementsOf(expected), this.equal);
    for (let index = 0; index < expected.length; index++) {
      if (!Object.hasOwn(expected, index) || !Object.hasOwn(actual, index))
        return this.sparseArrays(actual, expected, index);
      if (!this.equal(actual[index], expected[index])) return false;
    }
    return true;
  }

  /** From the first hole on, since the length may be far more than what is there. */
  private sparseArrays(actual: unknown[], expected: unknown[], hole: number): boolean {
    const [left, right] = [indicesOf(actual).slice(hole), indicesOf(expected).slice(hole)];
    return (
      left.length === right.length &&
      left.every((index, at) => index === right[at] && this.equal(actual[index], expected[index]))
    );
  }

  private binary(actual: ArrayBuffer | ArrayBufferView, expected: ArrayBuffer | ArrayBufferView): boolean {
    if (this.isLoose && types.isTypedArray(actual) && types.isTypedArray(expected))
      return sameElements(actual, expected);
    const [left, right] = [bytesOf(actual), bytesOf(expected)];
    return this.isPartial && left.length > right.length
      ? isSubsequence(left, right, Object.is)
      : sameElements(left, right);
  }

  private sets(actual: Set<unknown>, expected: Set<unknown>): boolean {
    if (!this.fits(actual.size, expected.size)) return false;
    const wanted = [...expected].filter((item) => !actual.has(item));
    return (
      wanted.length === 0 ||
      pairsOff(
        [...actual].filter((item) => !expected.has(item)),
        wanted,
        this.equal,
      )
    );
  }

  private maps(actual: Map<unknown, unknown>, expected: Map<unknown, unknown>): boolean {
    if (!this.fits(actual.size, expected.size)) return false;
    const wanted = new Map<unknown, unknown>();
    for (const [key, value] of expected) {
      if (actual.has(key) && this.equal(actual.get(key), value)) continue;
      if (!this.isLoose && !isObject(key)) return false;
      wanted.set(key, value);
    }
    const offered =
      wanted.size === 0 ? [] : [...actual].filter(([key]) => wanted.has(key) || !expected.has(key));
    return pairsOff<Pair>(offered, [...wanted], (a, b) => this.equal(a[0], b[0]) && this.equal(a[1], b[1]));
  }

  /** These fields count though they are hidden. The stack does not. */
  private errors(actual: Fields, expected: Fields): boolean {
    for (const field of ERROR_FIELDS) {
      const isOmitted = expected[field] === undefined || (field === 'message' && expected[field] === '');
      if ((this.isPartial && isOmitted) || propertyIsEnumerable.call(expected, field)) continue;
      if (!this.equal(actual[field], expected[field])) return false;
    }
    const [has, wants] = [Object.hasOwn(actual, 'cause'), Object.hasOwn(expected, 'cause')];
    return has === wants || (this.isPartial && has);
  }
}

function indicesOf(array: unknown[]): number[] {
  return Object.keys(array)
    .filter((key) => INDEX.test(key))
    .map(Number);
}

/** Without the holes. */
function elementsOf(array: unknown[]): unknown[] {
  return indicesOf(array).map((index) => array[index]);
}

export function isDeepEqual(actual: unknown, expected: unknown, mode: Mode): boolean {
  return new Comparison(mode).equal(actual, expected);
}

export function isDeepStrictEqual(actual: unknown, expected: unknown, skipPrototype?: boolean): boolean {
  return isDeepEqual(actual, expected, skipPrototype ? 'ignoring prototypes' : 'strict');
}
