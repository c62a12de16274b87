import { Define } from '../../compiler/runtime-calls';
import { AccessorField, Kind, SymbolField } from '../../heap/layout';
import { fromBoolean, Special, toInt, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { isSloppy } from '../../vm/interpreter/frames';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { isClass, isConstructor } from '../../vm/objects/functions';
import {
  field,
  newAccessor,
  newObjectOfKind,
  newSymbol,
  prototypeOf,
  setField,
  setPrototype,
  watch,
} from '../../vm/objects/objects';
import {
  addProperty,
  canAdd,
  defineProperty,
  findOwn,
  getWithoutCalling,
  type Property,
} from '../../vm/objects/properties';
import { isProxy } from '../../vm/objects/proxies';
import { Flag } from '../../vm/objects/shapes';
import type { Library } from '../../vm/realm/library';
import {
  fromText,
  isObject,
  isPrivateName,
  isSymbol,
  keyText,
  toText,
  type Key,
} from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { accessorPart, defineOwn } from '../object/descriptors';
import { getWithReceiver, handOver } from '../object/internal-methods';
import hosted from './classes.hosted.js';

/**
 * Private names go in the boot space, where they can key a shape but are never freed, until it holds this many words.
 */
const BOOT_WORDS_FOR_PRIVATE_NAMES = 150_000;
const PROTOTYPE_PROPERTIES = 4;

function createPrototype(vm: Machine, constructor: Value, parent: Value): Value {
  const prototype = newObjectOfKind(vm, Kind.Object, parent, PROTOTYPE_PROPERTIES);
  addProperty(vm, prototype, vm.realm.constructorKey, constructor, Flag.Hidden);
  addProperty(vm, constructor, vm.realm.prototypeKey, prototype, Flag.None);
  // Adding a property to a watched object adopts it. Watching starts only now, so that `constructor` does not count.
  watch(vm, prototype);
  return prototype;
}

function createSubclass(vm: Machine, args: Arguments): Value {
  const parent = args.at(1);
  if (parent === Special.Null) return createPrototype(vm, args.at(0), Special.Null);
  if (!isConstructor(vm, parent)) {
    throw typeError(`Class extends value ${describeValue(vm, parent)} is not a constructor or null`);
  }
  const inherited = getWithoutCalling(vm, parent, vm.realm.prototypeKey);
  return inherited === Special.Fallback ? inherited : extendClass(vm, args.at(0), parent, inherited);
}

function extendClass(vm: Machine, constructor: Value, parent: Value, inherited: Value): Value {
  if (inherited !== Special.Null && !isObject(vm, inherited)) {
    throw typeError(
      `Class extends value does not have valid prototype property ${describeValue(vm, inherited)}`,
    );
  }
  const prototype = createPrototype(vm, constructor, inherited);
  setPrototype(vm, constructor, parent);
  return prototype;
}

function nameFunction(vm: Machine, callee: Value, key: Key, prefix = ''): Value {
  let name = keyText(vm, key);
  if (isSymbol(vm, key) && !isPrivateName(vm, key)) {
    const description = field(vm, key, SymbolField.Description);
    name = description === Special.Undefined ? '' : `[${toText(vm, description)}]`;
  }
  defineProperty(vm, callee, vm.realm.nameKey, fromText(vm, prefix + name), Flag.Configurable);
  return callee;
}

function defineMember(vm: Machine, args: Arguments): Value {
  const object = args.at(0);
  const key = args.key(1);
  const value = args.at(2);
  const how = toInt(args.at(3));
  const kind: Define = how & Define.KindMask;
  const enumerable = (how & Define.Enumerable) !== 0;
  if (how & Define.Named) {
    nameFunction(vm, value, key, kind === Define.Getter ? 'get ' : kind === Define.Setter ? 'set ' : '');
  }

  const existing = findOwn(vm, object, key);
  if (isPrivateName(vm, key)) {
    definePrivate(vm, object, key, value, kind, existing);
  } else if (isProxy(vm, object)) {
    return handOver(vm, args, 'defineFieldOnProxy', object, key, value);
  } else if (existing && key === vm.realm.prototypeKey && kind !== Define.Field && isClass(vm, object)) {
    throw typeError("Classes may not have a static property named 'prototype'");
  } else if (kind === Define.Getter) {
    defineOwn(vm, object, key, { get: value, enumerable, configurable: true });
  } else if (kind === Define.Setter) {
    defineOwn(vm, object, key, { set: value, enumerable, configurable: true });
  } else if (!existing && canAdd(vm, object, key)) {
    addProperty(vm, object, key, value, enumerable ? Flag.Ordinary : Flag.Hidden);
  } else {
    defineOwn(vm, object, key, { value, writable: true, enumerable, configurable: true });
  }
  return object;
}

function definePrivate(
  vm: Machine,
  object: Value,
  name: Key,
  value: Value,
  kind: Define,
  existing: Property | undefined,
): void {
  const part = kind === Define.Getter ? AccessorField.Getter : AccessorField.Setter;
  if (existing) {
    if (kind === Define.Field)
      throw typeError(`Cannot initialize ${keyText(vm, name)} twice on the same object`);
    if (kind === Define.Method || accessorPart(vm, existing, part) !== Special.Undefined) {
      throw typeError('Cannot initialize private methods twice on the same object');
    }
    setField(vm, existing.value, part, value);
  } else if (kind === Define.Field || kind === Define.Method) {
    addProperty(vm, object, name, value, kind === Define.Field ? Flag.Writable : Flag.None);
  } else {
    const accessor = newAccessor(vm, Special.Undefined, Special.Undefined);
    setField(vm, accessor, part, value);
    addProperty(vm, object, name, accessor, Flag.Accessor);
  }
}

function newPrivateName(vm: Machine, args: Arguments): Value {
  const { heap } = vm;
  const create = (): Value => newSymbol(vm, args.at(0), true);
  return heap.bootWords < BOOT_WORDS_FOR_PRIVATE_NAMES ? heap.inBootSpace(create) : create();
}

function hasPrivate(vm: Machine, args: Arguments): Value {
  const name = args.at(0);
  const object = args.at(1);
  if (isObject(vm, object)) return fromBoolean(findOwn(vm, object, name) !== undefined);
  throw typeError(
    `Cannot use 'in' operator to search for '${keyText(vm, name)}' in ${describeValue(vm, object)}`,
  );
}

function getSuper(vm: Machine, args: Arguments): Value {
  const base = prototypeOf(vm, args.at(0));
  // Converting the key may change the prototype, which must not be read again.
  if (base !== Special.Null && isObject(vm, args.at(2)))
    return handOver(vm, args, 'getWithReceiver', base, args.at(2), args.at(1));
  const key = args.key(2);
  if (base === Special.Null)
    throw typeError(`Cannot read properties of null (reading '${keyText(vm, key)}')`);
  return getWithReceiver(vm, args, base, key, args.at(1));
}

function setSuper(vm: Machine, args: Arguments): Value {
  const base = prototypeOf(vm, args.at(0));
  if (base === Special.Null)
    throw typeError(`Cannot set properties of null (setting '${keyText(vm, args.key(2))}')`);
  const key = args.at(2);
  return handOver(
    vm,
    args,
    'assignThroughSuper',
    base,
    key,
    args.at(3),
    args.at(1),
    fromBoolean(!isSloppy(vm)),
  );
}

function overridesThis(vm: Machine, args: Arguments): Value {
  if (args.at(0) === Special.Undefined) return Special.False;
  if (isObject(vm, args.at(0))) return Special.True;
  throw typeError('Derived constructors may only return object or undefined');
}

/** The runtime calls behind classes, methods, private names and `super`. */
export const classLibrary: Library = {
  hosted,
  intrinsics: {
    createClass: (vm, args) => createPrototype(vm, args.at(0), vm.realm.objectPrototype),
    createSubclass,
    extendClass: (vm, args) => extendClass(vm, args.at(0), args.at(1), args.at(2)),
    nameFunction: (vm, args) => nameFunction(vm, args.at(0), args.key(1)),
    superConstructor: (vm, args) => prototypeOf(vm, args.at(0)),
    defineMember,
    newPrivateName,
    hasPrivate,
    getSuper,
    setSuper,
    overridesThis,
  },
};
