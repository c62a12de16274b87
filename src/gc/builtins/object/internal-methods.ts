import { AccessorField } from '../../heap/layout';
import { fromBoolean, Special, type Value } from '../../heap/values';
import { noSetter, notAddable, notCreatable, readOnly } from '../../vm/interpreter/access';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { adopt, isExtensible, prototypeOf, setPrototype } from '../../vm/objects/objects';
import {
  addProperty,
  canAdd,
  deleteProperty,
  findOwn,
  findProperty,
  ownKeys,
  restrict,
} from '../../vm/objects/properties';
import { isProxy } from '../../vm/objects/proxies';
import { Flag, Trait } from '../../vm/objects/shapes';
import { hasTypedElement, isElementKey, setTypedElement } from '../../vm/objects/typed-arrays';
import type { Library, Native } from '../../vm/realm/library';
import { isObject, keyText, type Key } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { accessorPart, completed, convertsValue, descriptorObject, descriptorOf } from './descriptors';
import { isCompatible, readSnapshot, tryDefineOwn, type FailureReason } from './descriptors';
import hosted from './internal-methods.hosted.js';

// The standard's internal methods, for self-hosted code to use on any object. Those that can be refused take
// `throws` last, and without it answer false. Their descriptors inherit nothing, so the script cannot affect them.

/** Makes a native leave the call to its self-hosted fallback when the first argument is a proxy. */
export function unlessProxy(native: Native): Native {
  return (vm, args) => (isProxy(vm, args.at(0)) ? Special.Fallback : native(vm, args));
}

/** Ends a native with a call of a self-hosted function or another intrinsic. */
export function handOver(vm: Machine, args: Arguments, name: string, ...values: Value[]): Value {
  return args.forward(vm.realm.named(name), Special.Undefined, values);
}

function answer(refusal: FailureReason, throws: Value): Value {
  if (refusal !== undefined && throws === Special.True) throw typeError(refusal);
  return fromBoolean(refusal === undefined);
}

export function getWithReceiver(
  vm: Machine,
  args: Arguments,
  target: Value,
  key: Key,
  receiver: Value,
): Value {
  const property = findProperty(vm, target, key);
  if (!property) return Special.Undefined;
  if (!(property.flags & Flag.Accessor)) return property.value;
  if (isProxy(vm, property.holder)) return handOver(vm, args, 'proxyGet', property.holder, key, receiver);
  const getter = accessorPart(vm, property, AccessorField.Getter);
  return getter === Special.Undefined ? getter : args.forward(getter, receiver, []);
}

/** The target, key and value are the first three arguments. */
export function setWithReceiver(vm: Machine, args: Arguments, receiver: Value, throws: Value): Value {
  const key = args.key(1);
  const target = args.at(0);
  const value = args.at(2);
  if (isElementKey(vm, target, key)) {
    if (receiver === target) setTypedElement(vm, target, key, args.primitive(2, 'number'));
    if (receiver === target || !hasTypedElement(vm, target, key)) return Special.True;
  }
  const found = findProperty(vm, target, key);
  if (found && found.flags & Flag.Accessor) {
    if (isProxy(vm, found.holder))
      return handOver(vm, args, 'proxySet', found.holder, key, value, receiver, throws);
    const setter = accessorPart(vm, found, AccessorField.Setter);
    if (setter === Special.Undefined) return answer(noSetter(vm, receiver, key), throws);
    return handOver(vm, args, 'callSetter', setter, receiver, value);
  }
  if (found && !(found.flags & Flag.Writable)) return answer(readOnly(vm, receiver, key), throws);
  if (!isObject(vm, receiver)) return answer(notCreatable(vm, receiver, key), throws);
  if (isProxy(vm, receiver) || convertsValue(vm, receiver, key, value)) {
    return handOver(vm, args, 'setOnReceiver', receiver, key, value, throws);
  }
  const own = findOwn(vm, receiver, key);
  if (own && !(own.flags & Flag.Writable)) return answer(readOnly(vm, receiver, key), throws);
  if (own) return answer(tryDefineOwn(vm, receiver, key, { value }), throws);
  if (!canAdd(vm, receiver, key)) return answer(notAddable(vm, receiver, key), throws);
  addProperty(vm, receiver, key, value);
  return Special.True;
}

export function deleteOwnProperty(vm: Machine, object: Value, key: Key, throws: Value): Value {
  if (deleteProperty(vm, object, key)) return Special.True;
  return answer(`Cannot delete property '${keyText(vm, key)}' of ${describeValue(vm, object)}`, throws);
}

export function setPrototypeOf(vm: Machine, object: Value, prototype: Value, throws: Value): Value {
  if (setPrototype(vm, object, prototype)) return Special.True;
  if (object === vm.realm.objectPrototype) {
    return answer("Immutable prototype object 'Object.prototype' cannot have their prototype set", throws);
  }
  const isCycle = isExtensible(vm, object);
  return answer(
    isCycle ? 'Cyclic __proto__ value' : `${describeValue(vm, object)} is not extensible`,
    throws,
  );
}

function defineOwnProperty(vm: Machine, args: Arguments): Value {
  const object = args.at(0);
  const key = args.key(1);
  const descriptor = readSnapshot(vm, args.at(2));
  if (convertsValue(vm, object, key, descriptor.value)) return Special.Fallback;
  return answer(tryDefineOwn(vm, object, key, descriptor), args.at(3));
}

/** Undefined if there is no such property, or it has one of the `unwanted` flags. */
function ownDescriptor(unwanted: Flag): Native {
  return unlessProxy((vm, args) => {
    const property = findOwn(vm, args.at(0), args.key(1));
    if (!property || property.flags & unwanted) return Special.Undefined;
    return descriptorObject(vm, descriptorOf(vm, property), Special.Null);
  });
}

export const internalMethodLibrary: Library = {
  hosted,
  intrinsics: {
    getWithReceiver: (vm, args) => getWithReceiver(vm, args, args.at(0), args.key(1), args.at(2)),
    setWithReceiver: (vm, args) => setWithReceiver(vm, args, args.at(3), args.at(4)),
    getOwnProperty: ownDescriptor(Flag.None),
    fixedProperty: ownDescriptor(Flag.Configurable),
    defineOwnProperty: unlessProxy(defineOwnProperty),
    deleteOwnProperty: unlessProxy((vm, args) => deleteOwnProperty(vm, args.at(0), args.key(1), args.at(2))),
    // An index stays a number, as from `toPropertyKey`, so equal keys are equal by `===`.
    ownPropertyKeys: unlessProxy((vm, args) => arrayOf(vm, ownKeys(vm, args.at(0)))),
    getPrototypeOf: unlessProxy((vm, args) => prototypeOf(vm, args.at(0))),
    setPrototypeOf: unlessProxy((vm, args) => setPrototypeOf(vm, args.at(0), args.at(1), args.at(2))),
    isExtensible: unlessProxy((vm, args) => fromBoolean(isExtensible(vm, args.at(0)))),
    preventExtensions: unlessProxy((vm, args) => {
      restrict(vm, args.at(0), Trait.NotExtensible);
      return Special.True;
    }),
    completeDescriptor: (vm, args) =>
      descriptorObject(vm, completed(readSnapshot(vm, args.at(0))), Special.Null),
    descriptorForScript: (vm, args) =>
      adopt(vm, descriptorObject(vm, readSnapshot(vm, args.at(0)), vm.realm.objectPrototype)),
    isCompatibleDescriptor: (vm, args) =>
      fromBoolean(isCompatible(vm, readSnapshot(vm, args.at(0)), readSnapshot(vm, args.at(1)))),
  },
};
