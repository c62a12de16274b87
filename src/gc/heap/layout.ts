/**
 * Every block starts with two words. The first is the header: size, flags and kind. The second is a plain
 * number whose meaning depends on the kind. What follows is described here, once, by the order of `Kind`:
 * raw bytes, weak references, or values that a collector must follow.
 */
export const enum Kind {
  Free,

  // Raw: nothing after the first two words is a value.
  String,
  BigInt,
  /** The contents of an ArrayBuffer. */
  Bytes,
  Number,

  // Weak: see `collectors/components/weak-references.ts`.
  WeakTable,
  WeakCell,

  // From here on, every word after the first two is a value.
  Rope,
  Elements,
  Table,
  Accessor,
  Symbol,
  /** The slots of a suspended call. */
  Frame,
  Scope,

  // From here on, a JavaScript object.
  Object,
  Pair,
  Map,
  Set,
  WeakMap,
  WeakSet,
  WeakRef,
  Error,
  Wrapper,
  Iterator,
  Array,
  Arguments,
  Date,
  RegExp,
  RegExpIterator,
  /** What `map`, `take` and their like make of an iterator, or `Iterator.from` wraps one in. */
  IteratorHelper,
  RawJson,
  ArrayBuffer,
  TypedArray,
  DataView,
  Namespace,
  Promise,
  Reaction,
  Timer,
  FinalizationRegistry,
  Registration,
  Generator,
  AsyncGenerator,
  AsyncCall,
  Proxy,

  // From here on, callable.
  CallableProxy,
  Closure,
  Builtin,
  Bound,

  FirstStrong = Rope,
  FirstObject = Object,
  FirstCallable = CallableProxy,
  Last = Bound,
}

export const enum Header {
  KindMask = 63,
  /** Counted by `gc()` and `liveObjects()`. */
  ScriptObject = 64,
  /** Inline caches rely on this object's properties staying where they are, as with any prototype. */
  Watched = 128,
  /** The size is kept in pairs of words. */
  SizeShift = 8,
  Words = 2,
}

export const MAX_BLOCK_WORDS = (2 ** 24 - 1) * 2;

export function makeHeader(kind: Kind, words: number): number {
  return (words << (Header.SizeShift - 1)) | kind;
}

export function sizeIn(header: number): number {
  return (header >>> Header.SizeShift) << 1;
}

export function kindIn(header: number): Kind {
  return header & Header.KindMask;
}

export const enum FreeField {
  Next = 1,
}

/** UTF-16 code units follow the hash. */
export const enum StringField {
  Length = 1,
  Hash,
  Units,
}

/** A concatenation not yet copied. Once it is, `Left` is the copy and `Right` is undefined. */
export const enum RopeField {
  Length = 1,
  Left,
  Right,
}

/** A backing store. `Start` counts the slots that `shift` has given up; unused slots hold the hole. */
export const enum ElementsField {
  Start = 1,
  First,
}

export const enum WeakCellField {
  Target = 2,
}

export const enum AccessorField {
  Getter = 2,
  Setter,
}

export const enum SymbolField {
  /** 1 for a class's private name. */
  Private = 1,
  Description,
}

export const enum FrameField {
  Count = 1,
  First,
}

export const enum ScopeField {
  /** Which of the program's scope layouts names the variables. */
  Layout = 1,
  Parent,
  First,
}

/** The fields of the object's kind follow these, and then its first properties. */
export const enum ObjectField {
  /** Negative, so that no other kind's second word can pass for a shape. */
  Shape = 1,
  Prototype,
  /** Properties that did not fit in the object: `Elements`, a `Table` for a dictionary, or undefined. */
  Properties,
  First,
}

export const enum PairField {
  Left = 4,
  Right,
}

/** Also the layout of `Arguments`, whose `length` property is a separate, ordinary one. */
export const enum ArrayField {
  Elements = 4,
  Length,
}

export const enum ArgumentsField {
  /** Which elements are aliases of the parameters: see `mapped-arguments.ts`. */
  Mapped = 6,
}

/** `Closure` and `Builtin`. `Code` indexes the program's functions or the realm's intrinsics. */
export const enum FunctionField {
  Code = 4,
  Scope,
}

export const enum BoundField {
  Target = 4,
  This,
  /** `Elements` whose unused slots are holes, or undefined. */
  Arguments,
}

/** The one field of a Map, Set, WeakMap or WeakSet (its table, or undefined), WeakRef, Error or Wrapper. */
export const enum ContentField {
  Content = 4,
}

export const enum IteratorField {
  /** Undefined once the iterator is done. */
  Source = 4,
  Mode,
  Index,
  /** For a Map or Set: see `Cursor` in `tables.ts`. For `for...in`: the object whose keys these are. */
  Extra,
}

export const enum IteratorMode {
  ArrayValues,
  ArrayKeys,
  ArrayEntries,
  MapValues,
  MapKeys,
  MapEntries,
  SetValues,
  SetEntries,
  String,
  ForIn,
}

const COROUTINE_FIELDS = ['suspended call', 'position', 'status'];

/** For the kinds whose fields need no more than a name each: those names, in order from `ObjectField.First`. */
export const FIELD_NAMES: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  [Kind.Date]: ['time'],
  [Kind.RegExp]: ['source', 'flags'],
  [Kind.RegExpIterator]: ['matcher', 'searching', 'global', 'unicode'],
  [Kind.IteratorHelper]: [
    'iterating',
    'next method',
    'step',
    'callback',
    'count',
    'inner iterator',
    'inner next method',
    'status',
  ],
  [Kind.RawJson]: [],
  [Kind.ArrayBuffer]: ['bytes', 'greatest length'],
  [Kind.TypedArray]: ['buffer', 'offset', 'length', 'type'],
  [Kind.DataView]: ['buffer', 'offset', 'length'],
  [Kind.Namespace]: [],
  [Kind.Promise]: ['reactions', 'count', 'state', 'result'],
  [Kind.Reaction]: [
    'on fulfilled',
    'on rejected',
    'continues',
    'value',
    'type',
    'site',
    'next job',
    'async context',
  ],
  [Kind.Timer]: ['callback', 'arguments', 'id', 'delay', 'flags', 'site', 'turn', 'async context'],
  [Kind.FinalizationRegistry]: ['registrations', 'tokens', 'callback'],
  [Kind.Registration]: ['target', 'held value', 'token', 'site'],
  [Kind.Generator]: COROUTINE_FIELDS,
  [Kind.AsyncGenerator]: [...COROUTINE_FIELDS, 'requests'],
  [Kind.AsyncCall]: [...COROUTINE_FIELDS, 'promise'],
  [Kind.Proxy]: ['target', 'handler'],
  [Kind.CallableProxy]: ['target', 'handler', 'constructs'],
};

/** How many fields an object of this kind has before its properties. */
export function internalFieldCount(kind: Kind): number {
  switch (kind) {
    case Kind.Object:
    case Kind.Pair:
      return 0;
    case Kind.Array:
    case Kind.Closure:
    case Kind.Builtin:
      return 2;
    case Kind.Arguments:
    case Kind.Bound:
      return 3;
    case Kind.Iterator:
      return 4;
    default:
      return FIELD_NAMES[kind]?.length ?? 1;
  }
}

export const KIND_NAMES: Readonly<Record<Kind, string>> = {
  [Kind.Free]: 'free',
  [Kind.String]: 'string',
  [Kind.BigInt]: 'bigint',
  [Kind.Bytes]: 'bytes',
  [Kind.Number]: 'number',
  [Kind.WeakTable]: 'weak table',
  [Kind.WeakCell]: 'weak cell',
  [Kind.Rope]: 'string',
  [Kind.Elements]: 'elements',
  [Kind.Table]: 'table',
  [Kind.Accessor]: 'accessor',
  [Kind.Symbol]: 'symbol',
  [Kind.Frame]: 'frame',
  [Kind.Scope]: 'scope',
  [Kind.Object]: 'object',
  [Kind.Pair]: 'pair',
  [Kind.Map]: 'Map',
  [Kind.Set]: 'Set',
  [Kind.WeakMap]: 'WeakMap',
  [Kind.WeakSet]: 'WeakSet',
  [Kind.WeakRef]: 'WeakRef',
  [Kind.Error]: 'error',
  [Kind.Wrapper]: 'wrapper',
  [Kind.Iterator]: 'iterator',
  [Kind.Array]: 'array',
  [Kind.Arguments]: 'arguments',
  [Kind.Date]: 'Date',
  [Kind.RegExp]: 'RegExp',
  [Kind.RegExpIterator]: 'iterator',
  [Kind.IteratorHelper]: 'iterator helper',
  [Kind.RawJson]: 'raw JSON',
  [Kind.ArrayBuffer]: 'ArrayBuffer',
  [Kind.TypedArray]: 'TypedArray',
  [Kind.DataView]: 'DataView',
  [Kind.Namespace]: 'Module',
  [Kind.Promise]: 'Promise',
  [Kind.Reaction]: 'reaction',
  [Kind.Timer]: 'timer',
  [Kind.FinalizationRegistry]: 'FinalizationRegistry',
  [Kind.Registration]: 'registration',
  [Kind.Generator]: 'Generator',
  [Kind.AsyncGenerator]: 'AsyncGenerator',
  [Kind.AsyncCall]: 'async call',
  [Kind.Proxy]: 'Proxy',
  [Kind.CallableProxy]: 'Proxy',
  [Kind.Closure]: 'function',
  [Kind.Builtin]: 'function',
  [Kind.Bound]: 'function',
};
