import { fromBoolean, fromInt, Special, toInt, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { throwValue } from '../../vm/interpreter/exceptions';
import type { Machine } from '../../vm/machine';
import { requestedBy } from '../../vm/modules/linker';
import { ModuleStatus, type Module } from '../../vm/modules/modules';
import type { Library } from '../../vm/realm/library';
import { newPromise, reject, resolve } from '../async/promise-state';
import { moduleAt } from './common-js';
import hosted from './evaluation.hosted.js';

// Runs ES modules in the order that `EvaluationOrder` gives, and keeps the error of each that has failed.

const MAIN = 0;

function hasAwait({ entry }: Module): boolean {
  return entry?.code.isAsync === true;
}

function hasFailed({ progress }: Module): boolean {
  return progress === ModuleStatus.Failed;
}

function fail(vm: Machine, module: Module, error: Value): void {
  module.progress = ModuleStatus.Failed;
  vm.heap.words[vm.modules.slotOf(module, 'error')] = error;
}

/** Ends a native by throwing again what the module threw. */
function throwErrorOf(vm: Machine, module: Module): Value {
  throwValue(vm, vm.heap.words[vm.modules.slotOf(module, 'error')], vm.site);
  return Special.Forwarded;
}

function representativeOf({ modules }: Machine, index: Value): Module {
  return modules.at(modules.order.representative(toInt(index)));
}

/** (module) -> whether it is for the caller to run. If it has failed, it throws the same again. */
function beginModule(vm: Machine, args: Arguments): Value {
  const module = moduleAt(vm, args.at(0));
  if (hasFailed(module)) return throwErrorOf(vm, module);
  const isNew = module.progress === ModuleStatus.NotRun;
  module.progress = ModuleStatus.Begun;
  return fromBoolean(isNew);
}

/** (importer, module) */
function noteImport(vm: Machine, args: Arguments): Value {
  const root = representativeOf(vm, args.at(1));
  if (hasFailed(root)) return throwErrorOf(vm, root);
  vm.modules.order.noteImport(toInt(args.at(0)), toInt(args.at(1)));
  return Special.Undefined;
}

function deferBody(vm: Machine): Value {
  const module = vm.modules.running;
  const mustWait = vm.modules.order.endImports(module.index, hasAwait(module));
  if (mustWait && module.index === MAIN) vm.eventLoop.mainWaitsAt = vm.site;
  return fromBoolean(mustWait);
}

function failModule(vm: Machine, args: Arguments): Value {
  const { modules } = vm;
  for (const index of modules.order.unwind(modules.running.index)) fail(vm, modules.at(index), args.at(0));
  return Special.Undefined;
}

/** (module) -> the promise of its cycle if that has yet to finish, and else undefined. Throws what that threw. */
function evaluationPromise(vm: Machine, args: Arguments): Value {
  const root = representativeOf(vm, args.at(0));
  if (hasFailed(root)) return throwErrorOf(vm, root);
  if (!vm.modules.order.isUnfinished(root.index)) return Special.Undefined;
  return vm.modules.keep(root, 'promise', () => newPromise(vm));
}

/** The hole unless something has asked for `evaluationPromise`. */
function promiseOf(vm: Machine, module: Module): Value {
  return vm.heap.words[vm.modules.slotOf(module, 'promise')];
}

/** (module) */
function fulfilModule(vm: Machine, args: Arguments): Value {
  const module = moduleAt(vm, args.at(0));
  const promise = promiseOf(vm, module);
  if (promise !== Special.Hole && !hasFailed(module)) resolve(vm, promise, Special.Undefined);
  vm.modules.order.markFinished(module.index);
  return Special.Undefined;
}

/**
 * (module, error) -> whether it was unfinished, so that the error must be passed on to the modules that wait for it.
 */
function rejectModule(vm: Machine, args: Arguments): Value {
  const module = moduleAt(vm, args.at(0));
  if (!vm.modules.order.isUnfinished(module.index)) return Special.False;
  // Nothing imported the script itself, so its failure is a rejection that nothing handles.
  if (module.index === MAIN) reject(vm, newPromise(vm), args.at(1));
  const promise = promiseOf(vm, module);
  if (promise !== Special.Hole) reject(vm, promise, args.at(1));
  if (module.index === MAIN) vm.eventLoop.mainWaitsAt = 0;
  fail(vm, module, args.at(1));
  vm.modules.order.markFinished(module.index);
  return Special.True;
}

/** (module) */
function releaseWaiters({ modules }: Machine, args: Arguments): Value {
  const index = toInt(args.at(0));
  const about = (test: typeof hasAwait) => (other: number) => test(modules.at(other));
  if (!hasFailed(modules.at(index))) modules.order.release(index, about(hasAwait), about(hasFailed));
  return Special.Undefined;
}

/** () -> the next module whose body is to run, or undefined. */
function takeReadyModule({ modules, eventLoop }: Machine): Value {
  for (let index = modules.order.takeReady(); index !== undefined; index = modules.order.takeReady()) {
    if (hasFailed(modules.at(index))) continue;
    if (index === MAIN) eventLoop.mainWaitsAt = 0;
    return fromInt(index);
  }
  return Special.Undefined;
}

export const moduleEvaluationLibrary: Library = {
  hosted,
  intrinsics: {
    beginModule,
    noteImport,
    deferBody,
    failModule,
    evaluationPromise,
    fulfilModule,
    rejectModule,
    releaseWaiters,
    takeReadyModule,
    hasTopLevelAwait: (vm, args) => fromBoolean(hasAwait(moduleAt(vm, args.at(0)))),
    moduleEntry: (vm, args) => vm.modules.entryOf(moduleAt(vm, args.at(0))),
    requestedModule: (vm, args) =>
      fromInt(requestedBy(vm, moduleAt(vm, args.at(0)), toInt(args.at(1))).index),
    waiterOf(vm, args) {
      const waiter = vm.modules.order.waitersOf(toInt(args.at(0))).at(toInt(args.at(1)));
      return waiter === undefined ? Special.Undefined : fromInt(waiter);
    },
  },
};
