import { codedError } from '../errors';
import { nextTick } from '../scheduling';
import { shown } from '../shown';
import { validateBoolean, validateFunction, validateNumber, type AnyFunction } from '../validation';
import { limits, warnOfLeak } from './listener-limit';

// Packages reach into `_events`, so it has Node's form: by name, one listener or an array of several.

export type EventName = string | symbol;
export type Listener = AnyFunction & { listener?: AnyFunction };
type Listeners = Listener | (Listener[] & { warned?: boolean });

export const errorMonitor = Symbol('events.errorMonitor');
export const captureRejectionSymbol = Symbol.for('nodejs.rejection');
const CAPTURES = Symbol('kCapture');
const HAS_FIXED_EVENTS = Symbol('shapeMode');

export interface EmitterState {
  _events: Record<EventName, Listeners | undefined> | undefined;
  _eventsCount: number;
  _maxListeners: number | undefined;
  [CAPTURES]: boolean;
  /** A subclass has made `_events` itself, with the names that it expects, and they are to stay. */
  [HAS_FIXED_EVENTS]: boolean;
  [captureRejectionSymbol]?: AnyFunction;
  setMaxListeners(count: number): this;
  getMaxListeners(): number;
  emit(name: EventName, ...values: unknown[]): boolean;
  addListener(name: EventName, listener: Listener): this;
  on(name: EventName, listener: Listener): this;
  prependListener(name: EventName, listener: Listener): this;
  once(name: EventName, listener: Listener): this;
  prependOnceListener(name: EventName, listener: Listener): this;
  removeListener(name: EventName, listener: Listener): this;
  off(name: EventName, listener: Listener): this;
  removeAllListeners(name?: EventName): this;
  listeners(name: EventName): AnyFunction[];
  rawListeners(name: EventName): Listener[];
  listenerCount(name: EventName, listener?: Listener): number;
  eventNames(): EventName[];
}

export interface EmitterOptions {
  readonly captureRejections?: boolean;
}

interface EmitterClass {
  new (options?: EmitterOptions): EmitterState;
  (this: EmitterState, options?: EmitterOptions): void;
  readonly prototype: EmitterState;
  init(this: EmitterState, options?: EmitterOptions): void;
  defaultMaxListeners: number;
  captureRejections: boolean;
}

/** Not a class, since older code inherits with `EventEmitter.call(this)`. */
export const EventEmitter = function EventEmitter(this: EmitterState, options?: EmitterOptions): void {
  (EventEmitter as EmitterClass).init.call(this, options);
} as EmitterClass;

EventEmitter.init = function (options) {
  const isOwn = this._events !== undefined && this._events !== Object.getPrototypeOf(this)._events;
  if (!isOwn) forgetAll(this);
  this._maxListeners ||= undefined;
  this[HAS_FIXED_EVENTS] = isOwn;
  if (options?.captureRejections) validateBoolean(options.captureRejections, 'options.captureRejections');
  this[CAPTURES] = options?.captureRejections || EventEmitter.prototype[CAPTURES];
};

Object.defineProperties(EventEmitter, {
  captureRejections: {
    enumerable: true,
    get: () => EventEmitter.prototype[CAPTURES],
    set(value: unknown) {
      validateBoolean(value, 'EventEmitter.captureRejections');
      EventEmitter.prototype[CAPTURES] = value;
    },
  },
  defaultMaxListeners: {
    enumerable: true,
    get: () => limits.byDefault,
    set(value: unknown) {
      validateNumber(value, 'defaultMaxListeners', 0);
      limits.byDefault = value;
    },
  },
});

function forgetAll(emitter: EmitterState): void {
  emitter._events = Object.create(null);
  emitter._eventsCount = 0;
}

function forget(emitter: EmitterState, events: Record<EventName, unknown>, name: EventName): void {
  emitter._eventsCount--;
  if (emitter[HAS_FIXED_EVENTS]) events[name] = undefined;
  else if (emitter._eventsCount === 0) forgetAll(emitter);
  else delete events[name];
}

function listenersOf(emitter: EmitterState, name: EventName): Listener[] {
  const listeners = emitter._events?.[name];
  return listeners === undefined ? [] : typeof listeners === 'function' ? [listeners] : listeners.slice();
}

function add(emitter: EmitterState, name: EventName, listener: Listener, isFirst: boolean): EmitterState {
  validateFunction(listener, 'listener');
  if (emitter._events?.newListener !== undefined)
    emitter.emit('newListener', name, listener.listener ?? listener);
  if (emitter._events === undefined) emitter._eventsCount = 0;
  const events: NonNullable<EmitterState['_events']> = (emitter._events ??= Object.create(null));
  let listeners = events[name];
  if (listeners === undefined) {
    events[name] = listener;
    emitter._eventsCount++;
    return emitter;
  }
  if (typeof listeners === 'function') listeners = events[name] = [listeners];
  if (isFirst) listeners.unshift(listener);
  else listeners.push(listener);
  const limit = emitter._maxListeners ?? limits.byDefault;
  if (limit > 0 && listeners.length > limit && !listeners.warned) {
    listeners.warned = true;
    warnOfLeak('EventEmitter', emitter, name, listeners.length, limit);
  }
  return emitter;
}

function runOnce(emitter: EmitterState, name: EventName, listener: AnyFunction): Listener {
  validateFunction(listener, 'listener');
  let hasFired = false;
  const onceWrapper: Listener = (...values) => {
    if (hasFired) return undefined;
    emitter.removeListener(name, onceWrapper);
    hasFired = true;
    return listener.apply(emitter, values);
  };
  onceWrapper.listener = listener;
  return onceWrapper;
}

function unhandledError(value: unknown): Error {
  if (value instanceof Error) return value;
  const error = codedError(Error, 'ERR_UNHANDLED_ERROR', `Unhandled error. (${shown(value)})`);
  return Object.assign(error, { context: value });
}

/** Turns the rejection of what a listener returned into an `error` event. */
function captureRejection(emitter: EmitterState, result: unknown, name: EventName, values: unknown[]): void {
  const report = (error: unknown): void => {
    const handler = emitter[captureRejectionSymbol];
    if (typeof handler === 'function') return void handler.call(emitter, error, name, ...values);
    // A failing listener of `error` must not come back here for ever.
    emitter[CAPTURES] = false;
    try {
      emitter.emit('error', error);
    } finally {
      emitter[CAPTURES] = true;
    }
  };
  try {
    const { then } = Object(result);
    if (typeof then === 'function')
      then.call(result, undefined, (error: unknown) => nextTick(() => report(error)));
  } catch (error) {
    emitter.emit('error', error);
  }
}

const methods: Partial<EmitterState> & ThisType<EmitterState> = EventEmitter.prototype;
methods._events = undefined;
methods._eventsCount = 0;
methods._maxListeners = undefined;
Object.defineProperty(methods, CAPTURES, { value: false, writable: true });

methods.setMaxListeners = function setMaxListeners(this: EmitterState, count) {
  validateNumber(count, 'setMaxListeners', 0);
  this._maxListeners = count;
  return this;
};

methods.getMaxListeners = function getMaxListeners(this: EmitterState) {
  return this._maxListeners ?? limits.byDefault;
};

methods.emit = function emit(this: EmitterState, name, ...values) {
  const events = this._events;
  if (name === 'error' && events?.[errorMonitor] !== undefined) this.emit(errorMonitor, ...values);
  const found = events?.[name];
  if (found === undefined) {
    if (name === 'error') throw unhandledError(values[0]);
    return false;
  }
  // A listener that is added or removed on the way makes no difference to this event.
  const several = typeof found === 'function' ? undefined : found.slice();
  for (let i = 0; i < (several?.length ?? 1); i++) {
    const result = (several ? several[i] : (found as Listener)).apply(this, values);
    if (result !== undefined && result !== null && this[CAPTURES])
      captureRejection(this, result, name, values);
  }
  return true;
};

methods.on = methods.addListener = function addListener(this: EmitterState, name, listener) {
  return add(this, name, listener, false);
};

methods.prependListener = function prependListener(this: EmitterState, name, listener) {
  return add(this, name, listener, true);
};

methods.once = function once(this: EmitterState, name, listener) {
  this.on(name, runOnce(this, name, listener));
  return this;
};

methods.prependOnceListener = function prependOnceListener(this: EmitterState, name, listener) {
  this.prependListener(name, runOnce(this, name, listener));
  return this;
};

methods.off = methods.removeListener = function removeListener(this: EmitterState, name, listener) {
  validateFunction(listener, 'listener');
  const events = this._events;
  const found = events?.[name];
  if (events === undefined || found === undefined) return this;
  let removed: Listener = listener;
  if (typeof found === 'function') {
    if (found !== listener && found.listener !== listener) return this;
    removed = found.listener ?? listener;
    forget(this, events, name);
  } else {
    let index = found.length - 1;
    while (index >= 0 && found[index] !== listener && found[index].listener !== listener) index--;
    if (index < 0) return this;
    if (index === 0) found.shift();
    else found.splice(index, 1);
    if (found.length === 1) events[name] = found[0];
  }
  if (events.removeListener !== undefined) this.emit('removeListener', name, removed);
  return this;
};

methods.removeAllListeners = function removeAllListeners(this: EmitterState, name) {
  const events = this._events;
  if (events === undefined) return this;
  const isWatched = events.removeListener !== undefined;
  if (arguments.length === 0) {
    if (isWatched) {
      for (const each of Reflect.ownKeys(events))
        if (each !== 'removeListener') this.removeAllListeners(each);
      this.removeAllListeners('removeListener');
    }
    forgetAll(this);
    this[HAS_FIXED_EVENTS] = false;
    return this;
  }
  const key = name ?? String(name);
  if (isWatched) for (const listener of listenersOf(this, key).reverse()) this.removeListener(key, listener);
  else if (events[key] !== undefined) forget(this, events, key);
  return this;
};

methods.listeners = function listeners(this: EmitterState, name) {
  return listenersOf(this, name).map((each) => each.listener ?? each);
};

methods.rawListeners = function rawListeners(this: EmitterState, name) {
  return listenersOf(this, name);
};

methods.listenerCount = function listenerCount(this: EmitterState, name, listener) {
  if (listener !== undefined && listener !== null)
    return listenersOf(this, name).filter((each) => each === listener || each.listener === listener).length;
  const found = this._events?.[name];
  return found === undefined ? 0 : typeof found === 'function' ? 1 : found.length;
};

methods.eventNames = function eventNames(this: EmitterState) {
  const events = this._events ?? {};
  return Reflect.ownKeys(events).filter((name) => events[name] !== undefined);
};
