import { AccessorField, Kind } from '../../heap/layout';
import { fromBoolean, Special, type Value } from '../../heap/values';
import { notShortened } from '../../vm/interpreter/access';
import { rangeError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayLength, isArray } from '../../vm/objects/arrays';
import { field, newAccessor, newObjectOfKind } from '../../vm/objects/objects';
import {
  addProperty,
  canAdd,
  defineProperty,
  findOwn,
  findProperty,
  isExport,
  restrict,
  setArrayLength,
  type Property,
} from '../../vm/objects/properties';
import { Flag, Trait } from '../../vm/objects/shapes';
import { hasTypedElement, isElementKey, setTypedElement } from '../../vm/objects/typed-arrays';
import {
  fromNumber,
  isCallable,
  isObject,
  keyText,
  sameValue,
  toBoolean,
  toNumber,
  type Key,
} from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';

/** The standard's property descriptor. A field that is left out leaves that part of the property alone. */
export interface Descriptor {
  readonly enumerable?: boolean;
  readonly configurable?: boolean;
  readonly value?: Value;
  readonly writable?: boolean;
  readonly get?: Value;
  readonly set?: Value;
}

/** Why a change cannot be made, or undefined if it has been. */
export type FailureReason = string | undefined;

const FIELDS = ['enumerable', 'configurable', 'value', 'writable', 'get', 'set'];

/** The standard's ToPropertyDescriptor, or undefined if that would call a getter. */
export function readDescriptor(vm: Machine, attributes: Value): Descriptor | undefined {
  if (!isObject(vm, attributes)) {
    throw typeError(`Property description must be an object: ${describeValue(vm, attributes)}`);
  }
  const found = FIELDS.map((name) => findProperty(vm, attributes, vm.realm.key(name)));
  if (found.some((property) => property && property.flags & Flag.Accessor)) return undefined;
  const [enumerable, configurable, value, writable, get, set] = found.map((property) => property?.value);
  checkAccessor(vm, 'Getter', get);
  checkAccessor(vm, 'Setter', set);
  if ((get ?? set) !== undefined && (value ?? writable) !== undefined) {
    const problem = 'Cannot both specify accessors and a value or writable attribute';
    throw typeError(`Invalid property descriptor. ${problem}, ${describeValue(vm, attributes)}`);
  }
  const truth = (flag?: Value): boolean | undefined => (flag === undefined ? undefined : toBoolean(vm, flag));
  return {
    enumerable: truth(enumerable),
    configurable: truth(configurable),
    value,
    writable: truth(writable),
    get,
    set,
  };
}

/** For a copy made by `snapshotDescriptor`, which has no getters. */
export function readSnapshot(vm: Machine, snapshot: Value): Descriptor {
  return readDescriptor(vm, snapshot) ?? {};
}

export function descriptorOf(vm: Machine, { holder, key, flags, value }: Property): Descriptor {
  const enumerable = (flags & Flag.Enumerable) !== 0;
  const configurable = (flags & Flag.Configurable) !== 0;
  if (flags & Flag.Accessor) {
    const [get, set] = [field(vm, value, AccessorField.Getter), field(vm, value, AccessorField.Setter)];
    return { get, set, enumerable, configurable };
  }
  return {
    value,
    // An export is said to be writable, though only its module can write it.
    writable: (flags & Flag.Writable) !== 0 || isExport(vm, holder, key),
    enumerable,
    configurable,
  };
}

/** With the standard's defaults for the fields that it leaves out. */
export function completed(descriptor: Descriptor): Descriptor {
  const { enumerable = false, configurable = false, writable = false } = descriptor;
  const { value = Special.Undefined, get = Special.Undefined, set = Special.Undefined } = descriptor;
  return {
    enumerable,
    configurable,
    ...(describesAccessor(descriptor) ? { get, set } : { value, writable }),
  };
}

/** The standard's FromPropertyDescriptor. The object is not yet adopted. */
export function descriptorObject(vm: Machine, descriptor: Descriptor, prototype: Value): Value {
  const object = newObjectOfKind(vm, Kind.Object, prototype, 4);
  for (const name of ['value', 'writable', 'get', 'set', 'enumerable', 'configurable'] as const) {
    const content = descriptor[name];
    if (content === undefined) continue;
    addProperty(
      vm,
      object,
      vm.realm.key(name),
      typeof content === 'boolean' ? fromBoolean(content) : content,
    );
  }
  return object;
}

/** The object that `Object.getOwnPropertyDescriptor` gives, not yet adopted. */
export function describeProperty(vm: Machine, property: Property): Value {
  return descriptorObject(vm, descriptorOf(vm, property), vm.realm.objectPrototype);
}

/** Whether giving the property this value would convert an object, which takes the script's code. */
export function convertsValue(vm: Machine, object: Value, key: Key, value: Value | undefined): boolean {
  return (
    value !== undefined &&
    isObject(vm, value) &&
    (isArrayLength(vm, object, key) || isElementKey(vm, object, key))
  );
}

/** The standard's CreateDataPropertyOrThrow, but not for a proxy. */
export function createDataProperty(vm: Machine, object: Value, key: Key, value: Value): void {
  if (!findOwn(vm, object, key) && canAdd(vm, object, key)) addProperty(vm, object, key, value);
  else defineOwn(vm, object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The standard's DefinePropertyOrThrow, but not for a proxy, nor where `convertsValue` holds. */
export function defineOwn(vm: Machine, object: Value, key: Key, descriptor: Descriptor): void {
  const refusal = tryDefineOwn(vm, object, key, descriptor);
  if (refusal !== undefined) throw typeError(refusal);
}

export function tryDefineOwn(vm: Machine, object: Value, key: Key, descriptor: Descriptor): FailureReason {
  if (isArrayLength(vm, object, key)) return defineLength(vm, object, descriptor);
  if (isElementKey(vm, object, key)) return defineTypedElement(vm, object, key, descriptor);
  const current = findOwn(vm, object, key);
  if (current && !allows(vm, current, descriptor)) return notRedefinable(vm, key);
  if (!current && !canAdd(vm, object, key))
    return `Cannot define property ${keyText(vm, key)}, object is not extensible`;
  if (isExport(vm, object, key)) return descriptor.writable === false ? notRedefinable(vm, key) : undefined;

  const old = current?.flags ?? Flag.None;
  const flag = (wanted: boolean | undefined, bit: Flag): Flag =>
    wanted === undefined ? old & bit : wanted ? bit : Flag.None;
  const shared =
    flag(descriptor.enumerable, Flag.Enumerable) | flag(descriptor.configurable, Flag.Configurable);
  if (describesAccessor(descriptor) || (old & Flag.Accessor && !describesData(descriptor))) {
    const getter = descriptor.get ?? accessorPart(vm, current, AccessorField.Getter);
    const setter = descriptor.set ?? accessorPart(vm, current, AccessorField.Setter);
    defineProperty(vm, object, key, newAccessor(vm, getter, setter), shared | Flag.Accessor);
  } else {
    const value = descriptor.value ?? (current && !(old & Flag.Accessor) ? current.value : Special.Undefined);
    defineProperty(vm, object, key, value, shared | flag(descriptor.writable, Flag.Writable));
  }
  return undefined;
}

/** A property's getter or setter; undefined if it has none, or is no accessor. */
export function accessorPart(vm: Machine, property: Property | undefined, part: AccessorField): Value {
  return property && property.flags & Flag.Accessor ? field(vm, property.value, part) : Special.Undefined;
}

/** Whether a property that `current` describes in full may be changed as `wanted` says. */
export function isCompatible(vm: Machine, current: Descriptor, wanted: Descriptor): boolean {
  if (current.configurable) return true;
  const { configurable, enumerable, value, writable, get = current.get, set = current.set } = wanted;
  if (configurable || enumerable === !current.enumerable) return false;
  if (current.value === undefined)
    return !describesData(wanted) && get === current.get && set === current.set;
  if (describesAccessor(wanted)) return false;
  if (current.writable) return true;
  return !writable && (value === undefined || sameValue(vm, value, current.value));
}

function allows(vm: Machine, current: Property, wanted: Descriptor): boolean {
  if (current.flags & Flag.Configurable) return true;
  const keepsValue = wanted.value === undefined || sameValue(vm, wanted.value, current.value);
  if (!keepsValue && isExport(vm, current.holder, current.key)) return false;
  return isCompatible(vm, descriptorOf(vm, current), wanted);
}

function defineLength(vm: Machine, array: Value, descriptor: Descriptor): FailureReason {
  const { value } = descriptor;
  const length = value === undefined || isObject(vm, value) ? arrayLength(vm, array) : toNumber(vm, value);
  if (length >>> 0 !== length) throw rangeError('Invalid array length');
  const current = findOwn(vm, array, vm.realm.lengthKey);
  const wanted = value === undefined ? undefined : fromNumber(vm, length >>> 0);
  if (current && !allows(vm, current, { ...descriptor, value: wanted }))
    return notRedefinable(vm, current.key);
  const reached = setArrayLength(vm, array, length >>> 0);
  if (descriptor.writable === false) restrict(vm, array, Trait.FixedLength);
  return reached ? undefined : notShortened(vm, array);
}

function defineTypedElement(vm: Machine, array: Value, key: Key, descriptor: Descriptor): FailureReason {
  if (!hasTypedElement(vm, array, key)) return 'Invalid typed array index';
  const { value, writable = true, enumerable = true, configurable = true } = descriptor;
  if (!writable || !enumerable || !configurable || describesAccessor(descriptor))
    return notRedefinable(vm, key);
  if (value !== undefined) setTypedElement(vm, array, key, value);
  return undefined;
}

function isArrayLength(vm: Machine, object: Value, key: Key): boolean {
  return key === vm.realm.lengthKey && isArray(vm, object);
}

function notRedefinable(vm: Machine, key: Key): string {
  return `Cannot redefine property: ${keyText(vm, key)}`;
}

function describesAccessor({ get, set }: Descriptor): boolean {
  return get !== undefined || set !== undefined;
}

function describesData({ value, writable }: Descriptor): boolean {
  return value !== undefined || writable !== undefined;
}

function checkAccessor(vm: Machine, role: 'Getter' | 'Setter', value: Value | undefined): void {
  if (value === undefined || value === Special.Undefined || isCallable(vm, value)) return;
  throw typeError(`${role} must be a function: ${describeValue(vm, value)}`);
}
