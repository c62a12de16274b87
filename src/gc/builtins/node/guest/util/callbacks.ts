import { codedError } from '../errors';
import { validateFunction, type AnyFunction } from '../validation';

// Between functions that take a callback last, and functions that return a promise.

const CUSTOM = Symbol.for('nodejs.util.promisify.custom');
const nextTick = require.intrinsic<(callback: unknown, ...values: unknown[]) => void>('process.nextTick');

/** A function that is already promisified is its own answer. */
function markedAsPromisified(promisified: AnyFunction): AnyFunction {
  return Object.defineProperty(promisified, CUSTOM, { value: promisified, configurable: true });
}

/** The timers take their callback first, and have promise versions of their own. */
function timerPromise(original: AnyFunction): unknown {
  const name = ['setTimeout', 'setImmediate'].find((timer) => original === require.intrinsic(timer));
  return name && Reflect.get(require('node:timers/promises') as object, name);
}

export function promisify(original: unknown): AnyFunction {
  validateFunction(original, 'original');
  const custom: unknown = Reflect.get(original, CUSTOM) ?? timerPromise(original);
  if (custom) {
    validateFunction(custom, 'util.promisify.custom');
    return markedAsPromisified(custom);
  }
  const promisified = function (this: unknown, ...values: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      values.push((error: unknown, result: unknown) => (error ? reject(error) : resolve(result)));
      Reflect.apply(original, this, values);
    });
  };
  Object.setPrototypeOf(promisified, Object.getPrototypeOf(original));
  return Object.defineProperties(
    markedAsPromisified(promisified),
    Object.getOwnPropertyDescriptors(original),
  );
}

export function callbackify(original: unknown): AnyFunction {
  validateFunction(original, 'original');
  const callbackified = function (this: unknown, ...values: unknown[]): void {
    const last = values.pop();
    validateFunction(last, 'last argument');
    const callback = last.bind(this);
    (Reflect.apply(original, this, values) as Promise<unknown>).then(
      (result) => nextTick(callback, null, result),
      (reason) => nextTick(callback, reason || falsyRejection(reason)),
    );
  };
  const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(original);
  if (typeof descriptors.length?.value === 'number') descriptors.length.value++;
  if (typeof descriptors.name?.value === 'string') descriptors.name.value += 'Callbackified';
  return Object.defineProperties(callbackified, descriptors);
}

/** Wraps a falsy reason, which a callback would mistake for success. */
function falsyRejection(reason: unknown): Error {
  const error = codedError(Error, 'ERR_FALSY_VALUE_REJECTION', 'Promise was rejected with falsy value');
  return Object.assign(error, { reason });
}
