import { invalidArgType } from '../errors';
import { validateAbortSignal, type AnyFunction } from '../validation';

/** Settles when the signal is aborted, unless `resource` has been collected by then. */
export async function aborted(signal: unknown, resource: unknown): Promise<unknown> {
  if (signal === undefined) throw invalidArgType('signal', 'AbortSignal', signal);
  validateAbortSignal(signal, 'signal');
  if (Object(resource) !== resource) throw invalidArgType('resource', 'Object', resource);
  if (!signal || signal.aborted) return Promise.resolve();
  const { promise, resolve } = Promise.withResolvers<unknown>();
  signal.addEventListener('abort', resolve, { once: true });
  listeners.register(resource as object, { signal: new WeakRef(signal), resolve });
  return promise;
}

interface Listening {
  readonly signal: WeakRef<{ removeEventListener(type: 'abort', listener: AnyFunction): void }>;
  readonly resolve: AnyFunction;
}

const listeners = new FinalizationRegistry<Listening>(({ signal, resolve }) =>
  signal.deref()?.removeEventListener('abort', resolve),
);
