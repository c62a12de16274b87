import { FunctionKind } from '../../compiler/function-kind';
import { ArgumentsField, ArrayField, BoundField, ElementsField, Kind } from '../../heap/layout';
import { fromInt, isReference, Special, toAddress, type Address, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { arrayOfSlots, newElements } from '../objects/arrays';
import { codeOf, intrinsicOf, isConstructor } from '../objects/functions';
import {
  adopt,
  field,
  newObjectOfKind,
  newObjectOfShape,
  prototypeOf,
  setField,
  watch,
} from '../objects/objects';
import { addProperty, getWithoutCalling } from '../objects/properties';
import { Flag } from '../objects/shapes';
import { TRAMPOLINE, type LoadedFunction } from '../program/program';
import type { Behaviour } from '../realm/library';
import { describeValue } from '../values/describe';
import { NeedsPrototype, prototypeFor } from './arguments';
import { Frame, pushFrame, requireStack, FrameSlot, startCall } from './frames';
import { typeError } from './signals';

/** How many classes up the chain are asked for their fields when an instance is sized. */
const MAX_SIZED_ANCESTORS = 8;
/** Steps for any call of a built-in, on top of what it charges for its data. */
const NATIVE_COST = 8;

/** Calls what is in the slot `base`, with all above it. When constructing, `new.target` stands in for `this`. */
export function call(vm: Machine, base: Address, construct: boolean): void {
  const { words } = vm.heap;
  const callee: Value = words[base + FrameSlot.Callee];
  const kind = vm.heap.kindOfValue(callee);
  if (construct ? !isConstructor(vm, callee) : kind < Kind.FirstCallable) {
    throw typeError(`${calleeText(vm, callee)} is not a ${construct ? 'constructor' : 'function'}`);
  }
  vm.heap.instruments.usage?.calling(vm.pc);
  vm.heap.instruments.usage?.touched(toAddress(callee));
  if (!construct) return dispatch(vm, callee, kind, base, false);
  try {
    dispatch(vm, callee, kind, base, true);
  } catch (signal) {
    readPrototype(vm, signal, base + FrameSlot.This);
  }
}

/** Handles `NeedsPrototype`, and throws any other signal again. The `new.target` is in the slot `from` or above. */
function readPrototype(vm: Machine, signal: unknown, from: Address): void {
  if (!(signal instanceof NeedsPrototype)) throw signal;
  const slot = from + vm.heap.words.subarray(from, vm.sp).indexOf(signal.newTarget);
  vm.nextPc = vm.pc;
  startCall(vm, vm.realm.named('newTargetStandIn'), Special.Undefined, [signal.newTarget], slot, vm.sp);
}

/** The original `new.target`, which `readPrototype` may have replaced with a plain object. */
function trueNewTarget(vm: Machine, value: Value): Value {
  return vm.heap.kindOfValue(value) === Kind.Object
    ? getWithoutCalling(vm, value, vm.realm.constructorKey)
    : value;
}

function dispatch(vm: Machine, callee: Value, kind: Kind, base: Address, construct: boolean): void {
  if (kind === Kind.Closure) return enter(vm, codeOf(vm, callee), base, construct);

  const { args } = vm;
  const { words } = vm.heap;
  args.first = base + FrameSlot.FirstArgument;
  args.self = construct ? Special.Undefined : words[base + FrameSlot.This];
  args.newTarget = construct ? words[base + FrameSlot.This] : Special.Undefined;
  args.resultSlot = base;
  args.count = vm.sp - args.first;
  if (isReference(args.self)) vm.heap.instruments.usage?.touched(toAddress(args.self));
  if (kind === Kind.Bound) return callBound(vm, callee, construct);
  if (kind === Kind.CallableProxy) return callProxy(vm, callee, construct);
  const hosted = tryNative(vm, intrinsicOf(vm, callee).function);
  if (hosted) enter(vm, hosted, base, construct);
}

/** Calls an intrinsic whose arguments are on the stack with no callee or `this` under them. */
export function callIntrinsic(vm: Machine, index: number, count: number): void {
  const { args, heap } = vm;
  const base = vm.sp - count;
  args.first = args.resultSlot = base;
  args.count = count;
  args.self = args.newTarget = Special.Undefined;
  let hosted: LoadedFunction | undefined;
  try {
    hosted = tryNative(vm, vm.realm.registry.intrinsics[index].function);
  } catch (signal) {
    readPrototype(vm, signal, base);
  }
  if (!hosted) return;
  const callee = vm.realm.get(index);
  requireStack(vm, vm.sp + FrameSlot.FirstArgument);
  for (let slot = vm.sp - 1; slot >= base; slot--)
    heap.words[slot + FrameSlot.FirstArgument] = heap.words[slot];
  heap.words[base + FrameSlot.Callee] = callee;
  heap.words[base + FrameSlot.This] = Special.Undefined;
  vm.sp += FrameSlot.FirstArgument;
  // The stack has changed, so this instruction can no longer be retried: the trampoline enters the callee.
  pushFrame(vm, base, base, base + 1, false);
  if (hosted.code.hasRest || hosted.code.usesArguments) vm.nextPc = TRAMPOLINE;
  else arrange(vm, hosted, base, Special.Undefined, Special.Undefined, Special.Undefined);
}

/** Returns the self-hosted function that must do the call instead, if any. */
function tryNative(vm: Machine, behaviour: Behaviour | undefined): LoadedFunction | undefined {
  const { resultSlot } = vm.args;
  vm.heap.work += NATIVE_COST;
  const result = behaviour?.native ? behaviour.native(vm, vm.args) : Special.Fallback;
  if (result === Special.Fallback) return vm.program.builtin(behaviour?.hosted ?? '');
  if (result !== Special.Forwarded) {
    vm.heap.words[resultSlot] = result;
    vm.sp = resultSlot + 1;
  }
  return undefined;
}

function callProxy(vm: Machine, proxy: Value, construct: boolean): void {
  const { args } = vm;
  const values = [proxy, construct ? args.newTarget : args.self, arrayOfSlots(vm, args.first, args.count)];
  args.forward(vm.realm.named(construct ? 'proxyConstruct' : 'proxyApply'), Special.Undefined, values);
}

function callBound(vm: Machine, bound: Value, construct: boolean): void {
  const { args, heap } = vm;
  const target = field(vm, bound, BoundField.Target);
  const store = field(vm, bound, BoundField.Arguments);
  const values: Value[] = [];
  if (store !== Special.Undefined) {
    for (let at = ElementsField.First; at < heap.sizeOf(toAddress(store)); at++) {
      if (field(vm, store, at) !== Special.Hole) values.push(field(vm, store, at));
    }
  }
  const newTarget = args.newTarget === bound ? target : args.newTarget;
  const self = construct ? newTarget : field(vm, bound, BoundField.This);
  args.forward(target, self, values.concat(args.from(0)), construct);
}

function enter(vm: Machine, callee: LoadedFunction, base: Address, construct: boolean): void {
  const { heap } = vm;
  const { kind, name, hasRest, usesArguments } = callee.code;
  if (kind >= FunctionKind.BaseConstructor && !construct) {
    throw typeError(`Class constructor${name ? ` ${name}` : 's'} cannot be invoked without 'new'`);
  }
  const first = base + FrameSlot.FirstArgument;
  const count = vm.sp - first;
  const newTarget: Value = construct ? heap.words[base + FrameSlot.This] : Special.Undefined;
  const self = construct ? initialThis(vm, callee, newTarget) : heap.words[base + FrameSlot.This];
  const extra = Math.max(0, count - callee.parameterCount);
  const rest = hasRest ? arrayOfSlots(vm, vm.sp - extra, extra) : Special.Undefined;
  const all = usesArguments ? newArguments(vm, base, callee) : Special.Undefined;
  if (hasRest && callee.file && !callee.code.restIsList) adopt(vm, rest);

  if (vm.pc !== TRAMPOLINE) {
    requireStack(vm, base);
    pushFrame(vm, base, base, base + 1, construct);
  }
  heap.words[base + FrameSlot.This] = self;
  arrange(vm, callee, base, rest, all, construct ? trueNewTarget(vm, newTarget) : newTarget);
}

/** Gives the frame that was just pushed the slots that `FunctionCode` promises. */
function arrange(
  vm: Machine,
  callee: LoadedFunction,
  base: Address,
  rest: Value,
  all: Value,
  newTarget: Value,
): void {
  const { words, stackLimit } = vm.heap;
  const { hasRest, usesArguments, usesNewTarget } = callee.code;
  if (base + callee.frameSize > stackLimit) {
    vm.pc = TRAMPOLINE;
    requireStack(vm, Infinity);
  }
  let sp = base + FrameSlot.FirstArgument + callee.parameterCount;
  for (let slot = vm.sp; slot < sp; slot++) words[slot] = Special.Undefined;
  if (hasRest) words[sp++] = rest;
  if (usesArguments) words[sp++] = all;
  if (usesNewTarget) words[sp++] = newTarget;
  if (callee.isUsers) vm.callerSite = 0;
  else if (callee.isPackage) vm.heap.instruments.librarySites.add(vm.callerSite);
  vm.sp = sp;
  vm.nextPc = callee.start;
}

function initialThis(vm: Machine, callee: LoadedFunction, newTarget: Value): Value {
  if (!callee.file) return Special.Undefined;
  if (callee.code.kind === FunctionKind.DerivedConstructor) return Special.Hole;
  let fields = 0;
  let ancestor = newTarget;
  for (let n = 0; n < MAX_SIZED_ANCESTORS && vm.heap.kindOfValue(ancestor) === Kind.Closure; n++) {
    fields += codeOf(vm, ancestor).code.expectedFields;
    ancestor = prototypeOf(vm, ancestor);
  }
  const prototype = prototypeFor(vm, newTarget, 'Object.prototype');
  watch(vm, prototype);
  return adopt(vm, newObjectOfShape(vm, vm.shapes.plain(fields || 2), prototype));
}

function newArguments(vm: Machine, base: Address, { code }: LoadedFunction): Value {
  const first = base + FrameSlot.FirstArgument;
  const count = vm.sp - first;
  const { heap, realm } = vm;
  const elements = count === 0 ? realm.noElements : newElements(vm, count);
  heap.words.copyWithin(toAddress(elements) + ElementsField.First, first, first + count);
  const all = newObjectOfKind(vm, Kind.Arguments, realm.objectPrototype, 2);
  setField(vm, all, ArrayField.Elements, elements);
  setField(vm, all, ArrayField.Length, fromInt(count));
  setField(vm, all, ArgumentsField.Mapped, fromInt(code.isStrict ? 0 : Math.min(count, code.parameterCount)));
  addProperty(vm, all, realm.lengthKey, fromInt(count), Flag.Hidden);
  if (code.isStrict)
    addProperty(vm, all, realm.key('callee'), realm.named('Function.prototype.caller'), Flag.Accessor);
  else addProperty(vm, all, realm.key('callee'), heap.words[base + FrameSlot.Callee], Flag.Hidden);
  addProperty(vm, all, realm.named('Symbol.iterator'), realm.named('Array.prototype.values'), Flag.Hidden);
  return all;
}

function calleeText(vm: Machine, callee: Value): string {
  const site = vm.pc === TRAMPOLINE ? vm.frames[vm.frameTop - Frame.Words + Frame.CallPc] : vm.pc;
  return vm.program.subjectAt(site) ?? describeValue(vm, callee);
}
