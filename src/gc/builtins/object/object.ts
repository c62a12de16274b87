import { Kind } from '../../heap/layout';
import { fromBoolean, isNullish, Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { adopt, newObject, newObjectOfKind, prototypeOf } from '../../vm/objects/objects';
import { addProperty, findOwn, lookupStart, ownKeys } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { link, method, type Library, type Member, type Native } from '../../vm/realm/library';
import { fromKey, isObject, isSymbol, sameValue, toKey } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { toObject } from '../primitives/wrappers';
import { convertsValue, defineOwn, describeProperty, readDescriptor } from './descriptors';
import { arrayOfKeys, dataProperties, enumerableNames } from './enumeration';
import { Integrity, isLocked, lock } from './integrity';
import { setPrototypeOf, unlessProxy } from './internal-methods';
import { toScriptObject } from './object-prototype';
import hosted from './object.hosted.js';

/** Room for the properties of an object that starts empty. */
const EXPECTED_PROPERTIES = 4;

function newPlainObject(vm: Machine, prototype: Value): Value {
  return adopt(vm, newObjectOfKind(vm, Kind.Object, prototype, EXPECTED_PROPERTIES));
}

function construct(vm: Machine, args: Arguments): Value {
  const subclassed = args.newTarget !== Special.Undefined && args.newTarget !== vm.realm.named('Object');
  if (!subclassed && !isNullish(args.at(0))) return toScriptObject(vm, args.at(0));
  return newPlainObject(vm, prototypeFor(vm, args.newTarget, 'Object.prototype'));
}

function requirePrototype(vm: Machine, value: Value): Value {
  if (value === Special.Null || isObject(vm, value)) return value;
  throw typeError(`Object prototype may only be an Object or null: ${describeValue(vm, value)}`);
}

function create(vm: Machine, args: Arguments): Value {
  const object = newPlainObject(vm, requirePrototype(vm, args.at(0)));
  if (args.at(1) === Special.Undefined) return object;
  return args.forward(vm.realm.named('objectDefineProperties'), Special.Undefined, [object, args.at(1)]);
}

function defineProperty(vm: Machine, args: Arguments): Value {
  const object = args.at(0);
  if (!isObject(vm, object)) throw typeError('Object.defineProperty called on non-object');
  const key = args.key(1);
  const descriptor = readDescriptor(vm, args.at(2));
  if (!descriptor || convertsValue(vm, object, key, descriptor.value)) return Special.Fallback;
  defineOwn(vm, object, key, descriptor);
  return object;
}

function getOwnPropertyDescriptor(vm: Machine, args: Arguments): Value {
  const property = findOwn(vm, toObject(vm, args.at(0)), args.key(1));
  return property ? adopt(vm, describeProperty(vm, property)) : Special.Undefined;
}

function getOwnPropertyDescriptors(vm: Machine, args: Arguments): Value {
  const object = toObject(vm, args.at(0));
  const keys = ownKeys(vm, object);
  const result = newObject(vm, keys.length);
  const descriptors: Value[] = [];
  for (const key of keys) {
    const property = findOwn(vm, object, key);
    if (!property) continue;
    const descriptor = describeProperty(vm, property);
    addProperty(vm, result, toKey(vm, key), descriptor);
    descriptors.push(descriptor);
    vm.heap.work += 64;
  }
  return adoptWithParts(vm, result, descriptors);
}

/** Only once all are made: an attempt that runs out of room must leave no script objects behind. */
function adoptWithParts(vm: Machine, whole: Value, parts: readonly Value[]): Value {
  for (const part of parts) adopt(vm, part);
  return adopt(vm, whole);
}

function listKeys(symbols: boolean): Member {
  const native: Native = (vm, args) => {
    const keys = ownKeys(vm, toObject(vm, args.at(0))).filter((key) => isSymbol(vm, key) === symbols);
    return adopt(vm, arrayOfKeys(vm, keys));
  };
  return fastPathMethod(1, native, symbols ? 'objectGetOwnPropertySymbols' : 'objectGetOwnPropertyNames');
}

function keys(vm: Machine, args: Arguments): Value {
  return adopt(vm, arrayOfKeys(vm, enumerableNames(vm, toObject(vm, args.at(0)))));
}

function hasOwn(vm: Machine, args: Arguments): Value {
  return fromBoolean(findOwn(vm, toObject(vm, args.at(0)), args.key(1)) !== undefined);
}

function locker(level: Integrity, hostedName: string): Member {
  return fastPathMethod(1, (vm, args) => lock(vm, args.at(0), level), hostedName);
}

function lockTester(level: Integrity, hostedName: string): Member {
  return fastPathMethod(1, (vm, args) => fromBoolean(isLocked(vm, args.at(0), level)), hostedName);
}

function isExtensible(vm: Machine, args: Arguments): Value {
  return fromBoolean(!isLocked(vm, args.at(0), Integrity.NotExtensible));
}

/** A native fast path with a self-hosted fallback, which also takes every call on a proxy. */
function fastPathMethod(length: number, native: Native, hostedName: string): Member {
  return method(length, unlessProxy(native), hostedName);
}

function values(vm: Machine, args: Arguments): Value {
  const object = toObject(vm, args.at(0));
  const found = dataProperties(vm, object, enumerableNames(vm, object))?.map(({ value }) => value);
  return found ? adopt(vm, arrayOf(vm, found)) : Special.Fallback;
}

function entries(vm: Machine, args: Arguments): Value {
  const object = toObject(vm, args.at(0));
  const properties = dataProperties(vm, object, enumerableNames(vm, object));
  const pairs = properties?.map(({ key, value }) => arrayOf(vm, [fromKey(vm, key), value]));
  return pairs ? adoptWithParts(vm, arrayOf(vm, pairs), pairs) : Special.Fallback;
}

function getPrototypeOf(vm: Machine, args: Arguments): Value {
  const value = args.at(0);
  return isNullish(value) || isObject(vm, value)
    ? prototypeOf(vm, toObject(vm, value))
    : lookupStart(vm, value);
}

function changePrototype(vm: Machine, args: Arguments): Value {
  if (isNullish(args.at(0))) throw typeError('Object.setPrototypeOf called on null or undefined');
  const prototype = requirePrototype(vm, args.at(1));
  if (isObject(vm, args.at(0))) setPrototypeOf(vm, args.at(0), prototype, Special.True);
  return args.at(0);
}

export const objectLibrary: Library = {
  hosted,
  globals: { Object: link('Object') },
  intrinsics: {
    requirePrototype: (vm, args) => requirePrototype(vm, args.at(0)),
    toScriptObject: (vm, args) => toScriptObject(vm, args.at(0)),
    checkDescriptor: (vm, args) => fromBoolean(readDescriptor(vm, args.at(0)) !== undefined),
  },
  objects: {
    Object: {
      function: { length: 1, native: construct, constructs: true },
      members: {
        prototype: link('Object.prototype', Flag.None),
        assign: method(2, 'objectAssign'),
        getOwnPropertyDescriptor: fastPathMethod(
          2,
          getOwnPropertyDescriptor,
          'objectGetOwnPropertyDescriptor',
        ),
        getOwnPropertyDescriptors: fastPathMethod(
          1,
          getOwnPropertyDescriptors,
          'objectGetOwnPropertyDescriptors',
        ),
        getOwnPropertyNames: listKeys(false),
        getOwnPropertySymbols: listKeys(true),
        hasOwn: fastPathMethod(2, hasOwn, 'hasOwnKey'),
        is: method(2, (vm, args) => fromBoolean(sameValue(vm, args.at(0), args.at(1)))),
        preventExtensions: locker(Integrity.NotExtensible, 'objectPreventExtensions'),
        seal: locker(Integrity.Sealed, 'objectSeal'),
        create: method(2, create),
        defineProperties: method(2, 'objectDefineProperties'),
        defineProperty: fastPathMethod(3, defineProperty, 'objectDefineProperty'),
        freeze: locker(Integrity.Frozen, 'objectFreeze'),
        getPrototypeOf: fastPathMethod(1, getPrototypeOf, 'getPrototypeOf'),
        setPrototypeOf: fastPathMethod(2, changePrototype, 'objectSetPrototypeOf'),
        isExtensible: fastPathMethod(1, isExtensible, 'isExtensible'),
        isFrozen: lockTester(Integrity.Frozen, 'objectIsFrozen'),
        isSealed: lockTester(Integrity.Sealed, 'objectIsSealed'),
        keys: fastPathMethod(1, keys, 'objectKeys'),
        entries: fastPathMethod(1, entries, 'objectEntries'),
        fromEntries: method(1, 'objectFromEntries'),
        values: fastPathMethod(1, values, 'objectValues'),
        groupBy: method(2, 'objectGroupBy'),
      },
    },
  },
};
