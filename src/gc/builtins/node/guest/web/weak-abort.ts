import type { SignalLike } from '../validation';
import { RESISTS_STOPPING } from './event-target';

const ONCE = { once: true, [RESISTS_STOPPING]: true };
const forgotten = new FinalizationRegistry<() => void>((unlisten) => unlisten());

/**
 * Calls `react` on an abort, for as long as something holds the returned function. Calling that function cancels it.
 */
export function onAbortWeakly(signal: SignalLike, react: () => void): () => void {
  const unlisten = listen(signal, new WeakRef(react));
  forgotten.register(react, unlisten, react);
  return () => {
    forgotten.unregister(react);
    unlisten();
  };
}

/** A function of its own, so that the closures share no scope with `react`. */
function listen(signal: SignalLike, reaction: WeakRef<() => void>): () => void {
  const relay = (): void => reaction.deref()?.();
  signal.addEventListener('abort', relay, ONCE);
  return () => signal.removeEventListener('abort', relay);
}
