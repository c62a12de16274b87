import { Kind } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { defineClass, link, method, type Library } from '../../vm/realm/library';
import { canBeHeldWeakly, collectionConstructor, keyedMembers, putEntry, receiver } from './collections';

function add(vm: Machine, args: Arguments): Value {
  const set = receiver(vm, args, Kind.WeakSet, 'add');
  if (!canBeHeldWeakly(vm, args.at(0))) throw typeError('Invalid value used in weak set');
  return putEntry(vm, set, args.at(0), Special.Undefined);
}

export const weakSetLibrary: Library = {
  globals: { WeakSet: link('WeakSet') },
  objects: defineClass('WeakSet', {
    length: 0,
    native: collectionConstructor(Kind.WeakSet),
    prototype: { add: method(1, add), ...keyedMembers(Kind.WeakSet) },
  }),
};
