import { Kind } from '../../heap/layout';
import type { Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { defineClass, link, method, type Library } from '../../vm/realm/library';
import {
  canBeHeldWeakly,
  collectionConstructor,
  getEntry,
  keyedMembers,
  putEntry,
  receiver,
} from './collections';

function set(vm: Machine, args: Arguments): Value {
  const map = receiver(vm, args, Kind.WeakMap, 'set');
  if (!canBeHeldWeakly(vm, args.at(0))) throw typeError('Invalid value used as weak map key');
  return putEntry(vm, map, args.at(0), args.at(1));
}

export const weakMapLibrary: Library = {
  globals: { WeakMap: link('WeakMap') },
  objects: defineClass('WeakMap', {
    length: 0,
    native: collectionConstructor(Kind.WeakMap),
    prototype: {
      get: method(1, (vm, args) => getEntry(vm, receiver(vm, args, Kind.WeakMap, 'get'), args.at(0))),
      set: method(2, set),
      ...keyedMembers(Kind.WeakMap),
    },
  }),
};
