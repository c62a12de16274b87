import { ArgumentsField, ElementsField, Kind } from '../../heap/layout';
import { isInt, Special, toAddress, toInt, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import type { Key } from '../values/conversions';
import { newElements } from './arrays';
import { field, setField } from './objects';

// In a sloppy function, the first elements of `arguments` are aliases of the parameters. `ArgumentsField.Mapped` says
// how many. Deleting or redefining an element ends its alias for good, and from then on the field is a backing store:
// first that count, then for each position the hole, or the value of a parameter that is no longer an alias.

const COUNT = ElementsField.First;
const FIRST_PARAMETER = COUNT + 1;

/** Whether `all` is an `arguments` object in which this element started out as an alias of a parameter. */
export function wasMapped(vm: Machine, all: Value, key: Key): boolean {
  if (!isInt(key) || vm.heap.kindOfValue(all) !== Kind.Arguments) return false;
  const mapped = field(vm, all, ArgumentsField.Mapped);
  return key < (isInt(mapped) ? mapped : field(vm, mapped, COUNT));
}

/** The value of a parameter that is no longer mapped, or the hole while it still is. */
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

/** If the property is a mapped element, ends the mapping. The parameter keeps this value. */
export function unmapArgument(vm: Machine, object: Value, key: Key, value: Value): void {
  if (wasMapped(vm, object, key) && unmappedValue(vm, object, key) === Special.Hole)
    setUnmappedValue(vm, object, key, value);
}
