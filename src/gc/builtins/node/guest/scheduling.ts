// The originals, so that a test's fake timers do not stall Node's own modules.

export interface TimerHandle {
  ref(): TimerHandle;
  unref(): TimerHandle;
}

type Callback = (...values: never[]) => unknown;

export const nextTick =
  require.intrinsic<(callback: Callback, ...values: unknown[]) => void>('process.nextTick');
export const setTimeout =
  require.intrinsic<(callback: Callback, delay?: unknown, ...values: unknown[]) => TimerHandle>('setTimeout');
export const setInterval = require.intrinsic<typeof setTimeout>('setInterval');
export const setImmediate =
  require.intrinsic<(callback: Callback, ...values: unknown[]) => TimerHandle>('setImmediate');
/** It clears any kind of timer. */
export const clearTimeout = require.intrinsic<(timer: TimerHandle | undefined) => void>('clearTimeout');
/** Virtual milliseconds since the run began. */
export const now = require.intrinsic<() => number>('performance.now');

/** For an error in a callback that must not reach its caller. */
export function throwLater(error: unknown): void {
  nextTick(() => {
    throw error;
  });
}
