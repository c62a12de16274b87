import { abortError } from '../errors';
import * as timers from '../scheduling';
import {
  validateAbortSignal,
  validateBoolean,
  validateNumber,
  validateObject,
  type SignalLike,
} from '../validation';

interface Options {
  readonly signal: SignalLike | undefined;
  readonly ref: boolean;
}

function optionsOf(delay: unknown, options: unknown): Options {
  if (delay !== undefined) validateNumber(delay, 'delay');
  validateObject(options, 'options');
  const { signal, ref = true } = options;
  validateAbortSignal(signal, 'options.signal');
  validateBoolean(ref, 'options.ref');
  if (signal?.aborted) throw abortError(signal);
  return { signal, ref };
}

function wait<T>(
  start: (done: () => void) => timers.TimerHandle,
  delay: unknown,
  value: T,
  given: unknown,
): Promise<T> {
  let options: Options;
  try {
    options = optionsOf(delay, given);
  } catch (error) {
    return Promise.reject(error);
  }
  const { signal, ref } = options;
  const { promise, resolve, reject } = Promise.withResolvers<T>();
  const timer = start(() => resolve(value));
  if (!ref) timer.unref();
  if (!signal) return promise;
  const cancel = (): void => {
    timers.clearTimeout(timer);
    reject(abortError(signal));
  };
  signal.addEventListener('abort', cancel);
  return promise.finally(() => signal.removeEventListener('abort', cancel));
}

export function setTimeout<T>(delay?: unknown, value?: T, options: unknown = {}): Promise<T | undefined> {
  return wait((done) => timers.setTimeout(done, delay), delay, value, options);
}

export function setImmediate<T>(value?: T, options: unknown = {}): Promise<T | undefined> {
  return wait(timers.setImmediate, undefined, value, options);
}

/** Ticks that pass while the reader is busy are all given, one after another. */
async function* setInterval<T>(
  delay?: unknown,
  value?: T,
  options: unknown = {},
): AsyncGenerator<T | undefined> {
  const { signal, ref } = optionsOf(delay, options);
  let ticks = 0;
  let wake: (() => void) | undefined;
  const timer = timers.setInterval(() => {
    ticks++;
    wake?.();
  }, delay);
  const cancel = (): void => {
    timers.clearTimeout(timer);
    wake?.();
  };
  if (!ref) timer.unref();
  signal?.addEventListener('abort', cancel);
  try {
    for (;;) {
      for (; ticks > 0; ticks--) yield value;
      if (signal?.aborted) throw abortError(signal);
      await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    timers.clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
  }
}

const scheduler = {
  wait: (delay: unknown, options?: unknown) => setTimeout(delay, undefined, options),
  yield: () => setImmediate(),
};

export default { setTimeout, setImmediate, setInterval, scheduler };
