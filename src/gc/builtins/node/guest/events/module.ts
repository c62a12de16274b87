import { invalidArgType } from '../errors';
import { validateAbortSignal, validateFunction, validateNumber } from '../validation';
import {
  captureRejectionSymbol,
  errorMonitor,
  EventEmitter,
  type EmitterState,
  type EventName,
} from './emitter';
import { limits, MAX_TARGET_LISTENERS } from './listener-limit';

// Most programs want only the class, so the rest loads when it is called.

type Waiting = typeof import('./waiting');
type Targets = typeof import('../web/event-target');
type Target = InstanceType<Targets['EventTarget']>;

const queueMicrotask = require.intrinsic<(callback: () => void) => void>('queueMicrotask');

function has(value: unknown, method: keyof EmitterState): value is EmitterState {
  return typeof Object(value)[method] === 'function';
}

function asTarget(value: unknown, name: string): Target {
  const { targets } = require('../web/event-target') as Targets;
  if (targets.isTarget(value)) return value;
  throw invalidArgType(name, ['EventEmitter', 'EventTarget'], value);
}

async function once(...[source, name, options = {}]: Parameters<Waiting['once']>): Promise<unknown[]> {
  return (require('./waiting') as Waiting).once(source, name, options);
}

function on(source: object, name: EventName, options = {}): AsyncIterableIterator<unknown[]> {
  return new (require('./waiting') as Waiting).EventIterator(source, name, options);
}

function getEventListeners(source: unknown, name: EventName): unknown[] {
  if (has(source, 'listeners')) return source.listeners(name);
  return (require('../web/event-target') as Targets).targets.callbacks(
    asTarget(source, 'emitter'),
    String(name),
  );
}

function listenerCount(source: unknown, name: EventName): number {
  return has(source, 'listenerCount') ? source.listenerCount(name) : getEventListeners(source, name).length;
}

function getMaxListeners(source: unknown): number {
  if (has(source, 'getMaxListeners')) return source.getMaxListeners();
  return asTarget(source, 'emitter')[MAX_TARGET_LISTENERS] ?? limits.byDefault;
}

function setMaxListeners(count: unknown = limits.byDefault, ...sources: unknown[]): void {
  validateNumber(count, 'setMaxListeners', 0);
  if (sources.length === 0) limits.byDefault = count;
  for (const source of sources) {
    if (has(source, 'setMaxListeners')) source.setMaxListeners(count);
    else asTarget(source, 'eventTargets')[MAX_TARGET_LISTENERS] = count;
  }
}

function addAbortListener(signal: unknown, listener: unknown): Disposable {
  validateAbortSignal(signal, 'signal');
  if (signal === undefined) throw invalidArgType('signal', 'AbortSignal', signal);
  validateFunction(listener, 'listener');
  const { RESISTS_STOPPING } = require('../web/event-target') as Targets;
  if (signal.aborted) queueMicrotask(() => listener());
  else signal.addEventListener('abort', listener, { once: true, [RESISTS_STOPPING]: true });
  return { [Symbol.dispose]: () => signal.removeEventListener('abort', listener) };
}

Object.defineProperty(EventEmitter, 'EventEmitterAsyncResource', {
  get: () => (require('./async-emitter') as typeof import('./async-emitter')).EventEmitterAsyncResource,
  configurable: true,
});

export default Object.assign(EventEmitter, {
  addAbortListener,
  once,
  on,
  getEventListeners,
  getMaxListeners,
  listenerCount,
  EventEmitter,
  usingDomains: false,
  captureRejectionSymbol,
  errorMonitor,
  setMaxListeners,
});
