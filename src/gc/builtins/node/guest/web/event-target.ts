import { codedError, invalidArgType, invalidThis, missingArgs } from '../errors';
import { limits, MAX_TARGET_LISTENERS, warnOfLeak } from '../events/listener-limit';
import { throwLater } from '../scheduling';
import { CUSTOM_INSPECT, shownAs, type ShowOptions } from '../shown';
import { validateAbortSignal, type SignalLike } from '../validation';
import { dispatching, type Event } from './event';
import { defineInterface } from './interfaces';

type Callback = ((event: Event) => unknown) | { handleEvent?(event: Event): unknown };

interface ListenerOptions {
  readonly capture?: unknown;
  readonly once?: unknown;
  readonly passive?: unknown;
  readonly signal?: unknown;
  readonly [RESISTS_STOPPING]?: boolean;
}

/** An option of Node's own listeners, which `stopImmediatePropagation` must not keep from an abort. */
export const RESISTS_STOPPING = Symbol('kResistStopPropagation');
/** A subclass's method, called with the event type after a listener comes or goes. */
export const LISTENERS_CHANGED = Symbol('listenersChanged');

class Listener {
  isRemoved = false;
  /** Takes it off the signal that was to remove it. */
  release: (() => void) | undefined = undefined;

  constructor(
    readonly callback: Callback,
    readonly capture: boolean,
    readonly once: boolean,
    readonly passive: boolean,
    readonly resistsStopping: boolean,
  ) {}
}

/** What Node's other modules ask of a target. */
export let targets: {
  isTarget(value: unknown): value is EventTarget;
  callbacks(target: EventTarget, type: string): Callback[];
  count(target: EventTarget, type: string): number;
  /** Dispatches without calling a `dispatchEvent` that the script may have replaced. */
  fire(target: EventTarget, event: Event): void;
};

export class EventTarget {
  #listeners: Map<string, Listener[]> | undefined;
  #hasWarned = false;
  declare [MAX_TARGET_LISTENERS]?: number;

  [LISTENERS_CHANGED]?(type: string): void;

  static {
    targets = {
      isTarget: (value): value is EventTarget =>
        typeof value === 'object' && value !== null && #listeners in value,
      callbacks: (target, type) => (target.#listeners?.get(type) ?? []).map(({ callback }) => callback),
      count: (target, type) => target.#listeners?.get(type)?.length ?? 0,
      fire: (target, event) => target.#dispatch(event),
    };
  }

  addEventListener(name: unknown, callback: unknown, given: unknown = undefined): void {
    if (!targets.isTarget(this)) throw invalidThis('EventTarget');
    if (arguments.length < 2) throw missingArgs('type', 'listener');
    const options = optionsOf(given);
    const { signal } = options;
    validateAbortSignal(signal, 'options.signal');
    if (!isCallback(callback) || signal?.aborted) return;
    const type = `${name}`;
    const capture = Boolean(options.capture);
    if (this.#find(type, callback, capture)) return;
    const listener = new Listener(
      callback,
      capture,
      !!options.once,
      !!options.passive,
      !!options[RESISTS_STOPPING],
    );
    if (signal) this.#removeOnAbort(type, listener, signal);
    const listeners = (this.#listeners ??= new Map()).get(type);
    if (listeners) listeners.push(listener);
    else this.#listeners.set(type, [listener]);
    const limit = this[MAX_TARGET_LISTENERS] ?? limits.byDefault;
    if (listeners && limit > 0 && listeners.length > limit && !this.#hasWarned) {
      this.#hasWarned = true;
      warnOfLeak('EventTarget', this, type, listeners.length, limit);
    }
    this[LISTENERS_CHANGED]?.(type);
  }

  removeEventListener(
    name: unknown,
    callback: unknown,
    options: ListenerOptions | undefined = undefined,
  ): void {
    if (!targets.isTarget(this)) throw invalidThis('EventTarget');
    if (arguments.length < 2) throw missingArgs('type', 'listener');
    if (!isCallback(callback)) return;
    const type = `${name}`;
    const listener = this.#find(type, callback, Boolean(optionsOf(options).capture));
    if (listener) this.#remove(type, listener);
  }

  dispatchEvent(event: unknown): boolean {
    if (!targets.isTarget(this)) throw invalidThis('EventTarget');
    if (arguments.length === 0) throw missingArgs('event');
    if (!dispatching.isEvent(event)) throw invalidArgType('event', 'Event', event);
    if (event.currentTarget !== null)
      throw codedError(Error, 'ERR_EVENT_RECURSION', `The event "${event.type}" is already being dispatched`);
    this.#dispatch(event);
    return !event.defaultPrevented;
  }

  [CUSTOM_INSPECT](depth: number, options: ShowOptions): string {
    return shownAs(this, {}, depth, options);
  }

  #find(type: string, callback: Callback, capture: boolean): Listener | undefined {
    const listeners = this.#listeners?.get(type);
    for (let i = 0; listeners && i < listeners.length; i++)
      if (listeners[i].callback === callback && listeners[i].capture === capture) return listeners[i];
    return undefined;
  }

  /** The signal holds neither the target nor the listener, so one that lasts does not keep them alive. */
  #removeOnAbort(type: string, listener: Listener, signal: SignalLike): void {
    const { onAbortWeakly } = require('./weak-abort') as typeof import('./weak-abort');
    listener.release = onAbortWeakly(signal, () => this.#remove(type, listener));
  }

  #remove(type: string, listener: Listener): void {
    const listeners = this.#listeners?.get(type);
    if (!listeners || listener.isRemoved) return;
    listener.isRemoved = true;
    listener.release?.();
    if (listeners.length === 1) this.#listeners?.delete(type);
    else listeners.splice(listeners.indexOf(listener), 1);
    this[LISTENERS_CHANGED]?.(type);
  }

  #dispatch(event: Event): void {
    const { type } = event;
    dispatching.begin(event, this);
    for (const listener of this.#listeners?.get(type)?.slice() ?? []) {
      if (listener.isRemoved || (dispatching.isStopped(event) && !listener.resistsStopping)) continue;
      if (listener.once) this.#remove(type, listener);
      dispatching.setPassive(event, listener.passive);
      notify(listener.callback, this, event);
    }
    dispatching.end(event);
  }
}

defineInterface(EventTarget);

const NO_OPTIONS: ListenerOptions = {};

function optionsOf(given: unknown): ListenerOptions {
  if (given === undefined || given === null) return NO_OPTIONS;
  if (typeof given === 'boolean') return { capture: given };
  if (typeof given === 'object' || typeof given === 'function') return given;
  throw invalidArgType('options', 'Object', given);
}

function isCallback(callback: unknown): callback is Callback {
  if (callback === undefined || callback === null) return false;
  if (typeof callback === 'function' || typeof callback === 'object') return true;
  throw invalidArgType('listener', 'EventListener', callback);
}

/** A listener's failure is an uncaught exception, and the other listeners still run. */
function notify(callback: Callback, target: EventTarget, event: Event): void {
  try {
    const result =
      typeof callback === 'function' ? callback.call(target, event) : callback.handleEvent?.(event);
    if (result instanceof Promise) result.then(undefined, throwLater);
  } catch (error) {
    throwLater(error);
  }
}

/** The state behind a property such as `onabort`. It keeps its place among the listeners when it is replaced. */
export class EventHandler {
  #callback: unknown = null;

  constructor(
    private readonly target: EventTarget,
    private readonly type: string,
  ) {}

  get callback(): unknown {
    return this.#callback;
  }

  set callback(callback: unknown) {
    this.#callback = typeof callback === 'function' ? callback : null;
    const { addEventListener, removeEventListener } = EventTarget.prototype;
    (this.#callback ? addEventListener : removeEventListener).call(this.target, this.type, this);
  }

  handleEvent(event: Event): unknown {
    return typeof this.#callback === 'function' ? this.#callback.call(this.target, event) : undefined;
  }
}
