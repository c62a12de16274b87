import { ArgumentsField, ElementsField, Kind } from '../../heap/layout';
import { isInt, Special, toAddress, toInt, type Value } from '../../heap/values';
import { newElements } from './arrays';
import type { Key } from '../values/conversions';
import type { Machine } from '../machine';
import { field, setField } from './objects';

// In a sloppy function, the first elements of `arguments` are one with the parameters. `ArgumentsField.Mapped` says
// how many. Deleting or redefining an element parts the two for good, and from then on the field is a store: first
// that count, then for each position the hole, or the value of a parameter that has been parted from its element.

const COUNT = ElementsField.First;
const FIRST_PARAMETER = COUNT + 1;

/** Whether this element of this value started out as one with a parameter. */
export function wasMapped(vm: Machine, all: Value, key: Key): boolean {
  if (!isInt(key) || vm.heap.kindOfValue(all) !== Kind.Arguments) return false;
  const mapped = field(vm, all, ArgumentsField.Mapped);
  return key < (isInt(mapped) ? mapped : field(vm, mapped, COUNT));
}

/** The value of a parameter that `wasMapped`, or the hole while it still is. */
export function unmappedValue(vm: Machine, all: Value, key: Key): Value {
  const mapped = field(vm, all, ArgumentsField.Mapped);
  return isInt(mapped) ? Special.Hole : field(vm, mapped, FIRST_PARAMETER + toInt(key));
}

export function setUnmappedValue(vm: Machine, all: Value, key: Key, value: Value): void {
  const mapped = field(vm, all, ArgumentsField.Mapped);
  if (isInt(mapped)) {
    const store = newElements(vm, 1 + toInt(mapped));
    vm.heap.words[toAddress(store) + COUNT] = mapped;
    setField(vm, all, ArgumentsField.Mapped, store);
  }
  setField(vm, field(vm, all, ArgumentsField.Mapped), FIRST_PARAMETER + toInt(key), value);
}

/** If the property is a mapped element, its parameter goes on alone with this value. */
export function unmapArgument(vm: Machine, object: Value, key: Key, value: Value): void {
  if (wasMapped(vm, object, key) && unmappedValue(vm, object, key) === Special.Hole)
    setUnmappedValue(vm, object, key, value);
}
