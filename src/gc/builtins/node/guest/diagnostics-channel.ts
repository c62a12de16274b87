import { invalidArgType } from './errors';
import { throwLater } from './scheduling';
import { validateFunction, type AnyFunction } from './validation';

type Name = string | symbol;
type Trace = { result?: unknown; error?: unknown };

interface Store {
  run(value: unknown, callback: () => unknown): unknown;
}

/** A channel lasts while it is in use or the script holds it. */
const channels = new Map<Name, WeakRef<Channel>>();
const activeChannels = new Set<Channel>();
const collected = new FinalizationRegistry<Name>(
  (name) => channels.get(name)?.deref() ?? channels.delete(name),
);

class Channel {
  /** Replaced and never changed, so that a message goes to those who were there when it was published. */
  #subscribers: readonly AnyFunction[] = [];
  readonly #stores = new Map<Store, AnyFunction | undefined>();

  constructor(readonly name: Name) {
    channels.set(name, new WeakRef(this));
    collected.register(this, name);
  }

  get hasSubscribers(): boolean {
    return this.#subscribers.length > 0 || this.#stores.size > 0;
  }

  subscribe(subscriber: unknown): void {
    validateFunction(subscriber, 'subscription');
    this.#subscribers = [...this.#subscribers, subscriber];
    activeChannels.add(this);
  }

  unsubscribe(subscriber: AnyFunction): boolean {
    const index = this.#subscribers.indexOf(subscriber);
    if (index >= 0) this.#subscribers = this.#subscribers.toSpliced(index, 1);
    if (!this.hasSubscribers) activeChannels.delete(this);
    return index >= 0;
  }

  bindStore(store: Store, transform?: AnyFunction): void {
    this.#stores.set(store, transform);
    activeChannels.add(this);
  }

  unbindStore(store: Store): boolean {
    const wasBound = this.#stores.delete(store);
    if (!this.hasSubscribers) activeChannels.delete(this);
    return wasBound;
  }

  publish(message: unknown): void {
    for (const subscriber of this.#subscribers) {
      try {
        subscriber(message, this.name);
      } catch (error) {
        throwLater(error);
      }
    }
  }

  runStores(message: unknown, callback: AnyFunction, self?: unknown, ...values: unknown[]): unknown {
    let run = (): unknown => {
      this.publish(message);
      return callback.apply(self, values);
    };
    for (const [store, transform] of this.#stores) {
      const inner = run;
      run = () => {
        let value;
        try {
          value = transform ? transform(message) : message;
        } catch (error) {
          throwLater(error);
          return inner();
        }
        return store.run(value, inner);
      };
    }
    return run();
  }
}

function channel(name: Name): Channel {
  if (typeof name !== 'string' && typeof name !== 'symbol')
    throw invalidArgType('channel', ['string', 'symbol'], name);
  return channels.get(name)?.deref() ?? new Channel(name);
}

const STAGES = ['start', 'end', 'asyncStart', 'asyncEnd', 'error'] as const;
type Stages<T> = Record<(typeof STAGES)[number], T>;

class TracingChannel implements Stages<Channel> {
  declare readonly start: Channel;
  declare readonly end: Channel;
  declare readonly asyncStart: Channel;
  declare readonly asyncEnd: Channel;
  declare readonly error: Channel;

  constructor(given: string | Stages<unknown>) {
    if (typeof given !== 'string' && (typeof given !== 'object' || given === null))
      throw invalidArgType('nameOrChannels', ['string', 'object', 'TracingChannel'], given);
    for (const stage of STAGES) {
      const value = typeof given === 'string' ? channel(`tracing:${given}:${stage}`) : given[stage];
      if (!(value instanceof Channel)) throw invalidArgType(`nameOrChannels.${stage}`, 'Channel', value);
      Object.defineProperty(this, stage, { value });
    }
  }

  get hasSubscribers(): boolean {
    return STAGES.some((stage) => this[stage].hasSubscribers);
  }

  subscribe(handlers: Partial<Stages<AnyFunction>>): void {
    for (const stage of STAGES) if (handlers[stage]) this[stage].subscribe(handlers[stage]);
  }

  unsubscribe(handlers: Partial<Stages<AnyFunction>>): boolean {
    return STAGES.map((stage) => !handlers[stage] || this[stage].unsubscribe(handlers[stage])).every(Boolean);
  }

  traceSync(callback: AnyFunction, trace: Trace = {}, self?: unknown, ...values: unknown[]): unknown {
    if (!this.hasSubscribers) return callback.apply(self, values);
    return this.#trace(trace, () => (trace.result = callback.apply(self, values)));
  }

  tracePromise(callback: AnyFunction, trace: Trace = {}, self?: unknown, ...values: unknown[]): unknown {
    if (!this.hasSubscribers) return callback.apply(self, values);
    const finish = (): void => {
      this.asyncStart.publish(trace);
      this.asyncEnd.publish(trace);
    };
    return this.#trace(trace, () =>
      Promise.resolve(callback.apply(self, values)).then(
        (result) => {
          trace.result = result;
          finish();
          return result;
        },
        (error: unknown) => {
          this.#fail(trace, error);
          finish();
          return Promise.reject(error);
        },
      ),
    );
  }

  traceCallback(
    callback: AnyFunction,
    position = -1,
    trace: Trace = {},
    self?: unknown,
    ...values: unknown[]
  ): unknown {
    if (!this.hasSubscribers) return callback.apply(self, values);
    const done = values.at(position);
    validateFunction(done, 'callback');
    const { asyncStart, asyncEnd } = this;
    const fail = this.#fail.bind(this, trace);
    values.splice(position, 1, function (this: unknown, ...outcome: unknown[]) {
      if (outcome[0]) fail(outcome[0]);
      else trace.result = outcome[1];
      return asyncStart.runStores(trace, () => {
        try {
          return done.apply(this, outcome);
        } finally {
          asyncEnd.publish(trace);
        }
      });
    });
    return this.#trace(trace, () => callback.apply(self, values));
  }

  #trace(trace: Trace, work: () => unknown): unknown {
    return this.start.runStores(trace, () => {
      try {
        return work();
      } catch (error) {
        this.#fail(trace, error);
        throw error;
      } finally {
        this.end.publish(trace);
      }
    });
  }

  #fail(trace: Trace, error: unknown): void {
    trace.error = error;
    this.error.publish(trace);
  }
}

export default {
  channel,
  hasSubscribers: (name: Name) => channels.get(name)?.deref()?.hasSubscribers ?? false,
  subscribe: (name: Name, subscriber: unknown) => channel(name).subscribe(subscriber),
  unsubscribe: (name: Name, subscriber: AnyFunction) => channel(name).unsubscribe(subscriber),
  tracingChannel: (given: string | Stages<unknown>) => new TracingChannel(given),
  Channel,
};
