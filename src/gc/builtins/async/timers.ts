import { Kind } from '../../heap/layout';
import { isString } from '../../heap/strings';
import { fromBoolean, fromInt, isInt, Special, toAddress, toInt, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { TimerEntry } from '../../vm/event-loop/event-loop';
import { Timer, TimerField, timerIs } from '../../vm/event-loop/timers';
import type { Arguments } from '../../vm/interpreter/arguments';
import { ScriptError, unsupported } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { adopt, field, newObjectOfKind, setField } from '../../vm/objects/objects';
import { defineClass, method, type Library, type Member, type Members } from '../../vm/realm/library';
import { fromNumber, isCallable, toKey, toNumber } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { receiver } from '../collections/collections';
import { countInRoot, deleteFromRoot, getFromRoot, putInRoot } from './root-tables';

const MAX_DELAY = 2 ** 31 - 1;
/** Milliseconds that a turn of the event loop takes, so that immediates cannot keep a timer waiting for ever. */
const TURN_LENGTH = 0.01;
/** Steps for putting a timer in the queue and, later, taking it off. */
const ARM_COST = 250;

export function requireCallback(vm: Machine, callback: Value): Value {
  if (isCallable(vm, callback)) return callback;
  const message = `The "callback" argument must be of type function. Received ${describeValue(vm, callback)}`;
  throw new ScriptError('TypeError', message, 'ERR_INVALID_ARG_TYPE');
}

function isPending(vm: Machine, timer: Value): boolean {
  return getFromRoot(vm, EngineRoot.Timers, field(vm, timer, TimerField.Id)) === timer;
}

function timerFor(vm: Machine, { id, turn }: TimerEntry): Value | undefined {
  const timer = getFromRoot(vm, EngineRoot.Timers, fromInt(id));
  return timer !== Special.Undefined && toInt(field(vm, timer, TimerField.Turn)) === turn ? timer : undefined;
}

/** Its delay is counted from `since`. */
function arm(vm: Machine, timer: Value, since = vm.clock.elapsed): void {
  const { eventLoop } = vm;
  const id = field(vm, timer, TimerField.Id);
  if (!isPending(vm, timer)) {
    putInRoot(vm, EngineRoot.Timers, id, timer);
    if (!timerIs(vm, timer, Timer.Unreferenced)) eventLoop.referenced++;
  }
  const turn = ++eventLoop.serial;
  vm.heap.words[toAddress(timer) + TimerField.Turn] = fromInt(turn);
  // As on Node, the shortest timeouts of the top level are due by the time the loop starts.
  const due = timerIs(vm, timer, Timer.Immediate)
    ? Math.max(since, 1) + (timerIs(vm, timer, Timer.Message) ? TURN_LENGTH / 2 : TURN_LENGTH)
    : Math.floor(since) + toNumber(vm, field(vm, timer, TimerField.Delay));
  eventLoop.add({ due, turn, id: toInt(id) });
  vm.heap.work += ARM_COST;
  if (eventLoop.size > 2 * countInRoot(vm, EngineRoot.Timers) + 64)
    eventLoop.keepOnly((each) => timerFor(vm, each) !== undefined);
}

function disarm(vm: Machine, timer: Value): void {
  if (!isPending(vm, timer)) return;
  deleteFromRoot(vm, EngineRoot.Timers, field(vm, timer, TimerField.Id));
  if (!timerIs(vm, timer, Timer.Unreferenced)) vm.eventLoop.referenced--;
}

function setTimer(vm: Machine, args: Arguments, flags: Timer): Value {
  const callback = requireCallback(vm, args.at(0));
  const isImmediate = (flags & Timer.Immediate) !== 0;
  const asked = isImmediate ? 0 : args.number(1);
  const delay = fromNumber(vm, asked >= 1 && asked <= MAX_DELAY ? Math.trunc(asked) : 1);
  const values = args.from(isImmediate ? 1 : 2);
  const list = values.length > 0 ? arrayOf(vm, values) : Special.Undefined;
  const timer = newObjectOfKind(
    vm,
    Kind.Timer,
    vm.realm.named(isImmediate ? 'Immediate.prototype' : 'Timeout.prototype'),
  );
  const id = fromInt(vm.eventLoop.serial + 1);
  vm.heap.words.set(
    [callback, list, id, delay, fromInt(flags), fromInt(vm.site)],
    toAddress(timer) + TimerField.Callback,
  );
  vm.heap.words[toAddress(timer) + TimerField.AsyncContext] = vm.engineRoot(EngineRoot.AsyncContext);
  arm(vm, timer);
  return adopt(vm, timer);
}

/** Takes a timer, or its id. */
function clear(vm: Machine, handle: Value): Value {
  const id = isString(vm.heap, handle) ? toKey(vm, handle) : handle;
  const timer = isInt(id) ? getFromRoot(vm, EngineRoot.Timers, id) : handle;
  if (vm.heap.kindOfValue(timer) !== Kind.Timer) return Special.Undefined;
  disarm(vm, timer);
  setField(vm, timer, TimerField.Callback, Special.Undefined);
  setField(vm, timer, TimerField.Arguments, Special.Undefined);
  setField(vm, timer, TimerField.AsyncContext, Special.Undefined);
  return Special.Undefined;
}

/** Moves the clock on to the next timer, and gives that. Undefined if the script is over, or has run out of time. */
export function takeTimer(vm: Machine): Value | undefined {
  const { eventLoop } = vm;
  for (let next = eventLoop.first; next && eventLoop.referenced > 0; next = eventLoop.first) {
    const timer = timerFor(vm, next);
    if (timer !== undefined && eventLoop.isTooLate(next.due)) {
      eventLoop.overtimeAt = toInt(field(vm, timer, TimerField.Site));
      return undefined;
    }
    if (timer !== undefined && !timerIs(vm, timer, Timer.Repeats)) disarm(vm, timer);
    eventLoop.removeFirst();
    vm.heap.work += 20;
    if (timer === undefined) continue;
    vm.clock.advanceTo(next.due);
    vm.heap.instruments.usage?.fired(toAddress(timer));
    eventLoop.timersFired++;
    if (timerIs(vm, timer, Timer.Repeats)) eventLoop.intervalsFired++;
    return timer;
  }
  return undefined;
}

/** (timer, when its callback began). Queues an interval again, after any timers that its callback has set. */
function repeatTimer(vm: Machine, args: Arguments): Value {
  const timer = args.at(0);
  if (timerIs(vm, timer, Timer.Repeats) && isPending(vm, timer)) arm(vm, timer, args.number(1));
  return Special.Undefined;
}

function timerMethod(name: string, act: (vm: Machine, timer: Value) => Value): Member {
  return method(0, (vm, args) => act(vm, receiver(vm, args, Kind.Timer, name)));
}

function setReferenced(vm: Machine, timer: Value, isReferenced: boolean): Value {
  if (timerIs(vm, timer, Timer.Unreferenced) !== isReferenced) return timer;
  vm.heap.words[toAddress(timer) + TimerField.Flags] ^= fromInt(Timer.Unreferenced);
  if (isPending(vm, timer)) vm.eventLoop.referenced += isReferenced ? 1 : -1;
  return timer;
}

const SHARED_METHODS: Members = {
  ref: timerMethod('ref', (vm, timer) => setReferenced(vm, timer, true)),
  unref: timerMethod('unref', (vm, timer) => setReferenced(vm, timer, false)),
  '@@dispose': timerMethod('dispose', clear),
  hasRef: timerMethod('hasRef', (vm, timer) => fromBoolean(!timerIs(vm, timer, Timer.Unreferenced))),
};

function refuseConstruction(): never {
  throw unsupported('Making a timer with `new`');
}

export const timerLibrary: Library = {
  globals: {
    setTimeout: method(2, (vm, args) => setTimer(vm, args, Timer.Once)),
    setInterval: method(2, (vm, args) => setTimer(vm, args, Timer.Repeats)),
    setImmediate: method(1, (vm, args) => setTimer(vm, args, Timer.Immediate)),
    clearTimeout: method(1, (vm, args) => clear(vm, args.at(0))),
    clearInterval: method(1, (vm, args) => clear(vm, args.at(0))),
    clearImmediate: method(1, (vm, args) => clear(vm, args.at(0))),
  },
  intrinsics: {
    repeatTimer,
    queueMessage: (vm, args) => setTimer(vm, args, Timer.Immediate | Timer.Message),
  },
  objects: {
    ...defineClass('Immediate', { length: 0, native: refuseConstruction, prototype: SHARED_METHODS }),
    ...defineClass('Timeout', {
      length: 0,
      native: refuseConstruction,
      prototype: {
        ...SHARED_METHODS,
        refresh: timerMethod('refresh', (vm, timer) => {
          if (field(vm, timer, TimerField.Callback) !== Special.Undefined) arm(vm, timer);
          return timer;
        }),
        close: timerMethod('close', (vm, timer) => {
          clear(vm, timer);
          return timer;
        }),
        '@@toPrimitive': timerMethod('toPrimitive', (vm, timer) => field(vm, timer, TimerField.Id)),
      },
    }),
  },
};
