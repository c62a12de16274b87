import { ArrayField, Kind } from '../../heap/layout';
import { fromInt, Special, toAddress, toInt, type Site, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { Machine } from '../../vm/machine';
import { append, arrayLength, firstElement } from '../../vm/objects/arrays';
import { field, newObjectOfKind, setField } from '../../vm/objects/objects';
import { getWithoutCalling } from '../../vm/objects/properties';
import { isCallable, isObject } from '../../vm/values/conversions';
import { enqueue, Job, newReaction } from './jobs';
import { deleteFromRoot, putInRoot } from './root-tables';

/** The fields before these hold the promise's reactions, laid out as an array's elements are. */
export const enum PromiseField {
  State = 6,
  Result,
}

export const enum PromiseState {
  Pending,
  Fulfilled,
  Rejected,
}

/** A bit beside the state: the promise has had a handler. */
const HANDLED = 4;

export function newPromise(vm: Machine, prototype = vm.realm.named('Promise.prototype')): Value {
  const promise = newObjectOfKind(vm, Kind.Promise, prototype);
  const block = toAddress(promise);
  const { words } = vm.heap;
  words[block + ArrayField.Elements] = vm.realm.noElements;
  words[block + ArrayField.Length] = fromInt(0);
  words[block + PromiseField.State] = fromInt(PromiseState.Pending);
  return promise;
}

export function isPromise(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) === Kind.Promise;
}

export function stateOf(vm: Machine, promise: Value): PromiseState {
  return toInt(field(vm, promise, PromiseField.State)) & ~HANDLED;
}

export function resultOf(vm: Machine, promise: Value): Value {
  return field(vm, promise, PromiseField.Result);
}

function isHandled(vm: Machine, promise: Value): boolean {
  return (toInt(field(vm, promise, PromiseField.State)) & HANDLED) !== 0;
}

export function addReaction(vm: Machine, promise: Value, reaction: Value): void {
  const state = stateOf(vm, promise);
  if (state === PromiseState.Pending) {
    append(vm, promise, reaction);
    vm.heap.noteAddition(toAddress(promise));
  } else {
    if (state === PromiseState.Rejected && !isHandled(vm, promise))
      deleteFromRoot(vm, EngineRoot.Rejections, promise);
    enqueue(vm, reaction, resultOf(vm, promise), state === PromiseState.Rejected);
  }
  vm.heap.words[toAddress(promise) + PromiseField.State] |= fromInt(HANDLED);
}

export function reject(vm: Machine, promise: Value, reason: Value, origin: Site = vm.site): Value {
  if (!isHandled(vm, promise)) putInRoot(vm, EngineRoot.Rejections, promise, fromInt(origin));
  return settle(vm, promise, PromiseState.Rejected, reason);
}

/** Gives the promise; or `Special.Fallback`, having done nothing, if that takes the script's code or is an error. */
export function resolve(vm: Machine, promise: Value, value: Value): Value {
  if (!isObject(vm, value)) return settle(vm, promise, PromiseState.Fulfilled, value);
  const then = value === promise ? Special.Fallback : getWithoutCalling(vm, value, vm.atoms.intern('then'));
  return then === Special.Fallback ? then : resolveBy(vm, promise, value, then);
}

/** `then` is the value's property of that name. */
export function resolveBy(vm: Machine, promise: Value, value: Value, then: Value): Value {
  if (!isCallable(vm, then)) return settle(vm, promise, PromiseState.Fulfilled, value);
  enqueue(vm, newReaction(vm, Job.Follow, then, Special.Undefined, promise), value);
  return promise;
}

function settle(vm: Machine, promise: Value, state: PromiseState, result: Value): Value {
  const { heap } = vm;
  const count = arrayLength(vm, promise);
  const first = firstElement(vm, promise);
  for (let i = 0; i < count; i++) enqueue(vm, heap.words[first + i], result, state === PromiseState.Rejected);
  heap.work += count * 4;
  if (count > 0) setField(vm, promise, ArrayField.Elements, vm.realm.noElements);
  heap.words[toAddress(promise) + ArrayField.Length] = fromInt(0);
  heap.words[toAddress(promise) + PromiseField.State] |= fromInt(state);
  setField(vm, promise, PromiseField.Result, result);
  return promise;
}
