/** Why `run` returned. The machine is then between two instructions, with every value in a root. */
export const enum Pause {
  OutOfSteps,
  /** The heap asked for a safepoint. */
  Safepoint,
  /** The script called `gc()`. The number of objects freed goes on top of the stack. */
  Collect,
  /** The next instruction needs more room than there is: see `shortage`. */
  HeapFull,
  /** The outermost call has returned. */
  Returned,
  /** A debugger asked to stop before the next instruction, or before `pendingError` is thrown. It costs no step. */
  Trap,
}
