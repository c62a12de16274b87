import { BoundField, FunctionField, Header, Kind, ScopeField } from '../../heap/layout';
import { isInt, isReference, toAddress, type Address, type Value } from '../../heap/values';
import { pendingTimers, Timer, TimerField, timerIs } from '../../vm/event-loop/timers';
import type { Machine } from '../../vm/machine';
import { field } from '../../vm/objects/objects';
import { forEachGathered, isTimerTable } from './collections';
import type { Leak, Survey } from './survey';

// A cache that expires its entries has a timeout for each, so the two grow together, for one cause.

const SAMPLE = 100;
/** How far out from a callback its variables are looked for. */
const SCOPES = 2;

/** The engine's table of timers, if most of them fire only once. */
export function isTimeoutTable(vm: Machine, block: Address): boolean {
  if (!isTimerTable(vm, block)) return false;
  const timers = pendingTimers(vm);
  return 2 * timers.filter((timer) => timerIs(vm, timer, Timer.Repeats)).length < timers.length;
}

/** If most timeouts each know of an entry of one leak, makes them part of it, and returns true. */
export function joinTimeoutsToTheirLeak(survey: Survey, table: Address): boolean {
  const { vm } = survey.watched;
  const timers = pendingTimers(vm).slice(0, SAMPLE);
  const known = new Set(timers.flatMap((timer) => valuesKnownTo(vm, timer)));
  const index = survey.leaks.findIndex((leak) => 2 * entriesAmong(vm, leak, known) > timers.length);
  if (index < 0) return false;
  const leak = survey.leaks[index];
  leak.hasTimeouts = true;
  const site = survey.watched.provenance.siteOf(toAddress(timers[timers.length - 1]));
  if (site !== leak.site) [leak.alsoAt, leak.copiedAt].forEach((sites) => sites.add(site));
  survey.claimContents(table, index + 1);
  return true;
}

/** The timer itself, its arguments, and the nearest variables of its callback. */
function valuesKnownTo(vm: Machine, timer: Value): Value[] {
  const { heap } = vm;
  const values = [timer];
  const addFrom = (block: Value, offset: number): void => {
    const address = toAddress(block);
    for (let slot = address + offset; slot < address + heap.sizeOf(address); slot++)
      values.push(heap.words[slot]);
  };
  const list = field(vm, timer, TimerField.Arguments);
  if (isReference(list)) forEachGathered(vm, toAddress(list), (slot) => values.push(heap.words[slot]));
  const callback = field(vm, timer, TimerField.Callback);
  if (heap.kindOfValue(callback) === Kind.Bound) {
    values.push(field(vm, callback, BoundField.This));
    const bound = field(vm, callback, BoundField.Arguments);
    if (isReference(bound)) addFrom(bound, Header.Words);
  } else if (heap.kindOfValue(callback) === Kind.Closure) {
    let scope = field(vm, callback, FunctionField.Scope);
    for (let depth = 0; depth < SCOPES && isReference(scope); depth++) {
      addFrom(scope, ScopeField.First);
      scope = field(vm, scope, ScopeField.Parent);
    }
  }
  return values.filter((value) => isInt(value) || heap.isCollectable(value));
}

function entriesAmong(vm: Machine, { shape, holder }: Leak, values: ReadonlySet<Value>): number {
  const { words } = vm.heap;
  let count = 0;
  if (shape !== 'collection') return 0;
  forEachGathered(vm, holder, (key, value) => {
    if (values.has(words[key]) || (isReference(words[value]) && values.has(words[value]))) count++;
  });
  return count;
}
