import files from 'heapscript:guest-texts';
import { Kind } from '../../heap/layout';
import { fromInt, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/arguments';
import { accessor, type Library, type Member } from '../../vm/library';
import type { Machine } from '../../vm/machine';
import { isExtensible } from '../../vm/objects';
import { defineProperty, findOwn } from '../../vm/properties';
import { GLOBAL_OBJECT } from '../../vm/registry';
import { Flag } from '../../vm/shapes';
import { unsupported } from '../../vm/signals';
import { NODE_GLOBALS, NODE_MODULES } from './catalogue';
import hosted from './loading.hosted.js';

// Node's modules are loaded on first use, so a script that uses none has none in its heap.

/** A global that is a getter until it is first read or written. */
function lazyGlobal(name: string, path: string): Member {
  return accessor(
    (vm, args) =>
      args.forward(vm.realm.named('loadGlobal'), Special.Undefined, [
        vm.atoms.intern(path),
        vm.atoms.intern(name),
      ]),
    (vm, args) => {
      const { self } = args;
      const inherits = vm.heap.kindOfValue(self) === Kind.Object && vm.heap.isCollectable(self);
      if (!inherits) settle(vm, name, args.at(0));
      else if (isExtensible(vm, self)) defineProperty(vm, self, vm.realm.key(name), args.at(0));
      return Special.Undefined;
    },
  );
}

/** Puts the value in the getter's place, unless the script has put something else there. */
function settle(vm: Machine, name: string, value: Value): Value {
  const global = vm.realm.named(GLOBAL_OBJECT);
  const key = vm.realm.key(name);
  const property = findOwn(vm, global, key);
  if (property?.value === vm.realm.named(name) && property.flags & Flag.Configurable)
    defineProperty(vm, global, key, value, Flag.Hidden);
  return value;
}

function findBuiltIn({ modules, realm }: Machine, args: Arguments): Value {
  return fromInt(modules.load(realm.registry.builtInModules.file(args.text(0)), modules.at(0)).index);
}

export const loadingLibrary: Library = {
  hosted,
  modules: { files, entries: NODE_MODULES },
  globals: Object.fromEntries(
    Object.entries(NODE_GLOBALS).map(([name, path]) => [name, lazyGlobal(name, path)]),
  ),
  intrinsics: {
    findBuiltIn,
    settleGlobal: (vm, args) => settle(vm, args.text(0), args.at(1)),
    namedIntrinsic: (vm, args) => vm.realm.named(args.text(0)),
    refuseFeature(_vm, args) {
      throw unsupported(args.text(0));
    },
  },
};
