/**
 * The one opcode table, shared by the compiler, the loader and the interpreter.
 *
 * An instruction is a run of 32-bit words: its opcode, its operands, then `cache` zeroed words that the VM
 * uses as an inline cache. Comments show the top of the operand stack, before -> after.
 *
 * A frame is one run of stack slots: slot 0 is the callee, slot 1 is `this`, the parameters follow. Locals,
 * scope pointers and temporaries all live on that same stack, at depths known to the compiler, so leaving a
 * block (or unwinding to a handler) drops whatever the block held.
 *
 * A variable holds the hole until it is initialised. `Get*` and `Set*` throw on the hole; `Init*` does not.
 */
export const enum Op {
  PushUndefined,
  PushNull,
  PushTrue,
  PushFalse,
  /** Pushes `count` holes: a block's uninitialised variables, or an elision in an array literal. */
  PushHoles,
  /** Pushes a string or a number. */
  PushConstant,
  /** Pushes the original built-in of that name, whatever the script has done to the globals. */
  PushIntrinsic,
  Pop,
  /** Pops `count` values. */
  Drop,
  /** kept, with `count` values under it -> kept */
  DropUnder,
  Dup,
  /** Pushes a copy of a slot, even of the hole. */
  Copy,
  /** Moves the top value down, under `count` others. A count of 1 swaps. */
  Bury,

  GetLocal,
  /** value -> (and so for every `Set*` and `Init*` of a variable) */
  SetLocal,
  InitLocal,
  /** A top-level variable. These are roots of their own, so closures never capture them. */
  GetGlobal,
  SetGlobal,
  InitGlobal,
  /** Variable `index` of the scope that is in a slot of this frame. */
  GetScoped,
  SetScoped,
  InitScoped,
  /** Variable `index` of the scope `hops` parents above the callee's own scope (0: that scope itself). */
  GetOuter,
  SetOuter,
  InitOuter,
  /** A name that nothing declares: a property of the global object, or a ReferenceError. */
  GetName,
  /** As `GetName`, but undefined when there is no such property: for `typeof`. */
  GetNameOrUndefined,
  SetName,
  /** -> scope, full of holes. Its parent is the scope in a slot, or the callee's own for `CALLEE_SCOPE`. */
  NewScope,
  /** Replaces the scope in a slot with a copy: the next iteration's bindings. */
  CopyScope,
  /** -> function, closed over the scope in a slot, or over the callee's own for `CALLEE_SCOPE`. */
  NewClosure,

  /** -> object, with room for `count` properties. */
  NewObject,
  /** `count` values or holes -> array */
  NewArray,
  /** array value -> array. The value may be the hole. */
  Append,
  /** object value -> object. Defines an own, ordinary data property. */
  DefineField,
  /** object -> value. A `key` operand is never an array index. */
  GetField,
  /** object -> function object: ready for the arguments and a `Call`. */
  GetMethod,
  /** object value -> value */
  SetField,
  /** object key -> value */
  GetElement,
  /** object key value -> value */
  SetElement,
  /** object privateName -> value */
  GetPrivate,
  /** object privateName value -> value */
  SetPrivate,

  /** left right -> result, for this and all up to `InstanceOf`. */
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
  BitAnd,
  BitOr,
  BitXor,
  ShiftLeft,
  ShiftRight,
  ShiftRightUnsigned,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  StrictEqual,
  StrictNotEqual,
  LooseEqual,
  LooseNotEqual,
  In,
  InstanceOf,

  /** value -> result, for this and all up to `ToKey`. */
  Not,
  Negate,
  BitNot,
  TypeOf,
  /** Converts to a number, then adds one. */
  Increment,
  Decrement,
  /** Unary plus. */
  ToNumber,
  /** The old value of a postfix `++` or `--`. */
  ToNumeric,
  /** A template's substitution. */
  ToText,
  /** Converts an object to a primitive once, where a computed key is used twice or before other effects. */
  ToKey,
  /** object key -> object key. As `ToKey`, but leaves the key alone if reading from the object is about to fail. */
  ToElementKey,

  Jump,
  /** value -> (and so for the next five) */
  JumpIfTrue,
  JumpIfFalse,
  JumpIfNullish,
  JumpIfNotNullish,
  JumpIfNotUndefined,
  JumpIfObject,

  /** callee this `argc` arguments -> result */
  Call,
  /** callee newTarget `argc` arguments -> object */
  Construct,
  /** `argc` arguments -> result. Calls one of `RuntimeCall`, or any intrinsic from self-hosted code. */
  Runtime,
  /** value ->. In a call made by `Construct`, a value that is no object is replaced by slot 1. */
  Return,
  /** value -> */
  Throw,
  /** exception origin ->. Throws again what a handler was given, still blaming the first throw. */
  Rethrow,
  /** -> the next value of the iteration in a slot, or an end marker that only `JumpIfDone` may take. */
  IterateNext,
  /** value -> value; or, on the end marker, pops it and jumps. */
  JumpIfDone,
  /** Saves the frame, but for its top value, in the call's coroutine. It is resumed at the target: -> value `Resume` */
  Suspend,
  Debugger,

  /** The VM's own: calls or constructs with all that the current frame holds. Never compiled. */
  Invoke,
  /** Stands in for another instruction while a debugger wants to stop before it. Never compiled. */
  Trap,
}

/** How a suspended call is to go on. */
export const enum Resume {
  Next,
  Throw,
  Return,
}

/** In place of a slot: the scope that the running function closed over, which may be none. */
export const CALLEE_SCOPE = 0;

/**
 * What an operand means, which tells the loader how to link it. `constant`, `key` and `intrinsic` index the
 * unit's `constants`; `function`, `scope` and `global` index its tables of those; `target` is an offset into
 * the function's code. The others stand for themselves.
 */
export type OperandKind =
  | 'constant'
  | 'key'
  | 'intrinsic'
  | 'function'
  | 'scope'
  | 'global'
  | 'target'
  | 'slot'
  | 'index'
  | 'hops'
  | 'count'
  | 'argc';

export interface OpInfo {
  readonly name: string;
  readonly operands: readonly OperandKind[];
  readonly cache: number;
  /** The change in stack depth when the instruction does not jump, given its last operand. */
  readonly effect: (lastOperand: number) => number;
}

function op(
  name: string,
  effect: number | OpInfo['effect'],
  operands: OperandKind[] = [],
  cache = 0,
): OpInfo {
  return { name, operands, cache, effect: typeof effect === 'number' ? () => effect : effect };
}

export const OPS: Readonly<Record<Op, OpInfo>> = {
  [Op.PushUndefined]: op('PushUndefined', 1),
  [Op.PushNull]: op('PushNull', 1),
  [Op.PushTrue]: op('PushTrue', 1),
  [Op.PushFalse]: op('PushFalse', 1),
  [Op.PushHoles]: op('PushHoles', (count) => count, ['count']),
  [Op.PushConstant]: op('PushConstant', 1, ['constant']),
  [Op.PushIntrinsic]: op('PushIntrinsic', 1, ['intrinsic']),
  [Op.Pop]: op('Pop', -1),
  [Op.Drop]: op('Drop', (count) => -count, ['count']),
  [Op.DropUnder]: op('DropUnder', (count) => -count, ['count']),
  [Op.Dup]: op('Dup', 1),
  [Op.Copy]: op('Copy', 1, ['slot']),
  [Op.Bury]: op('Bury', 0, ['count']),
  [Op.GetLocal]: op('GetLocal', 1, ['slot']),
  [Op.SetLocal]: op('SetLocal', -1, ['slot']),
  [Op.InitLocal]: op('InitLocal', -1, ['slot']),
  [Op.GetGlobal]: op('GetGlobal', 1, ['global']),
  [Op.SetGlobal]: op('SetGlobal', -1, ['global']),
  [Op.InitGlobal]: op('InitGlobal', -1, ['global']),
  [Op.GetScoped]: op('GetScoped', 1, ['slot', 'index']),
  [Op.SetScoped]: op('SetScoped', -1, ['slot', 'index']),
  [Op.InitScoped]: op('InitScoped', -1, ['slot', 'index']),
  [Op.GetOuter]: op('GetOuter', 1, ['hops', 'index']),
  [Op.SetOuter]: op('SetOuter', -1, ['hops', 'index']),
  [Op.InitOuter]: op('InitOuter', -1, ['hops', 'index']),
  [Op.GetName]: op('GetName', 1, ['key'], 5),
  [Op.GetNameOrUndefined]: op('GetNameOrUndefined', 1, ['key'], 5),
  [Op.SetName]: op('SetName', -1, ['key']),
  [Op.NewScope]: op('NewScope', 1, ['scope', 'slot']),
  [Op.CopyScope]: op('CopyScope', 0, ['slot']),
  [Op.NewClosure]: op('NewClosure', 1, ['function', 'slot']),
  [Op.NewObject]: op('NewObject', 1, ['count']),
  [Op.NewArray]: op('NewArray', (count) => 1 - count, ['count']),
  [Op.Append]: op('Append', -1),
  [Op.DefineField]: op('DefineField', -1, ['key'], 5),
  [Op.GetField]: op('GetField', 0, ['key'], 5),
  [Op.GetMethod]: op('GetMethod', 1, ['key'], 5),
  [Op.SetField]: op('SetField', -1, ['key'], 5),
  [Op.GetElement]: op('GetElement', -1),
  [Op.SetElement]: op('SetElement', -2),
  [Op.GetPrivate]: op('GetPrivate', -1),
  [Op.SetPrivate]: op('SetPrivate', -2),
  [Op.Add]: op('Add', -1),
  [Op.Subtract]: op('Subtract', -1),
  [Op.Multiply]: op('Multiply', -1),
  [Op.Divide]: op('Divide', -1),
  [Op.Remainder]: op('Remainder', -1),
  [Op.Power]: op('Power', -1),
  [Op.BitAnd]: op('BitAnd', -1),
  [Op.BitOr]: op('BitOr', -1),
  [Op.BitXor]: op('BitXor', -1),
  [Op.ShiftLeft]: op('ShiftLeft', -1),
  [Op.ShiftRight]: op('ShiftRight', -1),
  [Op.ShiftRightUnsigned]: op('ShiftRightUnsigned', -1),
  [Op.Less]: op('Less', -1),
  [Op.LessOrEqual]: op('LessOrEqual', -1),
  [Op.Greater]: op('Greater', -1),
  [Op.GreaterOrEqual]: op('GreaterOrEqual', -1),
  [Op.StrictEqual]: op('StrictEqual', -1),
  [Op.StrictNotEqual]: op('StrictNotEqual', -1),
  [Op.LooseEqual]: op('LooseEqual', -1),
  [Op.LooseNotEqual]: op('LooseNotEqual', -1),
  [Op.In]: op('In', -1),
  [Op.InstanceOf]: op('InstanceOf', -1),
  [Op.Not]: op('Not', 0),
  [Op.Negate]: op('Negate', 0),
  [Op.BitNot]: op('BitNot', 0),
  [Op.TypeOf]: op('TypeOf', 0),
  [Op.Increment]: op('Increment', 0),
  [Op.Decrement]: op('Decrement', 0),
  [Op.ToNumber]: op('ToNumber', 0),
  [Op.ToNumeric]: op('ToNumeric', 0),
  [Op.ToText]: op('ToText', 0),
  [Op.ToKey]: op('ToKey', 0),
  [Op.ToElementKey]: op('ToElementKey', 0),
  [Op.Jump]: op('Jump', 0, ['target']),
  [Op.JumpIfTrue]: op('JumpIfTrue', -1, ['target']),
  [Op.JumpIfFalse]: op('JumpIfFalse', -1, ['target']),
  [Op.JumpIfNullish]: op('JumpIfNullish', -1, ['target']),
  [Op.JumpIfNotNullish]: op('JumpIfNotNullish', -1, ['target']),
  [Op.JumpIfNotUndefined]: op('JumpIfNotUndefined', -1, ['target']),
  [Op.JumpIfObject]: op('JumpIfObject', -1, ['target']),
  [Op.Call]: op('Call', (argc) => -1 - argc, ['argc']),
  [Op.Construct]: op('Construct', (argc) => -1 - argc, ['argc']),
  [Op.Runtime]: op('Runtime', (argc) => 1 - argc, ['intrinsic', 'argc']),
  [Op.Return]: op('Return', -1),
  [Op.Throw]: op('Throw', -1),
  [Op.Rethrow]: op('Rethrow', -2),
  [Op.IterateNext]: op('IterateNext', 1, ['slot']),
  [Op.JumpIfDone]: op('JumpIfDone', 0, ['target']),
  [Op.Suspend]: op('Suspend', 0, ['target']),
  [Op.Debugger]: op('Debugger', 0),
  [Op.Invoke]: op('Invoke', 0),
  [Op.Trap]: op('Trap', 0),
};

/** Words per instruction, by opcode. */
export const OP_LENGTH: Uint8Array = Uint8Array.from(
  Object.values(OPS),
  (info) => 1 + info.operands.length + info.cache,
);
