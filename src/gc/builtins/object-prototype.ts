import { AccessorField, Kind } from '../heap/layout';
import { fromBoolean, isNullish, Special, type Value } from '../heap/values';
import type { Arguments } from '../vm/arguments';
import { isCallable, isObject, typeOf } from '../vm/conversions';
import { describeValue } from '../vm/describe';
import { accessor, link, method, type Library, type Member } from '../vm/library';
import type { Machine } from '../vm/machine';
import { adopt, contentOf, isExtensible, prototypeOf, setPrototype } from '../vm/objects';
import { findOwn, findProperty } from '../vm/properties';
import { typeError } from '../vm/signals';
import { accessorPart, defineOwn } from './descriptors';
import { isEnumerable } from './enumeration';
import hosted from './object-prototype.hosted.js';
import { toObject } from './wrappers';

const WRAPPER_TAGS: Readonly<Partial<Record<string, string>>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
};

/** As `toObject`, for a result that the script will hold. */
export function toScriptObject(vm: Machine, value: Value): Value {
  return isObject(vm, value) ? value : adopt(vm, toObject(vm, value));
}

/** Throws if the object refuses. */
export function changePrototype(vm: Machine, object: Value, prototype: Value): void {
  if (setPrototype(vm, object, prototype)) {
    if (object === vm.realm.arrayPrototype) vm.arraysInheritElements = true;
  } else if (object === vm.realm.objectPrototype) {
    throw typeError("Immutable prototype object 'Object.prototype' cannot have their prototype set");
  } else {
    throw typeError(
      isExtensible(vm, object) ? 'Cyclic __proto__ value' : `${describeValue(vm, object)} is not extensible`,
    );
  }
}

export function inheritsFrom(vm: Machine, object: Value, prototype: Value): boolean {
  for (
    let link = prototypeOf(vm, object);
    link !== Special.Null;
    link = prototypeOf(vm, link), vm.heap.work++
  ) {
    if (link === prototype) return true;
  }
  return false;
}

function builtinTag(vm: Machine, value: Value): string {
  switch (vm.heap.kindOfValue(value)) {
    case Kind.Array:
      return 'Array';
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
  return fromBoolean(findOwn(vm, toObject(vm, args.self), key) !== undefined);
}

function propertyIsEnumerable(vm: Machine, args: Arguments): Value {
  const key = args.key(0);
  return fromBoolean(isEnumerable(vm, toObject(vm, args.self), key));
}

function isPrototypeOf(vm: Machine, args: Arguments): Value {
  return fromBoolean(isObject(vm, args.at(0)) && inheritsFrom(vm, args.at(0), toObject(vm, args.self)));
}

function setProto(vm: Machine, args: Arguments): Value {
  if (isNullish(args.self)) throw typeError('set Object.prototype.__proto__ called on null or undefined');
  const prototype = args.at(0);
  const valid = prototype === Special.Null || isObject(vm, prototype);
  if (valid && isObject(vm, args.self)) changePrototype(vm, args.self, prototype);
  return Special.Undefined;
}

function accessorDefiner(part: 'get' | 'set', name: string): Member {
  return method(2, (vm, args) => {
    const object = toObject(vm, args.self);
    if (!isCallable(vm, args.at(1))) throw typeError(`Object.prototype.${name}: Expecting function`);
    defineOwn(vm, object, args.key(0), { [part]: args.at(1), enumerable: true, configurable: true });
    return Special.Undefined;
  });
}

function accessorFinder(part: AccessorField): Member {
  return method(1, (vm, args) =>
    accessorPart(vm, findProperty(vm, toObject(vm, args.self), args.key(0)), part),
  );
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
        isPrototypeOf: method(1, isPrototypeOf),
        propertyIsEnumerable: method(1, propertyIsEnumerable),
        toString: method(0, 'objectToString'),
        valueOf: method(0, (vm, args) => toScriptObject(vm, args.self)),
        ['__proto__']: accessor((vm, args) => prototypeOf(vm, toObject(vm, args.self)), setProto),
        toLocaleString: method(0, 'objectToLocaleString'),
      },
    },
  },
};
