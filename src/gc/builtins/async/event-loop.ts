import { Resume } from '../../compiler/opcodes';
import { Kind } from '../../heap/layout';
import { Entry, nextEntry } from '../../heap/tables';
import { fromBoolean, fromInt, Special, toInt, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import { processListensTo } from '../../vm/event-loop/process-events';
import { TimerField } from '../../vm/event-loop/timers';
import type { Arguments } from '../../vm/interpreter/arguments';
import { resume } from '../../vm/interpreter/coroutines';
import { uncaught } from '../../vm/interpreter/exceptions';
import { Halt } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { sitesOfError } from '../../vm/objects/errors';
import { contentOf, field } from '../../vm/objects/objects';
import { method, type Library } from '../../vm/realm/library';
import { fromNumber } from '../../vm/values/conversions';
import { elementValues } from '../function/function';
import hosted from './event-loop.hosted.js';
import { deadRegistrations } from './finalization';
import { dequeue, enqueue, Job, newReaction, ReactionField, type Queue } from './jobs';
import { resultOf } from './promise-state';
import { deleteFromRoot } from './root-tables';
import { requireCallback, takeTimer } from './timers';

/** Steps for queueing and starting a job, and for a turn of the loop, beyond those of their self-hosted code. */
const JOB_COST = 180;
const TURN_COST = 200;

/** (callback, ...values) */
export function queueCallback(vm: Machine, args: Arguments, queue: Queue): Value {
  const job = newReaction(
    vm,
    Job.Callback,
    requireCallback(vm, args.at(0)),
    Special.Undefined,
    Special.Undefined,
  );
  const hasValues = queue === EngineRoot.FirstTick && args.count > 1;
  enqueue(vm, job, hasValues ? arrayOf(vm, args.from(1)) : Special.Undefined, false, queue);
  return Special.Undefined;
}

function valuesIn(vm: Machine, list: Value): Value[] {
  return list === Special.Undefined ? [] : elementValues(vm, list);
}

/** The job's record is let go before it runs, so that it keeps nothing alive that the job itself does not. */
function runJob(vm: Machine, args: Arguments, queue: Queue): Value {
  const job = dequeue(vm, queue);
  vm.heap.work += JOB_COST;
  const type = toInt(field(vm, job, ReactionField.Type));
  const isRejected = (type & Job.Rejected) !== 0;
  const handler = field(vm, job, isRejected ? ReactionField.OnRejected : ReactionField.OnFulfilled);
  const continues = field(vm, job, ReactionField.Continues);
  const value = field(vm, job, ReactionField.Value);
  const mode = isRejected ? Resume.Throw : Resume.Next;
  const call = (name: string, ...values: Value[]): Value =>
    args.forward(vm.realm.named(name), Special.Undefined, values);
  vm.callerSite = toInt(field(vm, job, ReactionField.Site));
  vm.setEngineRoot(EngineRoot.AsyncContext, field(vm, job, ReactionField.AsyncContext));
  switch (type & Job.TypeMask) {
    case Job.Then:
      return call('runReaction', handler, value, continues, fromBoolean(isRejected));
    case Job.Follow:
      return call('callWithResolvers', continues, handler, value);
    case Job.Callback:
      return args.forward(handler, Special.Undefined, valuesIn(vm, value));
    default:
      if (vm.heap.kindOfValue(continues) === Kind.AsyncCall) return resume(vm, continues, value, mode);
      return call('continueAsyncGenerator', continues, value, fromInt(mode));
  }
}

/**
 * As on Node, a rejection that nothing has handled by the time the queues are empty ends the script, unless
 * `process` has a listener for that. Gives whether one was called, and so the turn goes on.
 */
function endTurn(vm: Machine, args: Arguments): Value {
  vm.setEngineRoot(EngineRoot.AsyncContext, Special.Undefined);
  vm.setEngineRoot(EngineRoot.KeptTargets, Special.Undefined);
  const rejections = vm.engineRoot(EngineRoot.Rejections);
  if (rejections === Special.Undefined) return Special.False;
  const entry = nextEntry(vm.heap, contentOf(vm, rejections), { index: 0, serial: 0 });
  const promise: Value = vm.heap.words[entry + Entry.Key];
  const reason = resultOf(vm, promise);
  if (processListensTo(vm, 'unhandledRejection') || processListensTo(vm, 'uncaughtException')) {
    const site = toInt(vm.heap.words[entry + Entry.Value]);
    deleteFromRoot(vm, EngineRoot.Rejections, promise);
    vm.callerSite = site;
    return args.forward(vm.realm.named('reportRejection'), Special.Undefined, [reason, promise]);
  }
  const stack = vm.heap.kindOfValue(reason) === Kind.Error ? sitesOfError(vm, reason) : [];
  const origin =
    stack.find((site) => vm.program.functionAt(site)?.isUsers) ?? toInt(vm.heap.words[entry + Entry.Value]);
  throw uncaught(vm, reason, [origin, ...stack], ' (a rejected promise that nothing handles)');
}

/**
 * Starts the due finalizers, or else the next timer. The result is true after that call, and false if there is none.
 */
function runTask(vm: Machine, args: Arguments): Value {
  const { eventLoop, realm } = vm;
  vm.heap.work += TURN_COST;
  const dead = eventLoop.hasCollected ? deadRegistrations(vm) : [];
  const list = dead.length > 0 ? arrayOf(vm, dead) : undefined;
  const timer = list === undefined ? takeTimer(vm) : undefined;
  eventLoop.hasCollected = false;
  if (list !== undefined) return args.forward(realm.named('finalizeAll'), Special.Undefined, [list]);
  if (timer !== undefined) {
    vm.callerSite = toInt(field(vm, timer, TimerField.Site));
    vm.setEngineRoot(EngineRoot.AsyncContext, field(vm, timer, TimerField.AsyncContext));
    return args.forward(realm.named('runTimer'), Special.Undefined, [timer]);
  }
  return Special.False;
}

function requireMainFinished({ eventLoop }: Machine): Value {
  if (eventLoop.mainWaitsAt === 0 || eventLoop.overtimeAt !== 0) return Special.Undefined;
  const message = 'The top level is still waiting here, but nothing is left that could settle the promise.';
  throw new Halt('runtime-error', message, [eventLoop.mainWaitsAt]);
}

function callTimer(vm: Machine, args: Arguments): Value {
  const timer = args.at(0);
  return args.forward(
    field(vm, timer, TimerField.Callback),
    timer,
    valuesIn(vm, field(vm, timer, TimerField.Arguments)),
  );
}

export const eventLoopLibrary: Library = {
  hosted,
  globals: { queueMicrotask: method(1, (vm, args) => queueCallback(vm, args, EngineRoot.FirstJob)) },
  intrinsics: {
    endTurn,
    runTask,
    callTimer,
    requireMainFinished,
    // A script that has run out of time is stopped, as if it were killed.
    listensTo: (vm, args) => fromBoolean(vm.eventLoop.overtimeAt === 0 && processListensTo(vm, args.text(0))),
    survivesExceptions: (vm) => fromBoolean(processListensTo(vm, 'uncaughtException')),
    hasTimer: ({ eventLoop }) => fromBoolean(eventLoop.referenced > 0),
    setEnding({ eventLoop }, args) {
      eventLoop.isEnding = args.at(0) === Special.True;
      return Special.Undefined;
    },
    asyncContext: (vm) => vm.engineRoot(EngineRoot.AsyncContext),
    swapAsyncContext(vm, args) {
      const old = vm.engineRoot(EngineRoot.AsyncContext);
      vm.setEngineRoot(EngineRoot.AsyncContext, args.at(0));
      return old;
    },
    wholeMilliseconds: (vm) => fromNumber(vm, Math.floor(vm.clock.elapsed)),
    hasJob: (vm) => fromBoolean(vm.engineRoot(EngineRoot.FirstJob) !== Special.Undefined),
    hasTick: (vm) => fromBoolean(vm.engineRoot(EngineRoot.FirstTick) !== Special.Undefined),
    runJob: (vm, args) => runJob(vm, args, EngineRoot.FirstJob),
    runTick: (vm, args) => runJob(vm, args, EngineRoot.FirstTick),
  },
};
