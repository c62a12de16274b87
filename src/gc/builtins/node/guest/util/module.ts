import type { AnyFunction } from '../validation';

// Many packages load this only for `inherits`, so it imports nothing and loads the rest when that is called.

type Files = {
  '../errors': typeof import('../errors');
  '../refusals': typeof import('../refusals');
  '../text/text-decoder': typeof import('../text/text-decoder');
  '../text/text-encoder': typeof import('../text/text-encoder');
  './callbacks': typeof import('./callbacks');
  './diagnostics': typeof import('./diagnostics');
  './legacy': typeof import('./legacy');
  './parse-args': typeof import('./parse-args');
  './parse-env': typeof import('./parse-env');
  './signals': typeof import('./signals');
  './system-errors': typeof import('./system-errors');
  './terminal': typeof import('./terminal');
  './mime': typeof import('./mime');
  './diff': typeof import('./diff');
  './deep-equal': typeof import('./deep-equal');
};

function load<Path extends keyof Files>(path: Path): Files[Path] {
  return require(path) as Files[Path];
}

const util: Record<string, unknown> = {
  inherits,
  _extend,
  toUSVString,
  isArray: Array.isArray,
  inspect: require.intrinsic('inspect'),
  format: require.intrinsic('FormatNatives.format'),
  formatWithOptions: require.intrinsic('FormatNatives.formatWithOptions'),
  types: require.intrinsic('TypeChecks'),
};

function inherits(child?: { prototype: object } | null, parent?: { prototype?: object } | null): void {
  if (child === undefined || child === null)
    throw load('../errors').invalidArgType('ctor', 'Function', child);
  if (parent === undefined || parent === null)
    throw load('../errors').invalidArgType('superCtor', 'Function', parent);
  if (parent.prototype === undefined)
    throw load('../errors').invalidArgType('superCtor.prototype', 'Object', undefined);
  Object.defineProperty(child, 'super_', { value: parent, writable: true, configurable: true });
  Object.setPrototypeOf(child.prototype, parent.prototype);
}

function _extend(target: Record<string, unknown>, source: Record<string, unknown> | null): object {
  if (typeof source !== 'object' || source === null) return target;
  for (const key of Object.keys(source).reverse()) target[key] = source[key];
  return target;
}

function toUSVString(input: unknown): string {
  return `${input}`.toWellFormed();
}

/** Adds functions that load their file when they are first called. */
function delegate<Path extends keyof Files>(
  path: Path,
  names: readonly (keyof Files[Path] & string)[],
): void {
  for (const name of names) {
    util[name] = { [name]: (...values: unknown[]) => (load(path)[name] as AnyFunction)(...values) }[name];
  }
}

/** Adds a class, which is loaded when it is first read. */
function lazy(name: string, get: () => unknown): void {
  const set = (value: unknown): void => void Object.defineProperty(util, name, { value, writable: true });
  Object.defineProperty(util, name, { get, set, enumerable: true, configurable: true });
}

delegate('./callbacks', ['promisify', 'callbackify']);
delegate('./diagnostics', ['debuglog', 'deprecate']);
delegate('./deep-equal', ['isDeepStrictEqual']);
delegate('./diff', ['diff']);
delegate('./parse-args', ['parseArgs']);
delegate('./parse-env', ['parseEnv']);
delegate('./signals', ['aborted']);
delegate('./terminal', ['styleText', 'stripVTControlCharacters']);
delegate('./system-errors', [
  'getSystemErrorName',
  'getSystemErrorMessage',
  'getSystemErrorMap',
  '_errnoException',
  '_exceptionWithHostPort',
]);
delegate('./legacy', [
  'isBoolean',
  'isBuffer',
  'isDate',
  'isError',
  'isFunction',
  'isNull',
  'isNullOrUndefined',
  'isNumber',
]);
delegate('./legacy', ['isObject', 'isPrimitive', 'isRegExp', 'isString', 'isSymbol', 'isUndefined', 'log']);
lazy('TextDecoder', () => load('../text/text-decoder').TextDecoder);
lazy('TextEncoder', () => load('../text/text-encoder').TextEncoder);
for (const name of ['MIMEType', 'MIMEParams'] as const) lazy(name, () => load('./mime')[name]);
for (const name of [
  'getCallSites',
  'setTraceSigInt',
  'convertProcessSignalToExitCode',
  'transferableAbortSignal',
  'transferableAbortController',
]) {
  util[name] = () => load('../refusals').refuse(`\`util.${name}\``);
}
util.debug = util.debuglog;
Object.assign(util.promisify as object, { custom: Symbol.for('nodejs.util.promisify.custom') });

export default util;
