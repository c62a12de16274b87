import { ArrayField, ElementsField, Kind } from '../../heap/layout';
import { isNumber } from '../../heap/numbers';
import { isString, stringLength } from '../../heap/strings';
import {
  fromBoolean,
  fromInt,
  isInt,
  isNullish,
  Special,
  toAddress,
  toInt,
  type Value,
} from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import {
  arrayLength,
  capacityOf,
  dropFirst,
  elementAt,
  elementsOf,
  firstElement,
  isArray,
} from '../../vm/objects/arrays';
import {
  isDense,
  newArray,
  newElements,
  noteReading,
  reserve,
  storeElement,
  truncate,
} from '../../vm/objects/arrays';
import { adopt, isDictionary, prototypeOf, setField } from '../../vm/objects/objects';
import { findOwn, findProperty, getWithoutCalling } from '../../vm/objects/properties';
import {
  checkStringLength,
  fromText,
  isObject,
  sameValue,
  strictEquals,
  toText,
} from '../../vm/values/conversions';
import { copyElements, replaceRange, reserveFor } from './array-ranges';

// The native fast paths of Array's methods. Each leaves a call that could run the script's code to its self-hosted
// fallback.

/** Whether the species of this array is certain to be `Array`. */
export function makesPlainArrays(vm: Machine, value: Value): boolean {
  const { realm } = vm;
  const original = realm.named('Array');
  return (
    isArray(vm, value) &&
    getWithoutCalling(vm, value, realm.constructorKey) === original &&
    findOwn(vm, original, realm.named('Symbol.species'))?.value === realm.named('Array.@@species')
  );
}

/** `(array, index, value)`: defines an element. */
export function put(vm: Machine, args: Arguments): Value {
  const array = args.at(0);
  if (!isInt(args.at(1)) || !isDense(vm, array)) return Special.Fallback;
  const index = toInt(args.at(1));
  if (index > capacityOf(vm, array)) return Special.Fallback;
  reserve(vm, array, index + 1);
  storeElement(vm, array, index, args.at(2));
  if (index >= arrayLength(vm, array)) setLength(vm, array, index + 1);
  return Special.Undefined;
}

export function at(vm: Machine, args: Arguments): Value {
  if (!isSimpleCall(vm, args, 0)) return Special.Fallback;
  const relative = args.integer(0);
  const index = relative < 0 ? relative + arrayLength(vm, args.self) : relative;
  return index < 0 ? Special.Undefined : read(vm, args.self, index);
}

export function push(vm: Machine, args: Arguments): Value {
  const { self, count } = args;
  if (!isDenseList(vm, self)) return Special.Fallback;
  const length = arrayLength(vm, self);
  reserve(vm, self, length + count);
  for (let i = 0; i < count; i++) storeElement(vm, self, length + i, args.at(i));
  setLength(vm, self, length + count);
  vm.heap.noteAddition(toAddress(self));
  return fromInt(length + count);
}

export function pop(vm: Machine, { self }: Arguments): Value {
  if (!isDenseList(vm, self)) return Special.Fallback;
  const length = arrayLength(vm, self);
  if (length === 0) return Special.Undefined;
  const last = read(vm, self, length - 1);
  truncate(vm, self, length - 1);
  return last;
}

export function shift(vm: Machine, { self }: Arguments): Value {
  if (!isDenseList(vm, self)) return Special.Fallback;
  if (arrayLength(vm, self) === 0) return Special.Undefined;
  const first = read(vm, self, 0);
  dropFirst(vm, self);
  return first;
}

export function unshift(vm: Machine, args: Arguments): Value {
  if (!isDenseList(vm, args.self)) return Special.Fallback;
  const replacement = { start: 0, count: 0, items: args.from(0) };
  reserveFor(vm, args.self, replacement);
  replaceRange(vm, args.self, replacement);
  return fromInt(arrayLength(vm, args.self));
}

export function slice(vm: Machine, args: Arguments): Value {
  const { self } = args;
  if (!isSimpleCall(vm, args, 0, 1) || !makesPlainArrays(vm, self)) return Special.Fallback;
  const length = arrayLength(vm, self);
  const start = args.position(0, length);
  const count = Math.max(0, args.position(1, length, length) - start);
  const result = newArray(vm, count);
  copyElements(vm, result, 0, self, start, count);
  return adopt(vm, result);
}

export function splice(vm: Machine, args: Arguments): Value {
  const { self } = args;
  if (!isSimpleCall(vm, args, 0, 1) || !makesPlainArrays(vm, self)) return Special.Fallback;
  const length = arrayLength(vm, self);
  const start = args.position(0, length);
  const count = Math.min(Math.max(0, args.count === 1 ? length : args.integer(1)), length - start);
  const replacement = { start, count, items: args.from(2) };
  reserveFor(vm, self, replacement);
  const removed = newArray(vm, count);
  copyElements(vm, removed, 0, self, start, count);
  replaceRange(vm, self, replacement);
  return adopt(vm, removed);
}

export function concat(vm: Machine, args: Arguments): Value {
  if (!makesPlainArrays(vm, args.self)) return Special.Fallback;
  const spreadable = vm.realm.named('Symbol.isConcatSpreadable');
  const parts = [args.self, ...args.from(0)];
  let length = 0;
  for (const part of parts) {
    if (isObject(vm, part) && findProperty(vm, part, spreadable)) return Special.Fallback;
    if (isArray(vm, part) && !isDense(vm, part)) return Special.Fallback;
    length += isArray(vm, part) ? arrayLength(vm, part) : 1;
  }
  const result = newArray(vm, length);
  let next = 0;
  for (const part of parts) {
    if (isArray(vm, part)) {
      copyElements(vm, result, next, part, 0, arrayLength(vm, part));
      next += arrayLength(vm, part);
    } else {
      storeElement(vm, result, next++, part);
    }
  }
  vm.heap.work += parts.length * 8;
  return adopt(vm, result);
}

export function indexOf(vm: Machine, args: Arguments): Value {
  if (!isSimpleCall(vm, args, 1)) return Special.Fallback;
  const wanted = args.at(0);
  return fromInt(search(vm, args, (element) => strictEquals(vm, element, wanted)));
}

export function includes(vm: Machine, args: Arguments): Value {
  if (!isSimpleCall(vm, args, 1)) return Special.Fallback;
  const wanted = args.at(0);
  const matches = (element: Value): boolean =>
    element === Special.Hole
      ? wanted === Special.Undefined
      : strictEquals(vm, element, wanted) || (isNumber(vm.heap, element) && sameValue(vm, element, wanted));
  return fromBoolean(search(vm, args, matches) >= 0);
}

/** Also for an array longer than its store, so that one too long for the heap fails at once. */
export function fill(vm: Machine, args: Arguments): Value {
  const { self } = args;
  if (!isArray(vm, self) || isDictionary(vm, self) || vm.arraysInheritElements) return Special.Fallback;
  if (prototypeOf(vm, self) !== vm.realm.arrayPrototype) return Special.Fallback;
  if (isObject(vm, args.at(1)) || isObject(vm, args.at(2))) return Special.Fallback;
  const length = arrayLength(vm, self);
  const start = args.position(1, length);
  const end = args.position(2, length, length);
  if (start > capacityOf(vm, self)) return Special.Fallback;
  reserve(vm, self, end);
  const store = elementsOf(vm, self);
  const offset = firstElement(vm, self) - store;
  const value = args.at(0);
  for (let index = start; index < end; index++) vm.heap.store(store, offset + index, value);
  vm.heap.work += Math.max(0, end - start);
  return self;
}

export function reverse(vm: Machine, { self }: Arguments): Value {
  if (!isDense(vm, self)) return Special.Fallback;
  const { heap } = vm;
  // Swapping through a slot of the heap lets each element keep the record of who stored it.
  const scratch = toAddress(newElements(vm, 1));
  const spare = scratch + ElementsField.First;
  const store = elementsOf(vm, self);
  const length = arrayLength(vm, self);
  for (let low = firstElement(vm, self), high = low + length - 1; low < high; low++, high--) {
    heap.moveFields(scratch, spare, low, 1);
    heap.moveFields(store, low, high, 1);
    heap.moveFields(store, high, spare, 1);
  }
  heap.store(scratch, ElementsField.First, Special.Hole);
  heap.work += length * 2;
  return self;
}

export function join(vm: Machine, args: Arguments): Value {
  if (!isSimpleCall(vm, args, 0)) return Special.Fallback;
  const { heap } = vm;
  const separator = args.at(0) === Special.Undefined ? ',' : args.text(0);
  const count = arrayLength(vm, args.self);
  const texts: string[] = [];
  let length = separator.length * (count - 1);
  for (let index = 0; index < count; index++, heap.work += 8) {
    const element = read(vm, args.self, index);
    if (isObject(vm, element)) return Special.Fallback;
    checkStringLength(length + (isString(heap, element) ? stringLength(heap, element) : 0));
    const text = isNullish(element) ? '' : toText(vm, element);
    length += text.length;
    texts.push(text);
  }
  return fromText(vm, texts.join(separator));
}

/** Dense, or an instance of a subclass that adds no elements, as in `class Queue extends Array`. */
function isDenseList(vm: Machine, value: Value): boolean {
  if (isDense(vm, value)) return true;
  if (!isArray(vm, value) || vm.arraysInheritElements || isDictionary(vm, value)) return false;
  let link = prototypeOf(vm, value);
  // A plain object with an index among its keys is always a dictionary.
  for (; vm.heap.kindOfValue(link) === Kind.Object && !isDictionary(vm, link); vm.heap.work++)
    link = prototypeOf(vm, link);
  return link === vm.realm.arrayPrototype && arrayLength(vm, value) <= capacityOf(vm, value);
}

/** A dense receiver, and no object among the arguments that are to be converted. */
function isSimpleCall(vm: Machine, args: Arguments, converted: number, alsoConverted = converted): boolean {
  return isDense(vm, args.self) && !isObject(vm, args.at(converted)) && !isObject(vm, args.at(alsoConverted));
}

function read(vm: Machine, array: Value, index: number): Value {
  const element = elementAt(vm, array, index);
  return element === Special.Hole ? Special.Undefined : element;
}

function setLength(vm: Machine, array: Value, length: number): void {
  setField(vm, array, ArrayField.Length, fromInt(length));
}

function search(vm: Machine, args: Arguments, matches: (element: Value) => boolean): number {
  const { heap } = vm;
  const length = arrayLength(vm, args.self);
  if (length === 0) return -1;
  const start = args.position(1, length);
  const first = firstElement(vm, args.self);
  const wanted = args.at(0);
  // Zero also equals the boxed -0.
  const equalsOnlyItself = isObject(vm, wanted) || (isInt(wanted) && wanted !== 0);
  let index = start;
  if (equalsOnlyItself) while (index < length && heap.words[first + index] !== wanted) index++;
  else while (index < length && !matches(heap.words[first + index])) index++;
  heap.work += (index - start) >> (equalsOnlyItself ? 2 : 0);
  noteReading(vm, args.self, start, Math.min(index + 1, length) - start);
  return index < length ? index : -1;
}
