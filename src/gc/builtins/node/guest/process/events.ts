import { codedError } from '../errors';
import { EventEmitter } from '../events/emitter';
import { shown } from '../shown';
import { inheritEmitter } from './emitter-methods';

inheritEmitter(require.intrinsic('ProcessPrototype'), require.intrinsic('process'));

export const { addListener, emit, eventNames, getMaxListeners, listenerCount, listeners, off, on, once } =
  EventEmitter.prototype;
export const { prependListener, prependOnceListener, rawListeners, removeAllListeners } =
  EventEmitter.prototype;
export const { removeListener, setMaxListeners } = EventEmitter.prototype;

/** What the listeners of `uncaughtException` get for a rejection that nothing handles. */
export function rejectionError(reason: unknown): unknown {
  if (typeof reason === 'object' && reason !== null && Object.hasOwn(reason, 'stack')) return reason;
  const text = typeof reason === 'string' ? reason : shown(reason);
  const error = codedError(
    Error,
    'ERR_UNHANDLED_REJECTION',
    `A promise was rejected with "${text}", and nothing handled it.`,
  );
  return Object.assign(error, { name: 'UnhandledPromiseRejection' });
}
