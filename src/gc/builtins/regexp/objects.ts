import { Kind, ObjectField } from '../../heap/layout';
import { Entry, nextEntry, tableCount } from '../../heap/tables';
import { fromInt, isInt, NO_ADDRESS, toAddress, toInt, type Value } from '../../heap/values';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt, field, newObjectOfKind, prototypeOf, setField, shapeOf } from '../../vm/objects/objects';
import { addProperty, findOwn, writeProperty } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import type { Intrinsic } from '../../vm/realm/registry';
import { toText } from '../../vm/values/conversions';
import { flagsText, type Flags } from './flags';
import type { RegExpProgram } from './program';
import { currentEra, payForCompiling, programFor } from './programs';
import { escapeSource } from './syntax';

const enum RegExpField {
  /** A flat string, as it was given. */
  Source = ObjectField.First,
  /** The flags, and above them the era in which compiling was last paid for. */
  Flags = ObjectField.First + 1,
}

const PROTOTYPE = 'RegExp.prototype';
const FLAG_BITS = 8;
const CHECK_COST = 20;

/** The numbers of each prototype's members, in the order of its table. */
const memberNumbers = new WeakMap<Intrinsic, readonly number[]>();

export function isRegExp(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) === Kind.RegExp;
}

export function newRegExp(
  vm: Machine,
  source: Value,
  flags: Flags,
  prototype = vm.realm.named(PROTOTYPE),
): Value {
  const regExp = newObjectOfKind(vm, Kind.RegExp, prototype, 1);
  setPattern(vm, regExp, source, flags);
  addProperty(vm, regExp, vm.atoms.intern('lastIndex'), fromInt(0), Flag.Writable);
  return adopt(vm, regExp);
}

export function setPattern(vm: Machine, regExp: Value, source: Value, flags: Flags): void {
  setField(vm, regExp, RegExpField.Source, source);
  setField(vm, regExp, RegExpField.Flags, fromInt((currentEra(vm) << FLAG_BITS) | flags));
}

export function sourceOf(vm: Machine, regExp: Value): Value {
  return field(vm, regExp, RegExpField.Source);
}

export function flagsOf(vm: Machine, regExp: Value): Flags {
  return toInt(field(vm, regExp, RegExpField.Flags)) & ((1 << FLAG_BITS) - 1);
}

/** To be called before the pattern is used or copied. */
export function renewPattern(vm: Machine, regExp: Value): void {
  if (toInt(field(vm, regExp, RegExpField.Flags)) >> FLAG_BITS === currentEra(vm)) return;
  payForCompiling(vm, sourceOf(vm, regExp));
  setPattern(vm, regExp, sourceOf(vm, regExp), flagsOf(vm, regExp));
}

export function programOf(vm: Machine, regExp: Value): RegExpProgram {
  renewPattern(vm, regExp);
  return programFor(vm.heap, sourceOf(vm, regExp), flagsOf(vm, regExp));
}

export function escapedSourceOf(vm: Machine, regExp: Value): string {
  const source = toText(vm, sourceOf(vm, regExp));
  vm.heap.work += source.length * 2;
  return escapeSource(source);
}

/** As a literal. */
export function regExpText(vm: Machine, regExp: Value): string {
  return `/${escapedSourceOf(vm, regExp)}/${flagsText(flagsOf(vm, regExp))}`;
}

/** Whatever the script has put there. The property can be neither deleted nor made an accessor. */
export function lastIndexOf(vm: Machine, regExp: Value): Value {
  return findOwn(vm, regExp, vm.atoms.intern('lastIndex'))?.value ?? fromInt(0);
}

export function setLastIndex(vm: Machine, regExp: Value, index: number): void {
  const property = findOwn(vm, regExp, vm.atoms.intern('lastIndex'));
  if (!property || !(property.flags & Flag.Writable)) {
    throw typeError("Cannot assign to read only property 'lastIndex' of object '[object RegExp]'");
  }
  writeProperty(vm, property, fromInt(index));
}

/** Whether this is a regular expression on which the standard's steps would call none of the script's code. */
export function isUntouched(vm: Machine, value: Value): boolean {
  if (!isRegExp(vm, value)) return false;
  const { count, flags, offset } = shapeOf(vm, value);
  if (count !== 1 || flags !== Flag.Writable || !isInt(field(vm, value, offset))) return false;
  const intrinsic = vm.realm.registry.find(PROTOTYPE);
  return prototypeOf(vm, value) === vm.realm.get(intrinsic.index) && hasOriginalMembers(vm, intrinsic);
}

/** Going through the table in order costs far less than looking each name up. */
function hasOriginalMembers({ heap, realm }: Machine, intrinsic: Intrinsic): boolean {
  let numbers = memberNumbers.get(intrinsic);
  if (!numbers) {
    const names = Object.keys(intrinsic.object?.members ?? {});
    numbers = names.map((name) => realm.registry.find(`${intrinsic.name}.${name}`).index);
    memberNumbers.set(intrinsic, numbers);
  }
  heap.work += CHECK_COST;
  const object = toAddress(realm.get(intrinsic.index));
  const table = heap.words[object + ObjectField.Properties];
  const cursor = { serial: 0, index: 0 };
  const first = nextEntry(heap, table, cursor);
  if (first === NO_ADDRESS || tableCount(heap, table) < numbers.length) return false;
  for (let i = 0, entry = first; i < numbers.length; i++, entry += Entry.Words) {
    const isLazy = toInt(heap.words[entry + Entry.Detail]) & Flag.Lazy;
    if (heap.words[entry + Entry.Value] !== (isLazy ? fromInt(numbers[i]) : realm.get(numbers[i])))
      return false;
  }
  return true;
}
