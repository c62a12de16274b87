import { AccessorField } from '../../heap/layout';
import { contiguous, isString, startOf, stringLength } from '../../heap/strings';
import {
  fromBoolean,
  fromInt,
  isInt,
  isNullish,
  Special,
  toInt,
  type Address,
  type Value,
} from '../../heap/values';
import type { Machine } from '../machine';
import { arrayLength, isArray } from '../objects/arrays';
import { field, isExtensible, shapeOf } from '../objects/objects';
import { addProperty, canAdd, findOwn, findProperty, lookupStart } from '../objects/properties';
import { setArrayLength, writeProperty, type Property } from '../objects/properties';
import { behindProxies, isProxy } from '../objects/proxies';
import { Flag } from '../objects/shapes';
import {
  isElementKey,
  isTypedArray,
  setTypedElement,
  typedArrayLength,
  typedElement,
} from '../objects/typed-arrays';
import {
  fromText,
  isObject,
  isPrivateName,
  keyText,
  toNumber,
  toText,
  typeOf,
  type Key,
} from '../values/conversions';
import { describeValue } from '../values/describe';
import { isSloppy, startCall } from './frames';
import { cacheAddition, cacheRead, cacheWrite } from './inline-caches';
import { rangeError, typeError } from './signals';

// Reading and writing properties as the script does: through prototypes, getters and setters. Each function
// here finishes the current instruction, leaving its result in the slot `result` and the stack cut to `end`.

export function get(
  vm: Machine,
  receiver: Value,
  key: Key,
  result: Address,
  end: Address,
  cache: boolean,
): void {
  const { heap } = vm;
  if (isNullish(receiver)) {
    if (key === vm.realm.key('@@iterator')) {
      const subject = receiver === Special.Null ? 'object null' : 'undefined';
      throw typeError(`${subject} is not iterable (cannot read property ${keyText(vm, key)})`);
    }
    throw typeError(`Cannot read properties of ${toText(vm, receiver)} (reading '${keyText(vm, key)}')`);
  }
  if (isElementKey(vm, receiver, key)) return finish(vm, typedElement(vm, receiver, key), result, end);
  let value = isString(heap, receiver) ? ownOfString(vm, receiver, key) : Special.Hole;
  if (value === Special.Hole) {
    const property = findProperty(vm, lookupStart(vm, receiver), key);
    if (property && property.flags & Flag.Accessor) return callGetter(vm, property, receiver, result, end);
    if (property && cache) cacheRead(vm, receiver, property);
    value = property ? property.value : Special.Undefined;
  }
  finish(vm, value, result, end);
}

/** The value is on top of the stack, and is also the result. */
export function set(vm: Machine, receiver: Value, key: Key, result: Address, cache: boolean): void {
  const value: Value = vm.heap.words[vm.sp - 1];
  if (isNullish(receiver)) {
    throw typeError(`Cannot set properties of ${toText(vm, receiver)} (setting '${keyText(vm, key)}')`);
  }
  if (isString(vm.heap, receiver) && ownOfString(vm, receiver, key) !== Special.Hole) {
    return refuse(vm, readOnly, receiver, key, result);
  }
  if (isElementKey(vm, receiver, key)) {
    if (isObject(vm, value)) return setByCall(vm, 'setWithReceiver', receiver, receiver, key, result);
    setTypedElement(vm, receiver, key, value);
    return finish(vm, value, result, result + 1);
  }
  const property = findProperty(vm, lookupStart(vm, receiver), key);
  if (property && property.flags & Flag.Accessor) {
    if (isProxy(vm, property.holder))
      return setByCall(vm, 'proxySet', property.holder, receiver, key, result);
    if (!callSetter(vm, property, receiver, result)) refuse(vm, noSetter, receiver, key, result);
    return;
  }
  if (property && !(property.flags & Flag.Writable)) return refuse(vm, readOnly, receiver, key, result);
  if (!isObject(vm, receiver)) return refuse(vm, notCreatable, receiver, key, result);
  if (property?.holder !== receiver) {
    if (!canAdd(vm, receiver, key)) return refuse(vm, notAddable, receiver, key, result);
    addAllowed(vm, receiver, key, value, cache);
  } else if (key === vm.realm.lengthKey && isArray(vm, receiver)) {
    if (isObject(vm, value)) return setByCall(vm, 'setWithReceiver', receiver, receiver, key, result);
    const length = toNumber(vm, value);
    if (length >>> 0 !== length) throw rangeError('Invalid array length');
    if (!setArrayLength(vm, receiver, length >>> 0)) return refuse(vm, notShortened, receiver, key, result);
  } else {
    writeProperty(vm, property, value);
    if (cache) cacheWrite(vm, property);
  }
  finish(vm, value, result, result + 1);
}

export function getPrivate(vm: Machine, receiver: Value, name: Key, result: Address): void {
  if (isNullish(receiver)) return get(vm, receiver, name, result, result + 1, false);
  const property = isObject(vm, receiver) ? findOwn(vm, receiver, name) : undefined;
  if (!property) {
    throw typeError(
      `Cannot read private member ${keyText(vm, name)} from an object whose class did not declare it`,
    );
  }
  if (!(property.flags & Flag.Accessor)) return finish(vm, property.value, result, result + 1);
  if (field(vm, property.value, AccessorField.Getter) === Special.Undefined) {
    throw typeError(`'${keyText(vm, name)}' was defined without a getter`);
  }
  callGetter(vm, property, receiver, result, result + 1);
}

export function setPrivate(vm: Machine, receiver: Value, name: Key, result: Address): void {
  if (isNullish(receiver)) return set(vm, receiver, name, result, false);
  const property = isObject(vm, receiver) ? findOwn(vm, receiver, name) : undefined;
  if (!property) {
    throw typeError(
      `Cannot write private member ${keyText(vm, name)} to an object whose class did not declare it`,
    );
  }
  if (property.flags & Flag.Accessor) {
    if (callSetter(vm, property, receiver, result)) return;
    throw typeError(`'${keyText(vm, name)}' was defined without a setter`);
  }
  if (!(property.flags & Flag.Writable))
    throw typeError(`Private method '${keyText(vm, name)}' is not writable`);
  const value: Value = vm.heap.words[vm.sp - 1];
  writeProperty(vm, property, value);
  finish(vm, value, result, result + 1);
}

/** Adds an ordinary property, or throws if the object takes no more. */
export function add(vm: Machine, object: Value, key: Key, value: Value, cache: boolean): void {
  if (!canAdd(vm, object, key)) throw typeError(notAddable(vm, object, key));
  addAllowed(vm, object, key, value, cache);
}

export function finish(vm: Machine, value: Value, result: Address, end: Address): void {
  vm.heap.words[result] = value;
  vm.sp = end;
}

function addAllowed(vm: Machine, object: Value, key: Key, value: Value, cache: boolean): void {
  const before = shapeOf(vm, object);
  addProperty(vm, object, key, value);
  if (cache) cacheAddition(vm, object, before);
}

/** Ends an assignment that cannot be made: strict code gets a TypeError, and sloppy code goes on. */
function refuse(vm: Machine, explain: typeof readOnly, receiver: Value, key: Key, result: Address): void {
  if (!isSloppy(vm)) throw typeError(explain(vm, receiver, key));
  finish(vm, vm.heap.words[vm.sp - 1], result, result + 1);
}

/** Leaves the assignment to an intrinsic that takes (target, key, value, receiver, throws). */
function setByCall(
  vm: Machine,
  name: string,
  target: Value,
  receiver: Value,
  key: Key,
  result: Address,
): void {
  const value: Value = vm.heap.words[vm.sp - 1];
  const callee = vm.realm.named(name);
  const values = [target, key, value, receiver, fromBoolean(!isSloppy(vm))];
  finish(vm, value, result, result + 1);
  startCall(vm, callee, Special.Undefined, values, vm.sp, vm.sp);
}

function callGetter(vm: Machine, property: Property, receiver: Value, result: Address, end: Address): void {
  const { holder, key } = property;
  // Loops read a typed array's `length` on every iteration, so its getter is not called.
  if (
    key === vm.realm.lengthKey &&
    isTypedArray(vm, receiver) &&
    property.value === vm.realm.named('TypedArray.prototype.length')
  ) {
    return finish(vm, fromInt(typedArrayLength(vm, receiver)), result, end);
  }
  const isTrapped = isProxy(vm, holder) && !isPrivateName(vm, key);
  const getter = isTrapped ? vm.realm.named('proxyGet') : field(vm, property.value, AccessorField.Getter);
  if (getter === Special.Undefined) return finish(vm, getter, result, end);
  vm.sp = end;
  startCall(vm, getter, receiver, isTrapped ? [holder, key, receiver] : [], result, end);
}

/** False if there is no setter. */
function callSetter(vm: Machine, property: Property, receiver: Value, result: Address): boolean {
  const setter = field(vm, property.value, AccessorField.Setter);
  if (setter === Special.Undefined) return false;
  const value: Value = vm.heap.words[vm.sp - 1];
  finish(vm, value, result, result + 1);
  startCall(vm, setter, receiver, [value], vm.sp, vm.sp);
  return true;
}

/** A string's length or one of its characters; otherwise the hole. */
function ownOfString(vm: Machine, string: Value, key: Key): Value {
  const { heap } = vm;
  if (key === vm.realm.lengthKey) return fromInt(stringLength(heap, string));
  if (!isInt(key) || toInt(key) >= stringLength(heap, string)) return Special.Hole;
  const start = startOf(heap, contiguous(heap, string));
  return fromText(vm, String.fromCharCode(heap.units[start + toInt(key)]));
}

// Why an assignment is refused, in Node's words.

export function readOnly(vm: Machine, receiver: Value, key: Key): string {
  const subject = `${typeOf(vm, receiver)} '${describeValue(vm, behindProxies(vm, receiver))}'`;
  return `Cannot assign to read only property '${keyText(vm, key)}' of ${subject}`;
}

export function noSetter(vm: Machine, receiver: Value, key: Key): string {
  return `Cannot set property ${keyText(vm, key)} of ${describeValue(vm, behindProxies(vm, receiver))} which has only a getter`;
}

export function notCreatable(vm: Machine, primitive: Value, key: Key): string {
  return `Cannot create property '${keyText(vm, key)}' on ${typeOf(vm, primitive)} '${describeValue(vm, primitive)}'`;
}

export function notAddable(vm: Machine, object: Value, key: Key): string {
  if (isExtensible(vm, object)) return readOnly(vm, object, vm.realm.lengthKey);
  return `Cannot add property ${keyText(vm, key)}, object is not extensible`;
}

export function notShortened(vm: Machine, array: Value): string {
  return `Cannot delete property '${arrayLength(vm, array) - 1}' of [object Array]`;
}
