import { IteratorField, IteratorMode, Kind } from '../../heap/layout';
import { Entry, nextEntry, tableCount, type Cursor } from '../../heap/tables';
import { isInt, NO_ADDRESS, Special, toInt, type Value } from '../../heap/values';
import { TimerField } from '../../vm/event-loop/timers';
import type { Machine } from '../../vm/machine';
import { arrayLength, capacityOf, elementAt } from '../../vm/objects/arrays';
import { contentOf, field } from '../../vm/objects/objects';
import type { Property } from '../../vm/objects/properties';
import { indexOfKey } from '../../vm/values/conversions';
import { PromiseState, resultOf, stateOf } from '../async/promise-state';
import type { Paint } from './colors';
import { counted } from './text';

// The entries that come before an object's properties.

/** How the inspector shows what is inside the object at hand. */
export interface Nested {
  readonly maxItems: number;
  readonly paint: Paint;
  number(number: number | bigint): string;
  value(value: Value): string;
  property(property: Property): string;
  pair(key: Value, value: Value): string;
}

/** `indexed` are the elements of an array that has become a dictionary. */
export function arrayEntries(
  vm: Machine,
  array: Value,
  indexed: readonly Property[],
  show: Nested,
): string[] {
  const length = arrayLength(vm, array);
  const stored = Math.min(length, capacityOf(vm, array));
  const entries: string[] = [];
  let index = 0;
  for (let taken = 0; index < length && entries.length < show.maxItems;) {
    let next = index;
    while (next < stored && elementAt(vm, array, next) === Special.Hole) next++;
    vm.heap.work += next - index;
    if (next >= stored) next = taken < indexed.length ? indexOfKey(vm, indexed[taken].key) : length;
    if (next > index) entries.push(show.paint(`<${counted(next - index, 'empty item')}>`, 'undefined'));
    else
      entries.push(
        index < stored ? show.value(elementAt(vm, array, index)) : show.property(indexed[taken++]),
      );
    index = Math.max(next, index + 1);
  }
  return withRemainder(entries, length - index);
}

export function collectionSize(vm: Machine, collection: Value): number {
  return tableCount(vm.heap, contentOf(vm, collection));
}

/** Of a Map or Set. */
export function collectionEntries(vm: Machine, collection: Value, show: Nested): string[] {
  const isMap = vm.heap.kindOfValue(collection) === Kind.Map;
  const entries: string[] = [];
  for (const [key, value] of tableEntries(vm, collection, { serial: 0, index: 0 })) {
    if (entries.length >= show.maxItems) break;
    entries.push(isMap ? `${show.value(key)} => ${show.value(value)}` : show.value(key));
  }
  return withRemainder(entries, collectionSize(vm, collection) - entries.length);
}

/** Undefined for the iterators whose contents are not shown. */
export function iteratorTitle(vm: Machine, iterator: Value): string | undefined {
  switch (modeOf(vm, iterator)) {
    case IteratorMode.MapKeys:
    case IteratorMode.MapValues:
      return '[Map Iterator]';
    case IteratorMode.MapEntries:
      return '[Map Entries]';
    case IteratorMode.SetValues:
      return '[Set Iterator]';
    case IteratorMode.SetEntries:
      return '[Set Entries]';
    default:
      return undefined;
  }
}

/** What an iterator over a Map or Set has yet to give. */
export function iteratorEntries(vm: Machine, iterator: Value, show: Nested): string[] {
  const source = field(vm, iterator, IteratorField.Source);
  if (source === Special.Undefined) return [];
  const mode = modeOf(vm, iterator);
  const integer = (offset: number): number => {
    const value = field(vm, iterator, offset);
    return isInt(value) ? toInt(value) : 0;
  };
  const cursor = { index: integer(IteratorField.Index), serial: integer(IteratorField.Extra) };
  const entries: string[] = [];
  let remaining = 0;
  for (const [key, value] of tableEntries(vm, source, cursor)) {
    if (entries.length >= show.maxItems) remaining++;
    else if (mode === IteratorMode.MapEntries) entries.push(show.pair(key, value));
    else if (mode === IteratorMode.SetEntries) entries.push(show.pair(key, key));
    else entries.push(show.value(mode === IteratorMode.MapValues ? value : key));
  }
  return withRemainder(entries, remaining);
}

export function promiseEntry(vm: Machine, promise: Value, show: Nested): string {
  const state = stateOf(vm, promise);
  if (state === PromiseState.Pending) return show.paint('<pending>', 'special');
  return (
    (state === PromiseState.Rejected ? `${show.paint('<rejected>', 'special')} ` : '') +
    show.value(resultOf(vm, promise))
  );
}

/** Node shows its own bookkeeping, which a timer here does not have. */
export function timerEntries(vm: Machine, timer: Value, show: Nested): string[] {
  const entry = (name: string, offset: TimerField): string =>
    `[${name}]: ${show.value(field(vm, timer, offset))}`;
  return [
    entry('id', TimerField.Id),
    entry('delay', TimerField.Delay),
    entry('callback', TimerField.Callback),
  ];
}

export function withRemainder(entries: string[], remaining: number): string[] {
  if (remaining > 0) entries.push(`... ${counted(remaining, 'more item')}`);
  return entries;
}

function modeOf(vm: Machine, iterator: Value): IteratorMode {
  return toInt(field(vm, iterator, IteratorField.Mode));
}

export function* tableEntries(vm: Machine, collection: Value, cursor: Cursor): Generator<[Value, Value]> {
  const { heap } = vm;
  const table = contentOf(vm, collection);
  for (let at = nextEntry(heap, table, cursor); at !== NO_ADDRESS; at = nextEntry(heap, table, cursor)) {
    heap.work += 10;
    yield [heap.words[at + Entry.Key], heap.words[at + Entry.Value]];
  }
}
