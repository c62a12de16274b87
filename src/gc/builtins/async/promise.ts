import { fromBoolean, Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt } from '../../vm/objects/objects';
import { findOwn, getWithoutCalling } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { constant, defineClass, link, method, type Library } from '../../vm/realm/library';
import { isCallable } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { SPECIES } from '../collections/collections';
import combinators from './combinators.hosted.js';
import { Job, newReaction } from './jobs';
import { addReaction, isPromise, newPromise, reject, resolve, resolveBy } from './promise-state';
import hosted from './promise.hosted.js';

function construct(vm: Machine, args: Arguments): Value {
  if (args.newTarget === Special.Undefined)
    throw typeError("Promise constructor cannot be invoked without 'new'");
  const executor = args.at(0);
  if (!isCallable(vm, executor))
    throw typeError(`Promise resolver ${describeValue(vm, executor)} is not a function`);
  const promise = adopt(vm, newPromise(vm, prototypeFor(vm, args.newTarget, 'Promise.prototype')));
  return args.forward(vm.realm.named('callWithResolvers'), Special.Undefined, [
    promise,
    executor,
    Special.Undefined,
  ]);
}

/** A promise whose `constructor` is `Promise`, as can be told without running any of the script. */
export function isPlainPromise(vm: Machine, value: Value): boolean {
  return (
    isPromise(vm, value) &&
    getWithoutCalling(vm, value, vm.realm.constructorKey) === vm.realm.named('Promise')
  );
}

/** `continues` is what gets the handler's outcome. */
function react(vm: Machine, promise: Value, onFulfilled: Value, onRejected: Value, continues: Value): Value {
  const handler = (value: Value): Value => (isCallable(vm, value) ? value : Special.Undefined);
  addReaction(vm, promise, newReaction(vm, Job.Then, handler(onFulfilled), handler(onRejected), continues));
  return continues;
}

function then(vm: Machine, args: Arguments): Value {
  const { realm } = vm;
  const { self } = args;
  if (!isPromise(vm, self)) {
    throw typeError(
      `Method Promise.prototype.then called on incompatible receiver ${describeValue(vm, self)}`,
    );
  }
  const species = findOwn(vm, realm.named('Promise'), realm.named('Symbol.species'));
  if (!isPlainPromise(vm, self) || species?.value !== realm.named('Promise.@@species'))
    return Special.Fallback;
  return adopt(vm, react(vm, self, args.at(0), args.at(1), newPromise(vm)));
}

function resolved(vm: Machine, args: Arguments): Value {
  const value = args.at(0);
  if (args.self !== vm.realm.named('Promise')) return Special.Fallback;
  if (isPromise(vm, value)) return isPlainPromise(vm, value) ? value : Special.Fallback;
  const promise = resolve(vm, newPromise(vm), value);
  return promise === Special.Fallback ? promise : adopt(vm, promise);
}

export const promiseLibrary: Library = {
  hosted: `${hosted}\n${combinators}`,
  globals: { Promise: link('Promise') },
  intrinsics: {
    isPromise: (vm, args) => fromBoolean(isPromise(vm, args.at(0))),
    newPromise: (vm) => adopt(vm, newPromise(vm)),
    newInnerPromise: (vm) => newPromise(vm),
    react: (vm, args) => react(vm, args.at(0), args.at(1), args.at(2), args.at(3)),
    resolvePromise: (vm, args) => resolve(vm, args.at(0), args.at(1)),
    resolvePromiseBy: (vm, args) => resolveBy(vm, args.at(0), args.at(1), args.at(2)),
    rejectPromise: (vm, args) => reject(vm, args.at(0), args.at(1)),
  },
  objects: defineClass('Promise', {
    length: 1,
    native: construct,
    statics: {
      all: method(1, 'promiseAll'),
      allSettled: method(1, 'promiseAllSettled'),
      any: method(1, 'promiseAny'),
      resolve: method(1, resolved, 'promiseResolved'),
      race: method(1, 'promiseRace'),
      reject: method(1, 'promiseRejected'),
      withResolvers: method(0, 'promiseWithResolvers'),
      try: method(1, 'promiseTry'),
      ...SPECIES,
    },
    prototype: {
      then: method(2, then, 'promiseThen'),
      catch: method(1, 'promiseCatch'),
      finally: method(1, 'promiseFinally'),
      '@@toStringTag': constant('Promise', Flag.Configurable),
    },
  }),
};
