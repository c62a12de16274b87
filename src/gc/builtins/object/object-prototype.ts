import { AccessorField, Kind } from '../../heap/layout';
import { fromBoolean, isNullish, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt, contentOf, prototypeOf } from '../../vm/objects/objects';
import { findOwn, findProperty } from '../../vm/objects/properties';
import { isProxy, standsForArray } from '../../vm/objects/proxies';
import { accessor, link, method, type Library, type Member } from '../../vm/realm/library';
import { isCallable, isObject, typeOf } from '../../vm/values/conversions';
import { toObject } from '../primitives/wrappers';
import { accessorPart, defineOwn, descriptorObject } from './descriptors';
import { isEnumerable } from './enumeration';
import { handOver, setPrototypeOf } from './internal-methods';
import hosted from './object-prototype.hosted.js';

const WRAPPER_TAGS: Readonly<Partial<Record<string, string>>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
};

/** As `toObject`, for a result that the script will hold. */
export function toScriptObject(vm: Machine, value: Value): Value {
  return isObject(vm, value) ? value : adopt(vm, toObject(vm, value));
}

/** True or false, or `Special.Fallback` if only a proxy can say. */
export function inheritsFrom(vm: Machine, object: Value, prototype: Value): Value {
  for (
    let link = prototypeOf(vm, object);
    link !== Special.Null;
    link = prototypeOf(vm, link), vm.heap.work++
  ) {
    if (link === prototype) return Special.True;
    object = link;
  }
  return isProxy(vm, object) ? Special.Fallback : Special.False;
}

function builtinTag(vm: Machine, value: Value): string {
  if (standsForArray(vm, value)) return 'Array';
  switch (vm.heap.kindOfValue(value)) {
    case Kind.Date:
      return 'Date';
    case Kind.RegExp:
      return 'RegExp';
    case Kind.Arguments:
      return 'Arguments';
    case Kind.Error:
      return 'Error';
    case Kind.Wrapper:
      return WRAPPER_TAGS[typeOf(vm, contentOf(vm, value))] ?? 'Object';
    default:
      return isCallable(vm, value) ? 'Function' : 'Object';
  }
}

function hasOwnProperty(vm: Machine, args: Arguments): Value {
  const key = args.key(0);
  if (isProxy(vm, args.self)) return handOver(vm, args, 'hasOwnKey', args.self, key);
  return fromBoolean(findOwn(vm, toObject(vm, args.self), key) !== undefined);
}

function propertyIsEnumerable(vm: Machine, args: Arguments): Value {
  const key = args.key(0);
  if (isProxy(vm, args.self)) return handOver(vm, args, 'hasEnumerableKey', args.self, key);
  return fromBoolean(isEnumerable(vm, toObject(vm, args.self), key));
}

function isPrototypeOf(vm: Machine, args: Arguments): Value {
  return isObject(vm, args.at(0)) ? inheritsFrom(vm, args.at(0), toObject(vm, args.self)) : Special.False;
}

function getProto(vm: Machine, args: Arguments): Value {
  if (isProxy(vm, args.self)) return handOver(vm, args, 'getPrototypeOf', args.self);
  return prototypeOf(vm, toObject(vm, args.self));
}

function setProto(vm: Machine, args: Arguments): Value {
  if (isNullish(args.self)) throw typeError('set Object.prototype.__proto__ called on null or undefined');
  const prototype = args.at(0);
  const valid = prototype === Special.Null || isObject(vm, prototype);
  if (valid && isProxy(vm, args.self)) return handOver(vm, args, 'setProtoOfProxy', args.self, prototype);
  if (valid && isObject(vm, args.self)) setPrototypeOf(vm, args.self, prototype, Special.True);
  return Special.Undefined;
}

function accessorDefiner(part: 'get' | 'set', name: string): Member {
  return method(2, (vm, args) => {
    const object = toObject(vm, args.self);
    if (!isCallable(vm, args.at(1))) throw typeError(`Object.prototype.${name}: Expecting function`);
    const key = args.key(0);
    const descriptor = { [part]: args.at(1), enumerable: true, configurable: true };
    if (isProxy(vm, object)) {
      return handOver(
        vm,
        args,
        'defineAccessorOnProxy',
        object,
        key,
        descriptorObject(vm, descriptor, Special.Null),
      );
    }
    defineOwn(vm, object, key, descriptor);
    return Special.Undefined;
  });
}

function accessorFinder(part: AccessorField): Member {
  return method(1, (vm, args) => {
    const property = findProperty(vm, toObject(vm, args.self), args.key(0));
    if (!property || !isProxy(vm, property.holder)) return accessorPart(vm, property, part);
    const name = vm.atoms.intern(part === AccessorField.Getter ? 'get' : 'set');
    return handOver(vm, args, 'lookUpAccessor', property.holder, property.key, name);
  });
}

export const objectPrototypeLibrary: Library = {
  hosted,
  intrinsics: { builtinTag: (vm, args) => vm.atoms.intern(builtinTag(vm, args.at(0))) },
  objects: {
    'Object.prototype': {
      inherits: null,
      members: {
        constructor: link('Object'),
        __defineGetter__: accessorDefiner('get', '__defineGetter__'),
        __defineSetter__: accessorDefiner('set', '__defineSetter__'),
        hasOwnProperty: method(1, hasOwnProperty),
        __lookupGetter__: accessorFinder(AccessorField.Getter),
        __lookupSetter__: accessorFinder(AccessorField.Setter),
        isPrototypeOf: method(1, isPrototypeOf, 'objectIsPrototypeOf'),
        propertyIsEnumerable: method(1, propertyIsEnumerable),
        toString: method(0, 'objectToString'),
        valueOf: method(0, (vm, args) => toScriptObject(vm, args.self)),
        ['__proto__']: accessor(getProto, setProto),
        toLocaleString: method(0, 'objectToLocaleString'),
      },
    },
  },
};
