import { Kind } from '../../heap/layout';
import { Special, toInt, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { CoroutineField, newCoroutine } from '../../vm/interpreter/coroutines';
import type { Machine } from '../../vm/machine';
import { adopt, field } from '../../vm/objects/objects';
import type { Library } from '../../vm/realm/library';
import { isObject } from '../../vm/values/conversions';
import hosted from './async-functions.hosted.js';
import { defineFunctionFamily } from './function-families';
import { enqueue, Job, newReaction } from './jobs';
import { isPlainPromise } from './promise';
import { addReaction, newPromise, reject, resolve } from './promise-state';

/** The first function that a run loads is the script's own top level. */
function isInMain({ program, pc }: Machine): boolean {
  const [{ start, code }] = program.functions;
  return pc >= start && pc < start + code.code.length;
}

function newAsyncCall(vm: Machine): Value {
  const promise = newPromise(vm);
  const call = newCoroutine(vm, Kind.AsyncCall, Special.Null, promise);
  if (!isInMain(vm)) adopt(vm, promise);
  return call;
}

function outletOf(vm: Machine, coroutine: Value): Value {
  return field(vm, coroutine, CoroutineField.Outlet);
}

function waitFor(vm: Machine, value: Value, coroutine: Value): Value {
  const reaction = newReaction(vm, Job.Await, Special.Undefined, Special.Undefined, coroutine);
  if (isObject(vm, value)) addReaction(vm, value, reaction);
  else enqueue(vm, reaction, value);
  return outletOf(vm, coroutine);
}

function awaitValue(vm: Machine, args: Arguments): Value {
  const value = args.at(0);
  if (isInMain(vm)) vm.eventLoop.mainWaitsAt = vm.pc;
  return isObject(vm, value) && !isPlainPromise(vm, value)
    ? Special.Fallback
    : waitFor(vm, value, args.at(1));
}

function finishAsyncCall(vm: Machine, args: Arguments): Value {
  if (isInMain(vm)) vm.eventLoop.mainWaitsAt = 0;
  return resolve(vm, outletOf(vm, args.at(0)), args.at(1));
}

export const asyncFunctionLibrary: Library = {
  hosted,
  objects: defineFunctionFamily('Async'),
  intrinsics: {
    newAsyncCall,
    awaitValue,
    finishAsyncCall,
    awaitPromise: (vm, args) => waitFor(vm, args.at(0), args.at(1)),
    outletOf: (vm, args) => outletOf(vm, args.at(0)),
    failAsyncCall: (vm, args) => reject(vm, outletOf(vm, args.at(0)), args.at(1), toInt(args.at(2))),
  },
};
