import { codedError, invalidArgType, invalidArgValue } from '../errors';
import { formatWithOptions, inspect, type InspectOptions } from '../util/inspect';
import { validateInteger, validateObject } from '../validation';

interface Output {
  readonly isTTY?: boolean;
  write(text: string, callback?: (error: unknown) => void): unknown;
  once?(type: 'error', listener: () => void): void;
  removeListener?(type: 'error', listener: () => void): void;
  listenerCount?(type: 'error'): number;
}

interface Options {
  readonly stdout?: Output;
  readonly stderr?: Output;
  readonly ignoreErrors?: boolean;
  readonly colorMode?: boolean | 'auto';
  readonly inspectOptions?: InspectOptions;
  readonly groupIndentation?: number;
}

interface Settings {
  readonly colorMode: boolean | 'auto';
  readonly inspectOptions?: InspectOptions;
  readonly groupIndentation: number;
  readonly counts: Map<string, number>;
  margin: string;
}

const SETTINGS = Symbol('settings');

interface Instance extends Record<'log' | 'warn' | 'error', (...values: unknown[]) => void> {
  readonly _stdout: Output;
  readonly _stderr: Output;
  readonly _ignoreErrors: boolean;
  readonly _times: Map<string, number>;
  readonly [SETTINGS]: Settings;
}

const MAX_GROUP_INDENTATION = 1000;
const natives = require.intrinsic<{
  table(data: unknown, columns: unknown): string;
  duration(milliseconds: number): string;
}>('FormatNatives');
const process = require.intrinsic<{ uptime(): number; emitWarning(message: string): void }>('process');

/** A console that prints to the script's own streams. It may be called without `new`. */
export function Console(this: object, first?: Options | Output, second?: Output, third?: boolean): object {
  if (!new.target) return Reflect.construct(Console, [first, second, third]);
  const options: Options =
    !first || 'write' in Object(first)
      ? { stdout: first as Output, stderr: second, ignoreErrors: third }
      : (first as Options);
  const {
    stdout,
    stderr = stdout,
    ignoreErrors = true,
    colorMode = 'auto',
    inspectOptions,
    groupIndentation = 2,
  } = options;
  for (const [name, stream] of Object.entries({ stdout, stderr })) {
    if (typeof stream?.write === 'function') continue;
    throw codedError(
      TypeError,
      'ERR_CONSOLE_WRITABLE_STREAM',
      `Console expects a writable stream instance for ${name}`,
    );
  }
  if (typeof colorMode !== 'boolean' && colorMode !== 'auto')
    throw invalidArgValue('colorMode', colorMode, "must be one of: 'auto', true, false");
  validateInteger(groupIndentation, 'groupIndentation', 0, MAX_GROUP_INDENTATION);
  if (inspectOptions !== undefined) validateObject(inspectOptions, 'options.inspectOptions');
  if (inspectOptions?.colors !== undefined && options.colorMode !== undefined) {
    const message =
      'Option "options.inspectOptions.color" cannot be used in combination with option "colorMode"';
    throw codedError(TypeError, 'ERR_INCOMPATIBLE_OPTION_PAIR', message);
  }
  for (const name of Object.keys(Console.prototype)) {
    const bound: unknown = Reflect.get(this, name).bind(this);
    Reflect.set(this, name, Object.defineProperty(bound, 'name', { value: name }));
  }
  const settings: Settings = { colorMode, inspectOptions, groupIndentation, counts: new Map(), margin: '' };
  const hidden = {
    _stdout: stdout,
    _stderr: stderr,
    _ignoreErrors: Boolean(ignoreErrors),
    _times: new Map(),
    [SETTINGS]: settings,
  };
  for (const key of Reflect.ownKeys(hidden)) {
    Object.defineProperty(this, key, { value: Reflect.get(hidden, key), writable: true, configurable: true });
  }
  return Object.defineProperty(this, Symbol.toStringTag, { value: 'console', configurable: true });
}

function ignore(): void {}

function write(console: Instance, stream: Output, text: string): void {
  const { margin } = console[SETTINGS];
  const line = `${margin}${text.replaceAll('\n', `\n${margin}`)}\n`;
  if (!console._ignoreErrors) return void stream.write(line);
  stream.once?.('error', ignore);
  try {
    // A write that fails later is followed by an `error` event, which nothing else may be waiting for.
    stream.write(
      line,
      (error) => error && stream.listenerCount?.('error') === 0 && stream.once?.('error', ignore),
    );
  } catch (error) {
    if (error instanceof RangeError && error.message === 'Maximum call stack size exceeded') throw error;
  } finally {
    stream.removeListener?.('error', ignore);
  }
}

function optionsFor(console: Instance, stream: Output): InspectOptions {
  const { colorMode, inspectOptions } = console[SETTINGS];
  return { colors: colorMode === 'auto' ? Boolean(stream.isTTY) : colorMode, ...inspectOptions };
}

function print(console: Instance, stream: Output, values: unknown[]): void {
  write(console, stream, formatWithOptions(optionsFor(console, stream), ...values));
}

function showTimer(console: Instance, label: string, method: string, values: unknown[]): void {
  const start = console._times.get(label);
  if (start === undefined) process.emitWarning(`No such label '${label}' for console.${method}()`);
  else console.log('%s: %s', label, natives.duration((process.uptime() - start) * 1000), ...values);
}

const methods = {
  log(this: Instance, ...values: unknown[]): void {
    print(this, this._stdout, values);
  },
  info(this: Instance, ...values: unknown[]): void {
    print(this, this._stdout, values);
  },
  debug(this: Instance, ...values: unknown[]): void {
    print(this, this._stdout, values);
  },
  warn(this: Instance, ...values: unknown[]): void {
    print(this, this._stderr, values);
  },
  error(this: Instance, ...values: unknown[]): void {
    print(this, this._stderr, values);
  },
  dir(this: Instance, value: unknown, options?: InspectOptions): void {
    write(
      this,
      this._stdout,
      inspect(value, { customInspect: false, ...optionsFor(this, this._stdout), ...options }),
    );
  },
  time(this: Instance, label: unknown = 'default'): void {
    if (this._times.has(`${label}`))
      process.emitWarning(`Label '${label}' already exists for console.time()`);
    else this._times.set(`${label}`, process.uptime());
  },
  timeEnd(this: Instance, label: unknown = 'default'): void {
    showTimer(this, `${label}`, 'timeEnd', []);
    this._times.delete(`${label}`);
  },
  timeLog(this: Instance, label: unknown = 'default', ...values: unknown[]): void {
    showTimer(this, `${label}`, 'timeLog', values);
  },
  trace(this: Instance, ...values: unknown[]): void {
    const trace = {
      name: 'Trace',
      message: formatWithOptions(optionsFor(this, this._stderr), ...values),
      stack: '',
    };
    require.intrinsic<(target: object, below: unknown) => void>('Error.captureStackTrace')(
      trace,
      methods.trace,
    );
    this.error(trace.stack);
  },
  assert(this: Instance, condition: unknown, ...values: unknown[]): void {
    if (condition) return;
    if (typeof values[0] === 'string') this.warn(`Assertion failed: ${values.shift()}`, ...values);
    else this.warn('Assertion failed', ...values);
  },
  clear(this: Instance): void {
    if (this._stdout.isTTY) this._stdout.write('\u001b[1;1H\u001b[0J');
  },
  count(this: Instance, label: unknown = 'default'): void {
    const { counts } = this[SETTINGS];
    const count = (counts.get(`${label}`) ?? 0) + 1;
    counts.set(`${label}`, count);
    this.log(`${label}: ${count}`);
  },
  countReset(this: Instance, label: unknown = 'default'): void {
    if (!this[SETTINGS].counts.delete(`${label}`)) process.emitWarning(`Count for '${label}' does not exist`);
  },
  group(this: Instance, ...values: unknown[]): void {
    if (values.length > 0) this.log(...values);
    this[SETTINGS].margin += ' '.repeat(this[SETTINGS].groupIndentation);
  },
  groupEnd(this: Instance): void {
    this[SETTINGS].margin = this[SETTINGS].margin.slice(this[SETTINGS].groupIndentation);
  },
  table(this: Instance, data: unknown, columns?: unknown): void {
    if (columns !== undefined && !Array.isArray(columns))
      throw invalidArgType('properties', 'Array', columns);
    this.log(typeof data === 'object' && data !== null ? natives.table(data, columns) : data);
  },
};

Object.assign(Console.prototype, methods, { dirxml: methods.log, groupCollapsed: methods.group });
Object.defineProperty(Console, Symbol.hasInstance, {
  value: (value: unknown) => value === require.intrinsic('console') || SETTINGS in Object(value),
});
