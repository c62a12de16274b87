import { Kind } from '../../heap/layout';
import { Entry, forEachEntry } from '../../heap/tables';
import { toInt, type Value } from '../../heap/values';
import { EngineRoot } from '../engine-roots';
import type { Machine } from '../machine';
import { contentOf, field } from '../objects/objects';

export const enum TimerField {
  /** Undefined once it is cleared. */
  Callback = 4,
  /** A list, or undefined. */
  Arguments,
  Id,
  Delay,
  Flags,
  Site,
  /** Which of its entries in the timer queue is the current one. */
  Turn,
  AsyncContext,
}

export const enum Timer {
  Once = 0,
  Repeats = 1,
  Immediate = 2,
  Unreferenced = 4,
  /** With `Immediate`: it delivers a message, which Node does just before it runs the immediates. */
  Message = 8,
}

export function timerIs(vm: Machine, timer: Value, flag: Timer): boolean {
  return (toInt(field(vm, timer, TimerField.Flags)) & flag) !== 0;
}

/** In the order in which they became pending. */
export function pendingTimers(vm: Machine): Value[] {
  const { heap } = vm;
  const table = vm.engineRoot(EngineRoot.Timers);
  const timers: Value[] = [];
  if (heap.kindOfValue(table) === Kind.Map)
    forEachEntry(heap, contentOf(vm, table), (entry) => timers.push(heap.words[entry + Entry.Value]));
  return timers;
}
