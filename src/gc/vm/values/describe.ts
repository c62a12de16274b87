import { Kind } from '../../heap/layout';
import { isString, readString, stringLength } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { functionName, functionSource } from '../objects/functions';
import { prototypeOf, shapeOf } from '../objects/objects';
import { findOwn } from '../objects/properties';
import { behindProxies } from '../objects/proxies';
import { Flag, Trait } from '../objects/shapes';
import { isCallable, isObject, isSymbol, keyText, toText, type Key } from './conversions';

// Names for values in messages. Nothing here runs the script's code or allocates in the arena.

const MAX_QUOTED = 200;
const MAX_SOURCE = 128;
const OMISSION = '...<omitted>...';
/** The kinds that have a `toString` of their own, which Node does not name by their class. */
const TAGS: Readonly<Partial<Record<Kind, string>>> = {
  [Kind.Array]: 'Array',
  [Kind.Date]: 'Date',
  [Kind.RegExp]: 'RegExp',
};

/** A function's `name`, or the empty string. */
export function nameOfFunction(vm: Machine, callee: Value): string {
  if (shapeOf(vm, callee).traits & Trait.Bare) return functionName(vm, callee);
  const name = ownValue(vm, callee, vm.realm.nameKey);
  return isString(vm.heap, name) ? readString(vm.heap, name, MAX_QUOTED) : '';
}

/** The name of the nearest named constructor, or undefined if the object inherits none. */
export function constructorName(vm: Machine, object: Value): string | undefined {
  for (let link = prototypeOf(vm, object); link !== Special.Null; link = prototypeOf(vm, link)) {
    const name = nameOfOwnConstructor(vm, link);
    if (name) return name;
  }
  return undefined;
}

/** For a prototype, the name of the function that it belongs to; otherwise empty. */
export function nameOfOwnConstructor(vm: Machine, object: Value): string {
  const constructor = ownValue(vm, object, vm.realm.constructorKey);
  return isCallable(vm, constructor) ? nameOfFunction(vm, constructor) : '';
}

/** As Node's error messages show a value: `#<Foo>`, `[object Array]`, `abc`, `12`. */
export function describeValue(vm: Machine, value: Value): string {
  const { heap } = vm;
  if (isString(heap, value)) {
    return readString(heap, value, MAX_QUOTED) + (stringLength(heap, value) > MAX_QUOTED ? '...' : '');
  }
  if (isSymbol(vm, value)) return keyText(vm, value);
  if (!isObject(vm, value)) return toText(vm, value);
  value = behindProxies(vm, value);
  if (isCallable(vm, value)) return abridged(functionSource(vm, value));
  const tag = TAGS[heap.kindOfValue(value)];
  if (tag) return `[object ${tag}]`;
  const name = nameOfOwnConstructor(vm, value) || constructorName(vm, value);
  return name ? `#<${name}>` : '[object Object]';
}

function abridged(source: string): string {
  if (source.length <= MAX_SOURCE) return source;
  return source.slice(0, MAX_SOURCE - OMISSION.length - 2) + OMISSION + source.slice(-2);
}

function ownValue(vm: Machine, object: Value, key: Key): Value {
  const property = findOwn(vm, object, key);
  return property && !(property.flags & Flag.Accessor) ? property.value : Special.Undefined;
}
