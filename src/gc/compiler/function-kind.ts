export const enum FunctionKind {
  /** The top level of a file. */
  Script,
  /** Callable and constructible, with a `prototype`. */
  Plain,
  Arrow,
  /** Has its own `this`, but cannot be constructed: a method, an initialiser, a generator or an async function. */
  Method,
  BaseConstructor,
  /** Starts with the hole for `this`, and must itself return an object. */
  DerivedConstructor,
}
