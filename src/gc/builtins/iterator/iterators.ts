import { IteratorField, IteratorMode, Kind } from '../../heap/layout';
import { firstUnit, flatten, stringLength } from '../../heap/strings';
import { Entry, nextEntry } from '../../heap/tables';
import {
  fromBoolean,
  fromInt,
  isInt,
  NO_ADDRESS,
  Special,
  toAddress,
  toInt,
  type Value,
} from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayLength, arrayOf, elementAt, hasElements, isArray } from '../../vm/objects/arrays';
import { contentOf, field, newObject, newObjectOfKind, setField } from '../../vm/objects/objects';
import { addProperty, defineProperty, findProperty, getWithoutCalling } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { isTypedArray, validLength } from '../../vm/objects/typed-arrays';
import { constant, method, type Library, type ObjectDefinition } from '../../vm/realm/library';
import { fromKey, fromText } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import hosted from './iterators.hosted.js';

/** The intrinsic names of one kind of iterator's prototype and its `next`. */
export interface IteratorFamily {
  readonly tag: string;
  readonly prototype: string;
  readonly next: string;
}

const [ARRAY, MAP, SET, STRING] = ['Array', 'Map', 'Set', 'String'].map((name): IteratorFamily => ({
  tag: `${name} Iterator`,
  prototype: `${name}IteratorPrototype`,
  next: `${name}IteratorPrototype.next`,
}));

export function familyOf(mode: IteratorMode): IteratorFamily {
  if (mode <= IteratorMode.ArrayEntries) return ARRAY;
  if (mode <= IteratorMode.MapEntries) return MAP;
  return mode <= IteratorMode.SetEntries ? SET : STRING;
}

/** `source` is what the mode says: any object for the array modes, a Map, a Set, a string, or an array of keys. */
export function newIterator(vm: Machine, source: Value, mode: IteratorMode): Value {
  const content = mode === IteratorMode.String ? flatten(vm.heap, source) : source;
  const prototype = mode === IteratorMode.ForIn ? Special.Null : vm.realm.named(familyOf(mode).prototype);
  const iterator = newObjectOfKind(vm, Kind.Iterator, prototype);
  const block = toAddress(iterator);
  const { words } = vm.heap;
  words[block + IteratorField.Source] = content;
  words[block + IteratorField.Mode] = fromInt(mode);
  words[block + IteratorField.Index] = words[block + IteratorField.Extra] = fromInt(0);
  return iterator;
}

export function isIterator(vm: Machine, value: Value): boolean {
  return vm.heap.kindOfValue(value) === Kind.Iterator;
}

export function modeOf(vm: Machine, iterator: Value): IteratorMode {
  return toInt(field(vm, iterator, IteratorField.Mode));
}

/**
 * The next value, `Special.Done`, or `Special.Fallback` when that takes the script's code.
 * It allocates before it moves the iterator on.
 */
export function stepIterator(vm: Machine, iterator: Value): Value {
  const source = field(vm, iterator, IteratorField.Source);
  if (source === Special.Undefined) return Special.Done;
  const mode = modeOf(vm, iterator);
  if (mode <= IteratorMode.ArrayEntries) return stepArray(vm, iterator, source, mode);
  if (mode <= IteratorMode.SetEntries) return stepTable(vm, iterator, source, mode);
  return mode === IteratorMode.String ? stepString(vm, iterator, source) : stepKeys(vm, iterator, source);
}

function positionOf(vm: Machine, iterator: Value): number {
  return toInt(field(vm, iterator, IteratorField.Index));
}

function moveTo(vm: Machine, iterator: Value, index: number): void {
  vm.heap.words[toAddress(iterator) + IteratorField.Index] = fromInt(index);
}

function finish(vm: Machine, iterator: Value): Value {
  setField(vm, iterator, IteratorField.Source, Special.Undefined);
  setField(vm, iterator, IteratorField.Extra, Special.Undefined);
  return Special.Done;
}

function stepArray(vm: Machine, iterator: Value, source: Value, mode: IteratorMode): Value {
  const index = positionOf(vm, iterator);
  const length = isArray(vm, source) ? arrayLength(vm, source) : iteratedLength(vm, source);
  if (length === undefined) return Special.Fallback;
  if (index >= length) return finish(vm, iterator);

  let value = fromInt(index);
  if (mode !== IteratorMode.ArrayKeys) {
    value = hasElements(vm.heap.kindOfValue(source)) ? elementAt(vm, source, index) : Special.Hole;
    if (value === Special.Hole) value = getWithoutCalling(vm, source, fromInt(index));
    if (value === Special.Fallback) return value;
    if (mode === IteratorMode.ArrayEntries) value = arrayOf(vm, [fromInt(index), value]);
  }
  moveTo(vm, iterator, index + 1);
  return value;
}

function iteratedLength(vm: Machine, source: Value): number | undefined {
  return isTypedArray(vm, source) ? validLength(vm, source, 'next') : plainLength(vm, source);
}

/** An array-like's `length`, if it needs neither a call nor a conversion. */
export function plainLength(vm: Machine, object: Value): number | undefined {
  const length = getWithoutCalling(vm, object, vm.realm.lengthKey);
  return isInt(length) ? toInt(length) : undefined;
}

function stepTable(vm: Machine, iterator: Value, collection: Value, mode: IteratorMode): Value {
  const { heap } = vm;
  const cursor = { index: positionOf(vm, iterator), serial: toInt(field(vm, iterator, IteratorField.Extra)) };
  const entry = nextEntry(vm.heap, contentOf(vm, collection), cursor);
  if (entry === NO_ADDRESS) return finish(vm, iterator);

  const key = heap.words[entry + Entry.Key];
  let value =
    mode === IteratorMode.MapValues || mode === IteratorMode.MapEntries
      ? heap.words[entry + Entry.Value]
      : key;
  if (mode === IteratorMode.MapEntries || mode === IteratorMode.SetEntries) value = arrayOf(vm, [key, value]);
  moveTo(vm, iterator, cursor.index);
  heap.words[toAddress(iterator) + IteratorField.Extra] = fromInt(cursor.serial);
  return value;
}

function stepString(vm: Machine, iterator: Value, string: Value): Value {
  const index = positionOf(vm, iterator);
  const length = stringLength(vm.heap, string);
  if (index >= length) return finish(vm, iterator);
  const { units } = vm.heap;
  const at = firstUnit(string) + index;
  const paired = (units[at] & 0xfc00) === 0xd800 && index + 1 < length && (units[at + 1] & 0xfc00) === 0xdc00;
  const text = paired ? String.fromCharCode(units[at], units[at + 1]) : String.fromCharCode(units[at]);
  const character = fromText(vm, text);
  moveTo(vm, iterator, index + text.length);
  return character;
}

function stepKeys(vm: Machine, iterator: Value, keys: Value): Value {
  const object = field(vm, iterator, IteratorField.Extra);
  for (let index = positionOf(vm, iterator); index < arrayLength(vm, keys); index++) {
    const key = elementAt(vm, keys, index);
    if (!findProperty(vm, object, key)) continue;
    const name = fromKey(vm, key);
    moveTo(vm, iterator, index + 1);
    return name;
  }
  return finish(vm, iterator);
}

function next(vm: Machine, { self }: Arguments, family: IteratorFamily): Value {
  if (!isIterator(vm, self) || familyOf(modeOf(vm, self)) !== family) {
    const name = `Method ${family.tag}.prototype.next`;
    throw typeError(`${name} called on incompatible receiver ${describeValue(vm, self)}`);
  }
  const valueKey = vm.atoms.intern('value');
  const doneKey = vm.atoms.intern('done');
  const result = newObject(vm, 2);
  addProperty(vm, result, valueKey, Special.Undefined);
  addProperty(vm, result, doneKey, Special.False);
  const value = stepIterator(vm, self);
  if (value === Special.Fallback) return value;
  if (value === Special.Done) defineProperty(vm, result, doneKey, Special.True);
  else defineProperty(vm, result, valueKey, value);
  return result;
}

/** (iterator, its source's `length`) -> the index to read next, or -1 at the end. */
function claimIteratorIndex(vm: Machine, args: Arguments): Value {
  const iterator = args.at(0);
  const length = args.integer(1);
  const index = positionOf(vm, iterator);
  if (index < length) moveTo(vm, iterator, index + 1);
  else finish(vm, iterator);
  return fromInt(index < length ? index : -1);
}

function definePrototype(family: IteratorFamily): [string, ObjectDefinition] {
  const members = {
    next: method(0, (vm, args) => next(vm, args, family), 'arrayIteratorNext'),
    '@@toStringTag': constant(family.tag, Flag.Configurable),
  };
  return [family.prototype, { inherits: 'IteratorPrototype', members }];
}

export const iteratorLibrary: Library = {
  hosted,
  objects: Object.fromEntries([ARRAY, MAP, SET, STRING].map(definePrototype)),
  intrinsics: {
    claimIteratorIndex,
    iteratorSource: (vm, args) => field(vm, args.at(0), IteratorField.Source),
    yieldsKeys: (vm, args) => fromBoolean(modeOf(vm, args.at(0)) === IteratorMode.ArrayKeys),
    yieldsEntries: (vm, args) => fromBoolean(modeOf(vm, args.at(0)) === IteratorMode.ArrayEntries),
  },
};
