import { AccessorField } from '../heap/layout';
import { fromBoolean, Special, type Value } from '../heap/values';
import { arrayLength, isArray } from '../vm/arrays';
import {
  fromNumber,
  isCallable,
  isObject,
  keyText,
  sameValue,
  toBoolean,
  toNumber,
  type Key,
} from '../vm/conversions';
import { describeValue } from '../vm/describe';
import type { Machine } from '../vm/machine';
import { field, newAccessor, newObject } from '../vm/objects';
import {
  addProperty,
  canAdd,
  defineProperty,
  findOwn,
  findProperty,
  restrict,
  setArrayLength,
  type Property,
} from '../vm/properties';
import { Flag, Trait } from '../vm/shapes';
import { rangeError, typeError } from '../vm/signals';

/** The standard's property descriptor. A field that is left out leaves that part of the property alone. */
export interface Descriptor {
  readonly enumerable?: boolean;
  readonly configurable?: boolean;
  readonly value?: Value;
  readonly writable?: boolean;
  readonly get?: Value;
  readonly set?: Value;
}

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

/** The object that `Object.getOwnPropertyDescriptor` gives, not yet adopted. */
export function describeProperty(vm: Machine, { flags, value }: Property): Value {
  const object = newObject(vm, 4);
  const add = (name: string, content: Value): void => addProperty(vm, object, vm.realm.key(name), content);
  if (flags & Flag.Accessor) {
    add('get', field(vm, value, AccessorField.Getter));
    add('set', field(vm, value, AccessorField.Setter));
  } else {
    add('value', value);
    add('writable', fromBoolean((flags & Flag.Writable) !== 0));
  }
  add('enumerable', fromBoolean((flags & Flag.Enumerable) !== 0));
  add('configurable', fromBoolean((flags & Flag.Configurable) !== 0));
  return object;
}

export function isArrayLength(vm: Machine, object: Value, key: Key): boolean {
  return key === vm.realm.lengthKey && isArray(vm, object);
}

/** The standard's CreateDataPropertyOrThrow. */
export function createDataProperty(vm: Machine, object: Value, key: Key, value: Value): void {
  if (!findOwn(vm, object, key) && canAdd(vm, object, key)) addProperty(vm, object, key, value);
  else defineOwn(vm, object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The standard's DefinePropertyOrThrow. An array's new length must already be a primitive. */
export function defineOwn(vm: Machine, object: Value, key: Key, descriptor: Descriptor): void {
  if (isArrayLength(vm, object, key)) return defineLength(vm, object, descriptor);
  const current = findOwn(vm, object, key);
  if (current) checkChange(vm, current, descriptor);
  else if (!canAdd(vm, object, key)) {
    throw typeError(`Cannot define property ${keyText(vm, key)}, object is not extensible`);
  }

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
}

/** A property's getter or setter; undefined if it has none, or is no accessor. */
export function accessorPart(vm: Machine, property: Property | undefined, part: AccessorField): Value {
  return property && property.flags & Flag.Accessor ? field(vm, property.value, part) : Special.Undefined;
}

function defineLength(vm: Machine, array: Value, descriptor: Descriptor): void {
  const { value } = descriptor;
  const length = value === undefined || isObject(vm, value) ? arrayLength(vm, array) : toNumber(vm, value);
  if (length >>> 0 !== length) throw rangeError('Invalid array length');
  const current = findOwn(vm, array, vm.realm.lengthKey);
  const wanted = value === undefined ? undefined : fromNumber(vm, length >>> 0);
  if (current) checkChange(vm, current, { ...descriptor, value: wanted });
  const reached = setArrayLength(vm, array, length >>> 0);
  if (descriptor.writable === false) restrict(vm, array, Trait.FixedLength);
  if (!reached) throw typeError(`Cannot delete property '${arrayLength(vm, array) - 1}' of [object Array]`);
}

function checkChange(vm: Machine, current: Property, descriptor: Descriptor): void {
  if (!(current.flags & Flag.Configurable) && !suitsFixedProperty(vm, current, descriptor)) {
    throw typeError(`Cannot redefine property: ${keyText(vm, current.key)}`);
  }
}

function suitsFixedProperty(vm: Machine, current: Property, descriptor: Descriptor): boolean {
  const { configurable, enumerable, value, writable, get, set } = descriptor;
  if (configurable || enumerable === !(current.flags & Flag.Enumerable)) return false;
  if (current.flags & Flag.Accessor) {
    return (
      !describesData(descriptor) &&
      (get === undefined || get === accessorPart(vm, current, AccessorField.Getter)) &&
      (set === undefined || set === accessorPart(vm, current, AccessorField.Setter))
    );
  }
  if (describesAccessor(descriptor)) return false;
  if (current.flags & Flag.Writable) return true;
  return !writable && (value === undefined || sameValue(vm, value, current.value));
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
