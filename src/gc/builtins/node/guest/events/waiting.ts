import { abortError, invalidArgType } from '../errors';
import {
  validateAbortSignal,
  validateInteger,
  validateObject,
  type AnyFunction,
  type SignalLike,
} from '../validation';
import type { EmitterState, EventName } from './emitter';

// Events as promises and as async iterators, from an emitter or an event target.

interface Source extends Partial<Pick<EmitterState, 'on' | 'once' | 'removeListener'>> {
  addEventListener?(name: EventName, listener: AnyFunction): void;
  removeEventListener?(name: EventName, listener: AnyFunction): void;
  pause?(): void;
  resume?(): void;
}

type Step = IteratorResult<unknown[], undefined>;

/** The listeners of one wait, which all go when it ends. */
class Subscriptions {
  private readonly removals: (() => void)[] = [];

  add(source: Source, name: EventName, listener: AnyFunction): void {
    if (typeof source?.on === 'function') {
      source.on(name, listener);
      this.removals.push(() => source.removeListener?.(name, listener));
    } else if (typeof source?.addEventListener === 'function') {
      source.addEventListener(name, listener);
      this.removals.push(() => source.removeEventListener?.(name, listener));
    } else throw invalidArgType('emitter', 'EventEmitter', source);
  }

  /** An `error` event ends the wait, unless that is what it is for, and so does an abort. */
  addFailures(
    source: Source,
    name: EventName,
    signal: SignalLike | undefined,
    fail: (error: unknown) => void,
  ): void {
    if (name !== 'error' && typeof source.on === 'function') this.add(source, 'error', fail);
    if (signal) this.add(signal as Source, 'abort', () => fail(abortError(signal)));
  }

  end(): void {
    for (const remove of this.removals.splice(0)) remove();
  }
}

function signalOf(options: unknown): SignalLike | undefined {
  validateObject(options, 'options');
  const { signal } = options;
  validateAbortSignal(signal, 'options.signal');
  if (signal?.aborted) throw abortError(signal);
  return signal;
}

export function once(source: Source, name: EventName, options: unknown): Promise<unknown[]> {
  const signal = signalOf(options);
  return new Promise((resolve, reject) => {
    const subscriptions = new Subscriptions();
    subscriptions.add(source, name, (...values) => {
      subscriptions.end();
      resolve(values);
    });
    subscriptions.addFailures(source, name, signal, (error) => {
      subscriptions.end();
      reject(error);
    });
  });
}

export interface StreamOptions {
  readonly close?: readonly EventName[];
  readonly highWaterMark?: number;
  readonly lowWaterMark?: number;
}

export class EventIterator implements AsyncIterableIterator<unknown[]> {
  readonly #subscriptions = new Subscriptions();
  readonly #source: Source;
  readonly #lowWaterMark: number;
  readonly #unreadEvents: unknown[][] = [];
  readonly #readers: PromiseWithResolvers<Step>[] = [];
  #failure: { error: unknown } | undefined;
  #isPaused = false;
  #isDone = false;

  constructor(source: Source, name: EventName, options: StreamOptions) {
    const { close = [], highWaterMark = Number.MAX_SAFE_INTEGER, lowWaterMark = 1 } = options;
    const signal = signalOf(options);
    validateInteger(highWaterMark, 'options.highWaterMark', 1);
    validateInteger(lowWaterMark, 'options.lowWaterMark', 1);
    this.#source = source;
    this.#lowWaterMark = lowWaterMark;
    this.#subscriptions.add(source, name, (...value) => {
      const reader = this.#readers.shift();
      if (reader) return reader.resolve({ value, done: false });
      if (this.#unreadEvents.push(value) <= highWaterMark || this.#isPaused) return;
      this.#isPaused = true;
      source.pause?.();
    });
    this.#subscriptions.addFailures(source, name, signal, (error) => this.#fail(error));
    for (const closer of close) this.#subscriptions.add(source, closer, () => this.return());
  }

  next(): Promise<Step> {
    const value = this.#unreadEvents.shift();
    if (value) {
      if (this.#isPaused && this.#unreadEvents.length < this.#lowWaterMark) {
        this.#isPaused = false;
        this.#source.resume?.();
      }
      return Promise.resolve({ value, done: false });
    }
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) return Promise.reject(failure.error);
    if (this.#isDone) return this.return();
    const reader = Promise.withResolvers<Step>();
    this.#readers.push(reader);
    return reader.promise;
  }

  return(): Promise<Step> {
    const done = { value: undefined, done: true } as const;
    this.#subscriptions.end();
    this.#isDone = true;
    for (const reader of this.#readers.splice(0)) reader.resolve(done);
    return Promise.resolve(done);
  }

  throw(error: unknown): Promise<Step> {
    if (!(error instanceof Error)) throw invalidArgType('EventEmitter.AsyncIterator', 'Error', error);
    this.#fail(error);
    return this.return();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #fail(error: unknown): void {
    const reader = this.#readers.shift();
    if (reader) reader.reject(error);
    else this.#failure = { error };
    void this.return();
  }
}
