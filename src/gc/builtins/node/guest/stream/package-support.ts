import events from '../events/module';
import type { AnyFunction } from '../validation';

// Stands for the part of Node's `util` that `readable-stream` carries, which would load signals for every stream.

export { shown as inspect } from '../shown';
export { default as types } from '../util/types';

export const { addAbortListener } = events;
export const kEmptyObject = Object.freeze({});
export const promisify = { custom: Symbol.for('nodejs.util.promisify.custom') };

export function once(callback: AnyFunction): AnyFunction {
  let isSpent = false;
  return function (this: unknown, ...values) {
    if (isSpent) return undefined;
    isSpent = true;
    return callback.apply(this, values);
  };
}

export function createDeferredPromise(): PromiseWithResolvers<unknown> {
  return Promise.withResolvers();
}

export function debuglog(): () => void {
  return () => {};
}

export function deprecate(method: AnyFunction): AnyFunction {
  return method;
}

export function AbortSignalAny(signals: unknown[]): unknown {
  return (require('../web/abort') as typeof import('../web/abort')).AbortSignal.any(signals);
}
