import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { Flag } from '../../vm/objects/shapes';
import { constant, link, method, type Library } from '../../vm/realm/library';
import { isObject } from '../../vm/values/conversions';
import { getWithReceiver, setWithReceiver } from '../object/internal-methods';
import hosted from './reflect.hosted.js';

function targetOf(vm: Machine, args: Arguments, name: string): Value {
  if (isObject(vm, args.at(0))) return args.at(0);
  throw typeError(`Reflect.${name} called on non-object`);
}

function get(vm: Machine, args: Arguments): Value {
  const target = targetOf(vm, args, 'get');
  return getWithReceiver(vm, args, target, args.key(1), args.count > 2 ? args.at(2) : target);
}

function set(vm: Machine, args: Arguments): Value {
  const target = targetOf(vm, args, 'set');
  return setWithReceiver(vm, args, args.count > 3 ? args.at(3) : target, Special.False);
}

export const reflectLibrary: Library = {
  hosted,
  globals: { Reflect: link('Reflect') },
  intrinsics: { reflectTarget: (vm, args) => targetOf(vm, args, args.text(1)) },
  objects: {
    Reflect: {
      members: {
        defineProperty: method(3, 'reflectDefineProperty'),
        deleteProperty: method(2, 'reflectDeleteProperty'),
        apply: method(3, 'reflectApply'),
        construct: method(2, 'reflectConstruct'),
        get: method(2, get),
        getOwnPropertyDescriptor: method(2, 'reflectGetOwnPropertyDescriptor'),
        getPrototypeOf: method(1, 'reflectGetPrototypeOf'),
        has: method(2, 'reflectHas'),
        isExtensible: method(1, 'reflectIsExtensible'),
        ownKeys: method(1, 'reflectOwnKeys'),
        preventExtensions: method(1, 'reflectPreventExtensions'),
        set: method(3, set),
        setPrototypeOf: method(2, 'reflectSetPrototypeOf'),
        '@@toStringTag': constant('Reflect', Flag.Configurable),
      },
    },
  },
};
