import { FunctionKind } from '../../compiler/function-kind';
import { CALLEE_SCOPE, Op } from '../../compiler/opcodes';
import { FunctionField, Kind, ScopeField } from '../../heap/layout';
import { isNullish, Special, toAddress, toInt, toReference } from '../../heap/values';
import type { Address, Value } from '../../heap/values';
import type { Machine } from '../machine';
import { append, arrayOfSlots } from '../objects/arrays';
import { codeOf, newClosure } from '../objects/functions';
import { adopt, newObject } from '../objects/objects';
import { getName, setName } from '../program/global-names';
import { isObject, toKey, type Key } from '../values/conversions';
import { describeValue } from '../values/describe';
import { finish, get, getPrivate, set, setPrivate } from './access';
import { call, callIntrinsic } from './calls';
import { suspend } from './coroutines';
import { throwValue } from './exceptions';
import { Frame, requireStack, FrameSlot } from './frames';
import { defineField, has } from './object-instructions';
import { OPERATOR_INSTRUCTIONS } from './operator-instructions';
import { typeError } from './signals';
import { capturedAt, globalAt, localAt, uninitialized } from './variables';

/**
 * An instruction in full, for whatever the interpreter's loop does not do itself. It may be abandoned at any
 * allocation and run again, so it leaves the stack alone until it has allocated all that it needs.
 */
export type InstructionHandler = (vm: Machine, first: number, second: number) => void;

function peek(vm: Machine, depth: number): Value {
  return vm.heap.words[vm.sp - depth];
}

function push(vm: Machine, value: Value): void {
  vm.heap.words[vm.sp++] = value;
}

/** What the script's own code makes is a script object; what a self-hosted built-in makes is not. */
function created(vm: Machine, object: Value): Value {
  if (vm.callerSite === 0) return adopt(vm, object);
  const callee: Value = vm.heap.words[vm.fp + FrameSlot.Callee];
  return vm.heap.kindOfValue(callee) === Kind.Closure && codeOf(vm, callee).file ? adopt(vm, object) : object;
}

function scopeIn(vm: Machine, slot: number): Value {
  const { words } = vm.heap;
  return slot === CALLEE_SCOPE
    ? words[toAddress(words[vm.fp + FrameSlot.Callee]) + FunctionField.Scope]
    : words[vm.fp + slot];
}

/**
 * The key of an element access, whose receiver is in the slot below. A nullish receiver throws before the key is
 * converted.
 */
function keyAt(vm: Machine, depth: number): Key {
  const failing = isNullish(peek(vm, depth + 1)) && isObject(vm, peek(vm, depth));
  if (failing) throw typeError(`Cannot read properties of ${describeValue(vm, peek(vm, depth + 1))}`);
  return toKey(vm, vm.primitiveAt(vm.sp - depth, 'string'));
}

function newScope(vm: Machine, layout: number, parentSlot: number): void {
  const { heap } = vm;
  const size = ScopeField.First + vm.program.scopes[layout].variables.length;
  const scope = heap.allocate(Kind.Scope, size);
  heap.words[scope + ScopeField.Layout] = layout;
  heap.words[scope + ScopeField.Parent] = scopeIn(vm, parentSlot);
  for (let at = ScopeField.First; at < size; at++) heap.words[scope + at] = Special.Hole;
  push(vm, toReference(scope));
}

function copyScope(vm: Machine, slot: number): void {
  const { heap } = vm;
  const old = toAddress(heap.words[vm.fp + slot]);
  const size = heap.sizeOf(old);
  const scope = heap.allocate(Kind.Scope, size);
  for (let at = ScopeField.Layout; at < size; at++) heap.words[scope + at] = heap.words[old + at];
  heap.instruments.provenance?.moved(
    scope + ScopeField.First,
    old + ScopeField.First,
    size - ScopeField.First,
  );
  heap.words[vm.fp + slot] = toReference(scope);
}

function makeClosure(vm: Machine, index: number, scopeSlot: number): void {
  const loaded = vm.program.functions[index];
  const closure = newClosure(vm, loaded, scopeIn(vm, scopeSlot));
  const compilerMade = loaded.code.kind === FunctionKind.Method && loaded.code.name.startsWith('%');
  push(vm, compilerMade ? closure : created(vm, closure));
}

function callNamed(vm: Machine, name: string, count: number): void {
  callIntrinsic(vm, vm.realm.registry.find(name).index, count);
}

function stepIteration(vm: Machine, slot: number): void {
  // The argument is pushed only for the length of the attempt, so that a retry starts from the same stack.
  const { sp } = vm;
  requireStack(vm, sp + 1);
  push(vm, vm.heap.words[vm.fp + slot]);
  try {
    callNamed(vm, 'stepIteration', 1);
  } catch (signal) {
    vm.sp = sp;
    throw signal;
  }
}

function uninitializedIn(vm: Machine, scope: Address, index: number): never {
  throw uninitialized(capturedAt(vm, scope, scope + ScopeField.First + index));
}

const localHole: InstructionHandler = (vm, slot) => {
  throw uninitialized(
    localAt({ function: vm.program.functionAt(vm.pc), pc: vm.pc, fp: vm.fp }, vm.fp + slot),
  );
};
const globalHole: InstructionHandler = (vm, slot) => {
  throw uninitialized(globalAt(vm, slot));
};
const scopedHole: InstructionHandler = (vm, slot, index) =>
  uninitializedIn(vm, toAddress(scopeIn(vm, slot)), index);
const outerHole: InstructionHandler = (vm, hops, index) => {
  let scope = toAddress(scopeIn(vm, CALLEE_SCOPE));
  while (hops-- > 0) scope = toAddress(vm.heap.words[scope + ScopeField.Parent]);
  uninitializedIn(vm, scope, index);
};

const BY_OPCODE: Partial<Record<Op, InstructionHandler>> = {
  [Op.PushIntrinsic]: (vm, index) => push(vm, vm.realm.get(index)),
  [Op.GetLocal]: localHole,
  [Op.SetLocal]: localHole,
  [Op.GetGlobal]: globalHole,
  [Op.SetGlobal]: globalHole,
  [Op.GetScoped]: scopedHole,
  [Op.SetScoped]: scopedHole,
  [Op.GetOuter]: outerHole,
  [Op.SetOuter]: outerHole,
  [Op.GetName]: (vm, key) => getName(vm, key, true),
  [Op.GetNameOrUndefined]: (vm, key) => getName(vm, key, false),
  [Op.SetName]: setName,
  [Op.NewScope]: newScope,
  [Op.CopyScope]: copyScope,
  [Op.NewClosure]: makeClosure,

  [Op.NewObject]: (vm, count) => push(vm, created(vm, newObject(vm, count || 2))),
  [Op.NewArray]: (vm, count) => {
    const first = vm.sp - count;
    finish(vm, created(vm, arrayOfSlots(vm, first, count)), first, first + 1);
  },
  [Op.Append]: (vm) => {
    append(vm, peek(vm, 2), peek(vm, 1));
    vm.sp--;
  },
  [Op.DefineField]: defineField,
  [Op.GetField]: (vm, key) => get(vm, peek(vm, 1), key, vm.sp - 1, vm.sp, true),
  [Op.GetMethod]: (vm, key) => {
    vm.heap.words[vm.sp] = peek(vm, 1);
    get(vm, peek(vm, 1), key, vm.sp - 1, vm.sp + 1, true);
  },
  [Op.SetField]: (vm, key) => set(vm, peek(vm, 2), key, vm.sp - 2, true),
  [Op.GetElement]: (vm) => get(vm, peek(vm, 2), keyAt(vm, 1), vm.sp - 2, vm.sp - 1, false),
  [Op.SetElement]: (vm) => set(vm, peek(vm, 3), keyAt(vm, 2), vm.sp - 3, false),
  [Op.ToElementKey]: (vm) => {
    if (!isNullish(peek(vm, 2))) vm.primitiveAt(vm.sp - 1, 'string');
  },
  [Op.GetPrivate]: (vm) => getPrivate(vm, peek(vm, 2), peek(vm, 1), vm.sp - 2),
  [Op.SetPrivate]: (vm) => setPrivate(vm, peek(vm, 3), peek(vm, 2), vm.sp - 3),

  ...OPERATOR_INSTRUCTIONS,
  [Op.In]: has,
  [Op.InstanceOf]: (vm) => callNamed(vm, 'instanceOf', 2),

  [Op.Call]: (vm, count) => call(vm, vm.sp - count - FrameSlot.FirstArgument, false),
  [Op.Construct]: (vm, count) => call(vm, vm.sp - count - FrameSlot.FirstArgument, true),
  [Op.Invoke]: (vm) => call(vm, vm.fp, vm.frames[vm.frameTop - Frame.Words + Frame.Constructing] === 1),
  [Op.Runtime]: callIntrinsic,
  [Op.Throw]: (vm) => throwValue(vm, peek(vm, 1), vm.site),
  [Op.Rethrow]: (vm) => throwValue(vm, peek(vm, 2), toInt(peek(vm, 1))),
  [Op.IterateNext]: stepIteration,
  [Op.Suspend]: suspend,
  [Op.Debugger]: () => undefined,
};

export const INSTRUCTIONS: readonly InstructionHandler[] = Object.assign<InstructionHandler[], object>(
  [],
  BY_OPCODE,
);
