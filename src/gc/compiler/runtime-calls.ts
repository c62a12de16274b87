/** The parts of the language that are too rare or too involved for an opcode. `Op.Runtime` calls them. */
export type RuntimeCall =
  /** (iterable) -> iteration: one value that holds the iterator, its `next`, and whether it is done. */
  | 'iterate'
  /** (object) -> iteration over its `for...in` keys. It needs no closing. */
  | 'iterateKeys'
  /** (iteration) -> the next value, or undefined once it is done. */
  | 'iterationValue'
  /** (iteration) -> a value to pop. Steps it without reading its value. */
  | 'skipIteration'
  /** (iteration) -> an array of the remaining values. */
  | 'iterationRest'
  /** (iteration) -> undefined. Calls `return` unless the iteration is done or its `next` threw. */
  | 'closeIteration'
  /** (iteration) -> undefined. As `closeIteration` while an exception is in flight: it never throws. */
  | 'abortIteration'
  /** () -> an empty array that is no script object, for `Append`ing spread arguments to. */
  | 'newList'
  /** (array, iterable) -> array */
  | 'appendAll'
  /** (callee, this, list) -> result */
  | 'callWithList'
  /** (callee, newTarget, list) -> object */
  | 'constructWithList'
  /** (target, source, ...excludedKeys) -> target. Object spread, and rest in a pattern. */
  | 'copyProperties'
  /** (value) -> value. Throws when an object pattern is given null or undefined. */
  | 'requireDestructurable'
  /** (object, key, value, Define flags) -> object. The key may be a private name. */
  | 'defineMember'
  /** (function, key) -> function. Names an anonymous function or class after a computed key. */
  | 'nameFunction'
  /** (object, prototype) -> object. `__proto__: value` in a literal. */
  | 'setLiteralPrototype'
  /** (object, key) -> true, or throws. */
  | 'deleteProperty'
  /** (constructor) -> its prototype object. */
  | 'createClass'
  /** (constructor, parent) -> its prototype object. */
  | 'createSubclass'
  /** (description, such as "#count") -> private name */
  | 'newPrivateName'
  /** (privateName, object) -> boolean */
  | 'hasPrivate'
  /** (homeObject, this, key) -> value */
  | 'getSuper'
  /** (homeObject, this, key, value) -> value */
  | 'setSuper'
  /** (constructor) -> the constructor that `super(...)` calls. */
  | 'superConstructor'
  /** (returned value) -> whether it stands in for `this`: true for an object, false for undefined, else throws. */
  | 'overridesThis'
  /** (pattern, flags) -> regular expression. The parser has checked both. */
  | 'newRegExp'
  /** (decimal digits) -> bigint */
  | 'bigIntLiteral'
  /** (JSON of its cooked and raw strings) -> the one template object of this place in the code. */
  | 'templateObject'
  /** (a `this` that is no object) -> what a sloppy function sees instead. */
  | 'sloppyThis'
  /** (value, arguments, index) -> value. A sloppy function's store to a parameter shows in `arguments`. */
  | 'storeArgument'
  /** (the parameter's own value, arguments, index) -> its value as `arguments` has it. */
  | 'loadArgument'
  /** (name) -> whether the global object is now without that property. */
  | 'deleteName'
  /** (value) -> the object of a `with`. */
  | 'toObject'
  /** (object or undefined, name) -> the object if the name is one of its scope's, and else undefined. */
  | 'holderOfName'
  /** (object, name) -> object. Throws if it has lost that name, as strict code must before a store. */
  | 'requireName'
  | EvalCall
  | DisposalCall
  | CoroutineCall
  | ModuleCall
  /** (error type, message) never returns. */
  | 'throwError';

type EvalCall =
  /** (callee, this, list, the innermost scope object or else the running function) -> result */
  | 'callEval'
  /** (object or undefined, name) -> the object that holds a function's `var`s from `eval`, now with this one. */
  | 'declareEvalVariable'
  /** (name) -> undefined. Throws unless the global object can be given such a declaration, as does the next. */
  | 'checkGlobalFunction'
  | 'checkGlobalVariable'
  /** (function, name) -> undefined */
  | 'declareGlobalFunction'
  /** (name) -> undefined */
  | 'declareGlobalVariable';

type DisposalCall =
  /** () -> an empty list of resources. */
  | 'newResources'
  /** (value, resources, whether it is awaited) -> value */
  | 'addResource'
  /** (value, whether it was thrown, resources) -> undefined. For the block itself, then for each `await`. */
  | 'noteOutcome'
  /** (resources) -> a value to await; or at the end `resources`, unless a disposal failed, which it then throws. */
  | 'disposeUntilAwait';

type CoroutineCall =
  /** (callee) -> a generator or an async generator. */
  | 'newGenerator'
  /** () -> the coroutine of an async function. */
  | 'newAsyncCall'
  /** (value) -> { value, done: false } */
  | 'yieldResult'
  /** (generator, value) -> { value, done: true } */
  | 'finishGenerator'
  /** (value, coroutine) -> what the call returns meanwhile. Has the coroutine resumed once the value settles. */
  | 'awaitValue'
  /** (coroutine, value) -> its promise */
  | 'finishAsyncCall'
  /** (coroutine, exception, origin) -> its promise */
  | 'failAsyncCall'
  /** (value, async generator) -> undefined. Answers the oldest request, as do the next two. */
  | 'asyncYield'
  /** (async generator, value) -> undefined */
  | 'finishAsyncGenerator'
  /** (async generator, exception, origin) -> undefined */
  | 'failAsyncGenerator'
  /** (iterable) -> { iterator, next } */
  | 'openIterator'
  | 'openAsyncIterator'
  /** (that record, `Resume`) -> the iterator's method for it, or undefined. */
  | 'iteratorMethod'
  /** (value) -> value. Throws unless it is an object. */
  | 'requireResult';

/** Each is about the module whose code calls it. */
type ModuleCall =
  /** (name) -> the first value of `require`, `module`, `this` and the like. */
  | 'moduleVariable'
  /** () -> undefined. Loads and links all that it imports, and hoists their functions and its own. */
  | 'instantiateModule'
  /** (index of a request) -> undefined */
  | 'evaluateImport'
  /** () -> whether the body must wait for an import, and will be called again. */
  | 'deferBody'
  /** (the coroutine of its top level) -> undefined. Has what waits for the module run once that is over. */
  | 'watchModule'
  /** (exception) -> undefined. Whatever imports it from now on is thrown the same. */
  | 'failModule'
  /** (specifier, options) -> promise */
  | 'importDynamically'
  | 'importMeta';

/** How `defineMember` defines. */
export const enum Define {
  Field = 0,
  /** Writable unless its key is a private name. */
  Method = 1,
  Getter = 2,
  Setter = 3,
  KindMask = Field | Method | Getter | Setter,
  Enumerable = 4,
  /** Also names the function after the key, with `get ` or `set ` before an accessor's name. */
  Named = 8,
}
