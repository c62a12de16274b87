import type { Heap } from '../../heap/heap';
import { Kind, ObjectField } from '../../heap/layout';
import { Entry, forEachEntry, tableCount } from '../../heap/tables';
import { toAddress, toReference, type Address, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { Machine } from '../../vm/machine';
import { arrayLength, capacityOf, firstElement } from '../../vm/objects/arrays';
import { contentOf, field, isDictionary } from '../../vm/objects/objects';
import type { TrackedMachine } from '../tracked-machine';

// The objects that can gain entries without end, seen alike: arrays, Maps, Sets, objects used as tables, a promise
// with its reactions, a finalization registry, and the engine's table of timers.

/** `key` is the slot that was written when the entry was added. In an array it is `value`. */
export type EntryVisitor = (key: Address, value: Address) => void;

export function isTimerTable(vm: Machine, block: Address): boolean {
  return vm.engineRoot(EngineRoot.Timers) === toReference(block);
}

/** Whether what an object gathers is the script's doing. */
export function mayHoldLeak(vm: Machine, block: Address): boolean {
  return vm.heap.isScriptObject(block) ? vm.heap.kindOf(block) >= Kind.FirstObject : isTimerTable(vm, block);
}

/** Its hash table; undefined for an array's elements or an object that has none. */
function tableOf(vm: Machine, owner: Address): Value | undefined {
  const kind = vm.heap.kindOf(owner);
  const object = toReference(owner);
  if (kind === Kind.Map || kind === Kind.Set || kind === Kind.FinalizationRegistry)
    return contentOf(vm, object);
  return kind >= Kind.FirstObject && kind !== Kind.Promise && isDictionary(vm, object)
    ? field(vm, object, ObjectField.Properties)
    : undefined;
}

/** 0 for any block that is no collection. */
export function entryCount(vm: Machine, owner: Address): number {
  const table = tableOf(vm, owner);
  if (table !== undefined) return tableCount(vm.heap, table);
  const array = toReference(owner);
  const kind = vm.heap.kindOf(owner);
  return kind === Kind.Array || kind === Kind.Promise
    ? Math.min(arrayLength(vm, array), capacityOf(vm, array))
    : 0;
}

export function forEachGathered(vm: Machine, owner: Address, visit: EntryVisitor): void {
  const table = tableOf(vm, owner);
  if (table !== undefined)
    return forEachEntry(vm.heap, table, (at) => visit(at + Entry.Key, at + Entry.Value));
  const count = entryCount(vm, owner);
  const first = count > 0 ? firstElement(vm, toReference(owner)) : 0;
  for (let slot = first; slot < first + count; slot++) visit(slot, slot);
}

/** Whether it is an array that holds no block, unless that is a number. */
export function hasOnlyNumbers(vm: Machine, holder: Address): boolean {
  const { heap } = vm;
  if (heap.kindOf(holder) !== Kind.Array) return false;
  let only = true;
  forEachGathered(
    vm,
    holder,
    (slot) => (only &&= [Kind.Free, Kind.Number].includes(heap.kindOfValue(heap.words[slot]))),
  );
  return only;
}

/** How many of its entries the script has read since then. */
export function readsSince({ vm, usage }: TrackedMachine, holder: Address, time: number): number {
  let reads = 0;
  forEachGathered(vm, holder, (_key, value) => (reads += Number(usage.lastTouch(value) >= time)));
  return reads;
}

/** Entries, and in an array those that hold something once more, so that filling empty places is growth too. */
export function weightOf(vm: Machine, owner: Address): number {
  const { heap } = vm;
  const count = entryCount(vm, owner);
  if (count === 0 || tableOf(vm, owner) !== undefined) return count;
  let weight = count;
  for (let slot = firstElement(vm, toReference(owner)), end = slot + count; slot < end; slot++) {
    if (heap.kindOfValue(heap.words[slot]) >= Kind.FirstObject) weight++;
  }
  return weight;
}

/** The object that an entry keeps: its value, or else its key. */
export function objectOfEntry(heap: Heap, key: Address, value: Address): Address | undefined {
  const isObject = (word: Value): boolean =>
    heap.isCollectable(word) && heap.kindOf(toAddress(word)) >= Kind.Scope;
  if (isObject(heap.words[value])) return toAddress(heap.words[value]);
  return isObject(heap.words[key]) ? toAddress(heap.words[key]) : undefined;
}
