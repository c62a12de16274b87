import type { Machine } from '../machine';
import type { Key } from '../values/conversions';
import { newSymbol } from './objects';
import { addProperty, findOwn } from './properties';

/** The intrinsic object that keeps the names, by class. No script can reach it. */
export const PRIVATE_NAMES = 'PrivateNames';

/** The name of the one private field of a built-in class whose instances are plain objects. Made on first use. */
export function privateNameOf(vm: Machine, type: string, description: string): Key {
  const names = vm.realm.named(PRIVATE_NAMES);
  const known = findOwn(vm, names, vm.realm.key(type));
  if (known) return known.value;
  return vm.heap.inBootSpace(() => {
    const name = newSymbol(vm, vm.atoms.intern(description), true);
    addProperty(vm, names, vm.realm.key(type), name);
    return name;
  });
}
