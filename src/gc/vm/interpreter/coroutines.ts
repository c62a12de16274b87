import type { Resume } from '../../compiler/opcodes';
import { FrameField, Kind } from '../../heap/layout';
import { fromInt, Special, toAddress, toInt, toReference, type Address, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { codeOf } from '../objects/functions';
import { field, newObjectOfKind, setField } from '../objects/objects';
import { pushFrame, requireStack, FrameSlot } from './frames';

// A generator, an async generator or the call of an async function. While it waits, its frame is a block of the
// heap, so what its variables hold is kept alive for exactly as long as something can still resume it.

export type CoroutineKind = Kind.Generator | Kind.AsyncGenerator | Kind.AsyncCall;

export const enum CoroutineField {
  /** Undefined while it runs, and once it is over. */
  Frame = 4,
  /** The `Suspend` at which it last stopped. */
  Position,
  Status,
  /** An async call's promise, or an async generator's list of requests. */
  Outlet,
}

export const enum Status {
  Finished = 1,
  /** An async generator is working on its oldest request. */
  Busy = 2,
}

export function isCoroutine(kind: Kind): kind is CoroutineKind {
  return kind >= Kind.Generator && kind <= Kind.AsyncCall;
}

export function newCoroutine(vm: Machine, kind: CoroutineKind, prototype: Value, outlet?: Value): Value {
  const coroutine = newObjectOfKind(vm, kind, prototype);
  vm.heap.words[toAddress(coroutine) + CoroutineField.Status] = fromInt(0);
  if (outlet !== undefined) vm.heap.words[toAddress(coroutine) + CoroutineField.Outlet] = outlet;
  return coroutine;
}

export function hasStatus(vm: Machine, coroutine: Value, status: Status): boolean {
  return (toInt(field(vm, coroutine, CoroutineField.Status)) & status) !== 0;
}

export function setStatus(vm: Machine, coroutine: Value, status: Status, isOn: boolean): void {
  const at = toAddress(coroutine) + CoroutineField.Status;
  vm.heap.words[at] = isOn ? vm.heap.words[at] | fromInt(status) : vm.heap.words[at] & ~fromInt(status);
}

/** The `Return` that follows gives the top value to the caller. */
export function suspend(vm: Machine): void {
  const { heap, fp } = vm;
  const count = vm.sp - 1 - fp;
  const frame = heap.allocate(Kind.Frame, FrameField.First + count);
  const { words } = heap;
  const first = frame + FrameField.First;
  words[frame + FrameField.Count] = count;
  for (let i = 0; i < count; i++) words[first + i] = words[fp + i];
  // The saved frame must not hold its own coroutine: reference counting would never free that cycle.
  const own = first + codeOf(vm, words[fp + FrameSlot.Callee]).code.coroutineSlot;
  const coroutine: Value = words[own];
  words[own] = Special.Undefined;
  noteStores(vm, first, count);
  setField(vm, coroutine, CoroutineField.Frame, toReference(frame));
  words[toAddress(coroutine) + CoroutineField.Position] = fromInt(vm.pc);
}

/** Ends a native by going on with a suspended call. What that next yields or returns is the native's result. */
export function resume(vm: Machine, coroutine: Value, value: Value, mode: Resume): Value {
  const { heap } = vm;
  const { words } = heap;
  const frame = toAddress(field(vm, coroutine, CoroutineField.Frame));
  const first = frame + FrameField.First;
  const count = words[frame + FrameField.Count];
  const callee = codeOf(vm, words[first + FrameSlot.Callee]);
  const fp = vm.args.resultSlot;
  requireStack(vm, fp + callee.frameSize);
  pushFrame(vm, fp, fp, fp + 1, false);
  for (let i = 0; i < count; i++) words[fp + i] = words[first + i];
  heap.instruments.provenance?.moved(fp, first, count);
  heap.instruments.usage?.touched(toAddress(coroutine));
  heap.work += count >> 2;
  words[fp + callee.code.coroutineSlot] = coroutine;
  words[fp + count] = value;
  words[fp + count + 1] = fromInt(mode);
  setField(vm, coroutine, CoroutineField.Frame, Special.Undefined);
  if (callee.isUsers) vm.callerSite = 0;
  else if (callee.isPackage) heap.instruments.librarySites.add(vm.callerSite);
  vm.sp = fp + count + 2;
  vm.nextPc = vm.program.code[toInt(field(vm, coroutine, CoroutineField.Position)) + 1];
  return Special.Forwarded;
}

/**
 * Moves the slots' provenance to the saved frame. A value with no recorded store, such as an argument, gets this site.
 */
function noteStores({ heap, fp }: Machine, first: Address, count: number): void {
  const { provenance } = heap.instruments;
  const { words } = heap;
  if (!provenance) return;
  provenance.moved(first, fp, count);
  for (let slot = first; slot < first + count; slot++) {
    const isStale =
      heap.isCollectable(words[slot]) && provenance.timeOf(slot) < provenance.timeOf(toAddress(words[slot]));
    if (isStale) provenance.stored(slot, heap.instruments.site, words[slot]);
  }
}
