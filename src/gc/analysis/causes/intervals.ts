import { Kind } from '../../heap/layout';
import { toInt, toReference, type Address, type Site, type Value } from '../../heap/values';
import { pendingTimers, Timer, TimerField, timerIs } from '../../vm/event-loop/timers';
import type { Machine } from '../../vm/machine';
import { field } from '../../vm/objects/objects';
import { splitCallee, usersTexts } from '../naming/source';
import type { TrackedMachine } from '../tracked-machine';
import type { Cause } from './cause';

/** `timer` is pending, and is what keeps the memory. */
export function findUnclearedInterval({ vm, usage }: TrackedMachine, timer: Address): Cause | undefined {
  if (vm.heap.kindOf(timer) !== Kind.Timer || !timerIs(vm, toReference(timer), Timer.Repeats))
    return undefined;
  const site = siteOf(vm, toReference(timer));
  if (splitCallee(vm.program.subjectAt(site) ?? '').name !== 'setInterval') {
    const text =
      'The call starts an interval that is not cleared: stop or close what it makes when its work is over.';
    return { text, related: [] };
  }
  const pending = pendingTimers(vm).filter((each) => siteOf(vm, each) === site).length;
  const fault =
    pending < usage.madeAt(site)
      ? 'Only some of these intervals are cleared'
      : `The interval is ${mayClearLater(vm) ? 'not' : 'never'} cleared`;
  return {
    text: `${fault}: pass what setInterval returns to clearInterval when its work is over.`,
    related: [],
  };
}

function siteOf(vm: Machine, timer: Value): Site {
  return toInt(field(vm, timer, TimerField.Site));
}

/** The run is not over, and a script may clear all of its intervals at the end. */
function mayClearLater(vm: Machine): boolean {
  return usersTexts(vm).some((text) => /\bclearInterval\s*[()]/.test(text));
}
