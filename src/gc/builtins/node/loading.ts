import { Kind } from '../../heap/layout';
import { fromInt, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import { unsupported } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { isExtensible } from '../../vm/objects/objects';
import { defineProperty, findOwn } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { accessor, type Library, type Members, type Native } from '../../vm/realm/library';
import { GLOBAL_OBJECT, memberName } from '../../vm/realm/registry';
import { NODE_GLOBALS, NODE_MODULES } from './catalogue';
import hosted from './loading.hosted.js';

// Node's modules are loaded on first use, so a script that uses none has none in its heap.

/** The build gives each file of `guest/` as JavaScript text, by its path without the extension. */
declare function require(name: 'heapscript:guest-texts'): Readonly<Record<string, string | undefined>>;

/** Properties of a built-in that a guest file exports. Each is a getter until it is first read or written. */
export function lazyMembers(owner: string, path: string, keys: readonly string[]): Members {
  const get =
    (key: string): Native =>
    (vm, args) =>
      args.forward(
        vm.realm.named('loadMember'),
        Special.Undefined,
        [owner, path, key].map((text) => vm.atoms.intern(text)),
      );
  const set =
    (key: string): Native =>
    (vm, args) => {
      const { self } = args;
      const isHeir = vm.heap.kindOfValue(self) === Kind.Object && self !== vm.realm.named(owner);
      if (!isHeir) settle(vm, owner, key, args.at(0));
      else if (isExtensible(vm, self)) defineProperty(vm, self, vm.realm.key(key), args.at(0));
      return Special.Undefined;
    };
  return Object.fromEntries(keys.map((key) => [key, accessor(get(key), set(key))]));
}

/** Puts the value in the getter's place, unless the script has put something else there. */
function settle(vm: Machine, owner: string, name: string, value: Value): Value {
  const object = vm.realm.named(owner);
  const key = vm.realm.key(name);
  const property = findOwn(vm, object, key);
  if (property?.value === vm.realm.named(memberName(owner, name)) && property.flags & Flag.Configurable)
    defineProperty(vm, object, key, value, Flag.Hidden);
  return value;
}

function findBuiltIn({ modules, realm }: Machine, args: Arguments): Value {
  return fromInt(modules.load(realm.registry.builtInModules.file(args.text(0)), modules.at(0)).index);
}

export const loadingLibrary: Library = {
  hosted,
  modules: { textOf: (path) => require('heapscript:guest-texts')[path], entries: NODE_MODULES },
  globals: Object.assign(
    {},
    ...Object.entries(NODE_GLOBALS).map(([name, path]) => lazyMembers(GLOBAL_OBJECT, path, [name])),
  ),
  intrinsics: {
    findBuiltIn,
    settleMember: (vm, args) => settle(vm, args.text(0), args.text(1), args.at(2)),
    namedIntrinsic: (vm, args) => vm.realm.named(args.text(0)),
    refuseFeature(_vm, args) {
      throw unsupported(args.text(0));
    },
  },
};
