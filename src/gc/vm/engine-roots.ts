/** Roots that belong to the engine, in the first slots of the stack. */
export const enum EngineRoot {
  /** A Set of the targets that WeakRefs must keep until the current job ends, or undefined. */
  KeptTargets,
  /** A Map behind `Symbol.for`, or undefined. */
  SymbolRegistry,
  /** The ends of the queue of promise jobs, and of that of `process.nextTick`. Each job links to the next. */
  FirstJob,
  LastJob,
  FirstTick,
  LastTick,
  /** A Map of the pending timers, by id. */
  Timers,
  /** A Map from each rejected promise that has no handler yet to the site that rejected it. */
  Rejections,
  /** A WeakSet of the finalization registries. */
  Registries,
  /** What each `AsyncLocalStorage` holds for the running code, or undefined. Jobs and timers carry it along. */
  AsyncContext,
  Count,
}
