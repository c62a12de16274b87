import { FrameField, Kind } from '../../heap/layout';
import { Special, toAddress, toInt, toReference, type Address } from '../../heap/values';
import { CoroutineField } from '../../vm/interpreter/coroutines';
import { FrameSlot } from '../../vm/interpreter/frames';
import { localAt } from '../../vm/interpreter/variables';
import type { Machine } from '../../vm/machine';
import { callerName } from '../../vm/objects/errors';
import { field } from '../../vm/objects/objects';

// The saved frame of a generator or an async function, in the script's names.

/** Undefined while it runs, and once it is over. */
export function savedFrame(vm: Machine, coroutine: Address): Address | undefined {
  const frame = field(vm, toReference(coroutine), CoroutineField.Frame);
  return frame === Special.Undefined ? undefined : toAddress(frame);
}

function positionOf(vm: Machine, coroutine: Address): number {
  return toInt(field(vm, toReference(coroutine), CoroutineField.Position));
}

/** `generator walk`, `async call load`. */
export function coroutineName(vm: Machine, coroutine: Address): string {
  const kind = vm.heap.kindOf(coroutine);
  const noun =
    kind === Kind.Generator ? 'generator' : kind === Kind.AsyncCall ? 'async call' : 'async generator';
  const hasStopped = field(vm, toReference(coroutine), CoroutineField.Position) !== Special.Undefined;
  return `${noun} ${hasStopped ? callerName(vm, positionOf(vm, coroutine)) : ''}`.trim();
}

/** The variable in a slot of its frame; or else, in brackets, what the slot is for. */
export function savedSlotName(vm: Machine, coroutine: Address, frame: Address, slot: Address): string {
  const pc = positionOf(vm, coroutine);
  const fp = frame + FrameField.First;
  const name = localAt({ function: vm.program.functionAt(pc), pc, fp }, slot)?.name ?? '%';
  if (!name.startsWith('%')) return name;
  if (slot === fp + FrameSlot.Callee) return '(function)';
  return vm.heap.kindOfValue(vm.heap.words[slot]) === Kind.Scope ? '(scope)' : '(temporary)';
}
