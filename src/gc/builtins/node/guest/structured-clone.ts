import { natives } from './buffer/natives';
import { codedError, missingArgs } from './errors';
import { refuse } from './refusals';
import checks from './util/types';
import { domException } from './web/lazy-exception';

/** What an object is, whatever it inherits from. The name of a typed array's class stands for itself. */
const cloneKind = require.intrinsic<(value: object) => string>('cloneKind');
/** The primitive in a wrapper. */
const unboxed = require.intrinsic<(wrapper: object) => unknown>('unboxed');
/** The elements of a view that has a fixed length; undefined for one that follows its buffer. */
const fixedViewLength = require.intrinsic<(view: object) => number | undefined>('fixedViewLength');

const mapEntries = require.intrinsic<Map<unknown, unknown>['entries']>('Map.prototype.entries');
const setValues = require.intrinsic<Set<unknown>['values']>('Set.prototype.values');
const dateTime = require.intrinsic<Date['getTime']>('Date.prototype.getTime');

const ERROR_NAMES = ['EvalError', 'RangeError', 'ReferenceError', 'SyntaxError', 'TypeError', 'URIError'];
const UNSUPPORTED_TYPE = 'Cannot clone object of unsupported type.';

type Constructor = new (...values: unknown[]) => object;

/** An object whose copy has been made and not yet filled. */
interface Task {
  readonly source: object;
  readonly copy: object;
  /** Keys; or a Set's members; or a Map's keys and values in turn. */
  readonly items: readonly unknown[];
  readonly fills: 'properties' | 'Map' | 'Set' | 'cause';
  next: number;
}

function cloneError(message: string): Error {
  return domException(message, 'DataCloneError');
}

function built(name: string, ...values: unknown[]): object {
  return new (require.intrinsic<Constructor>(name))(...values);
}

function define(target: object, key: string, value: unknown, enumerable: boolean): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** A copy of an instance of one of Node's own classes; undefined for any other object. */
function copyOfPlatformObject(value: object): object | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return undefined;
  switch (Reflect.get(value, Symbol.toStringTag)) {
    case 'URL':
      if (!(value instanceof (require('./url/url') as typeof import('./url/url')).URL)) return undefined;
      throw cloneError(UNSUPPORTED_TYPE);
    case 'URLSearchParams': {
      const { URLSearchParams } = require('./url/search-params') as typeof import('./url/search-params');
      if (!(value instanceof URLSearchParams)) return undefined;
      throw cloneError(UNSUPPORTED_TYPE);
    }
    case 'MessagePort':
      if (!(value instanceof (require('./web/messaging') as typeof import('./web/messaging')).MessagePort))
        return undefined;
      throw cloneError('Object that needs transfer was found in message but not listed in transferList');
    case 'Blob':
    case 'File': {
      const { Blob, File } = require('./buffer/blob') as typeof import('./buffer/blob');
      if (value instanceof File) return new File([value], value.name, value);
      return value instanceof Blob ? new Blob([value], value) : undefined;
    }
    case 'DOMException': {
      const { DOMException } = require('./web/dom-exception') as typeof import('./web/dom-exception');
      if (!(value instanceof DOMException)) return undefined;
      return Object.assign(new DOMException(value.message, value.name), { stack: value.stack });
    }
    default:
      return undefined;
  }
}

/** Goes depth first, as getters expect, but on a stack of its own, so that no nesting is too deep. */
class Cloner {
  private readonly tasks: Task[] = [];

  constructor(private readonly copies: Map<unknown, unknown>) {}

  clone(value: unknown): unknown {
    const { tasks } = this;
    const result = this.begin(value);
    while (tasks.length > 0) {
      const task = tasks[tasks.length - 1];
      if (task.next < task.items.length) this.fill(task, task.items[task.next++]);
      else tasks.pop();
    }
    return result;
  }

  private fill(task: Task, item: unknown): void {
    const { source, copy, fills } = task;
    if (fills === 'Set') (copy as Set<unknown>).add(this.begin(item));
    else if (fills === 'Map')
      (copy as Map<unknown, unknown>).set(this.begin(item), this.begin(task.items[task.next++]));
    else if (fills === 'cause') define(copy, 'cause', this.begin(item), false);
    else if (Object.hasOwn(source, item as string)) {
      const key = item as string;
      const value = this.begin((source as Record<string, unknown>)[key]);
      // Assigning is quicker, and the same where nothing of that name is inherited.
      if (key in copy) define(copy, key, value, true);
      else (copy as Record<string, unknown>)[key] = value;
    }
  }

  /** The copy, which may still be empty. */
  private begin(value: unknown): unknown {
    if (typeof value === 'symbol') throw cloneError(`${String(value)} could not be cloned.`);
    if (typeof value === 'function')
      throw cloneError(`${Function.prototype.toString.call(value)} could not be cloned.`);
    if (typeof value !== 'object' || value === null) return value;
    const known = this.copies.get(value);
    if (known) return known;
    const copy = this.create(value);
    this.copies.set(value, copy);
    return copy;
  }

  private later(source: object, copy: object, fills: Task['fills'], items: readonly unknown[]): object {
    if (items.length > 0) this.tasks.push({ source, copy, fills, items, next: 0 });
    return copy;
  }

  private create(value: object): object {
    const kind = cloneKind(value);
    switch (kind) {
      case 'Object':
        return copyOfPlatformObject(value) ?? this.later(value, {}, 'properties', Object.keys(value));
      case 'Array':
        return this.later(value, new Array((value as unknown[]).length), 'properties', Object.keys(value));
      case 'Map':
        return this.later(value, built(kind), kind, [...mapEntries.call(value)].flat());
      case 'Set':
        return this.later(value, built(kind), kind, [...setValues.call(value)]);
      case 'Date':
        return built(kind, dateTime.call(value));
      case 'RegExp':
        return built(kind, value);
      case 'Wrapper':
        if (checks.isSymbolObject(value)) throw cloneError('[object Symbol] could not be cloned.');
        return Object(unboxed(value));
      case 'Error':
        return copyOfPlatformObject(value) ?? this.copyOfError(value as Error);
      case 'ArrayBuffer':
        return copyOfBuffer(value as ArrayBuffer);
      case 'Proxy':
        throw cloneError(`${Array.isArray(value) ? '[object Array]' : '#<Object>'} could not be cloned.`);
      case 'Other':
        throw cloneError(`${describe(value)} could not be cloned.`);
      default: {
        const view = value as ArrayBufferView;
        return built(kind, this.begin(view.buffer), view.byteOffset, fixedViewLength(view));
      }
    }
  }

  private copyOfError(error: Error): object {
    const { name } = error;
    const message = Object.getOwnPropertyDescriptor(error, 'message');
    const cause = Object.getOwnPropertyDescriptor(error, 'cause');
    const copy = built(
      ERROR_NAMES.includes(name) ? name : 'Error',
      message && 'value' in message ? `${message.value}` : undefined,
    );
    const { stack } = error;
    Reflect.set(copy, 'stack', typeof stack === 'string' ? stack : undefined);
    return this.later(error, copy, 'cause', cause && 'value' in cause ? [cause.value] : []);
  }
}

function describe(value: object): string {
  const name: unknown = value.constructor?.name;
  const isOwnClass = name && Object.getPrototypeOf(value) === value.constructor.prototype;
  return isOwnClass ? `#<${name}>` : Object.prototype.toString.call(value);
}

function copyOfBuffer(buffer: ArrayBuffer): ArrayBuffer {
  if (buffer.detached) throw cloneError('An ArrayBuffer is detached and could not be cloned.');
  const copy = new ArrayBuffer(buffer.byteLength, buffer.resizable ? buffer : undefined);
  natives.copy(buffer, 0, undefined, copy, 0);
  return copy;
}

function badOptions(detail: string): Error {
  return codedError(TypeError, 'ERR_INVALID_ARG_TYPE', `Failed to execute 'structuredClone': ${detail}`);
}

function transferList(options: unknown): ArrayBuffer[] {
  if (options === undefined || options === null) return [];
  if (typeof options !== 'object' && typeof options !== 'function')
    throw badOptions('Options cannot be converted to a dictionary');
  const { transfer = [] } = options as { transfer?: Iterable<unknown> };
  if (typeof transfer !== 'object' || typeof transfer?.[Symbol.iterator] !== 'function')
    throw badOptions('transfer in Options can not be converted to sequence.');
  const buffers: ArrayBuffer[] = [];
  for (const item of transfer) {
    if (Object(item) !== item) throw codedError(TypeError, 'ERR_INVALID_ARG_TYPE', 'Value is not an object');
    if (Reflect.get(Object(item), Symbol.toStringTag) === 'MessagePort')
      refuse('Moving a `MessagePort` with `structuredClone`');
    if (!natives.isArrayBuffer(item)) throw cloneError('Found invalid value in transferList.');
    if (item.detached) throw cloneError('Cannot transfer object of unsupported type.');
    if (buffers.includes(item)) throw cloneError('Transfer list contains duplicate ArrayBuffer');
    buffers.push(item);
  }
  return buffers;
}

/** For a message, `moved` has what is to stand for each port that goes with it. */
export function structuredClone(
  value: unknown,
  options: unknown = undefined,
  moved: unknown = undefined,
): unknown {
  if (arguments.length === 0) throw missingArgs('value');
  const buffers = transferList(options);
  const copy = new Cloner(new Map(checks.isMap(moved) ? moved : [])).clone(value);
  // Nothing is detached unless all could be cloned.
  for (const buffer of buffers) buffer.transfer(0);
  return copy;
}
