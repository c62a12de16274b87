import { ContentField, Kind, WeakCellField } from '../../heap/layout';
import { deleteKey, Entry, forEachEntry } from '../../heap/tables';
import { fromBoolean, fromInt, Special, toAddress, toInt, toReference, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { adopt, contentOf, field, newObjectOfKind, setField } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { constant, defineClass, link, method, type Library } from '../../vm/realm/library';
import { isCallable } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { canBeHeldWeakly, getEntry, newInstance, putEntry, receiver } from '../collections/collections';
import { putInRoot } from './root-tables';

/** A registry's content is a table of its registrations, as a Set's is of its members. */
const enum RegistryField {
  /** A WeakMap from each token to a Set of its registrations, or undefined. */
  Tokens = 5,
  Callback,
}

/** The target and the token are weak cells. */
const enum RegistrationField {
  Target = 4,
  Held,
  Token,
  Site,
}

function construct(vm: Machine, args: Arguments): Value {
  if (args.newTarget !== Special.Undefined && !isCallable(vm, args.at(0))) {
    throw typeError('FinalizationRegistry: cleanup must be callable');
  }
  const registry = newInstance(vm, args, Kind.FinalizationRegistry);
  setField(vm, registry, RegistryField.Callback, args.at(0));
  putInRoot(vm, EngineRoot.Registries, registry, Special.Undefined, Kind.WeakSet);
  return adopt(vm, registry);
}

function newWeakCell({ heap }: Machine, target: Value): Value {
  const cell = heap.allocate(Kind.WeakCell, WeakCellField.Target + 1);
  heap.words[cell + WeakCellField.Target] = target;
  return toReference(cell);
}

function weakField(vm: Machine, registration: Value, offset: RegistrationField): Value {
  const cell = field(vm, registration, offset);
  return cell === Special.Undefined ? cell : field(vm, cell, WeakCellField.Target);
}

function keysOf(vm: Machine, collection: Value): Value[] {
  const keys: Value[] = [];
  if (collection === Special.Undefined) return keys;
  forEachEntry(vm.heap, contentOf(vm, collection), (entry) => keys.push(vm.heap.words[entry + Entry.Key]));
  vm.heap.work += keys.length * 4;
  return keys;
}

function remove(vm: Machine, collection: Value, key: Value): boolean {
  return (
    collection !== Special.Undefined && deleteKey(vm.heap, toAddress(collection), ContentField.Content, key)
  );
}

function registeredWith(vm: Machine, registry: Value, token: Value): Value {
  const tokens = field(vm, registry, RegistryField.Tokens);
  return tokens === Special.Undefined ? tokens : getEntry(vm, tokens, token);
}

function requireToken(vm: Machine, token: Value): void {
  if (!canBeHeldWeakly(vm, token)) throw typeError(`Invalid unregisterToken ('${describeValue(vm, token)}')`);
}

/** A registration counts only once it is in the registry's own table, so that comes last. */
function register(vm: Machine, args: Arguments): Value {
  const registry = receiver(vm, args, Kind.FinalizationRegistry, 'register');
  const [target, held, token] = [args.at(0), args.at(1), args.at(2)];
  if (!canBeHeldWeakly(vm, target))
    throw typeError('FinalizationRegistry.prototype.register: invalid target');
  if (target === held)
    throw typeError('FinalizationRegistry.prototype.register: target and holdings must not be same');
  if (token !== Special.Undefined) requireToken(vm, token);
  const fields = [
    newWeakCell(vm, target),
    held,
    token === Special.Undefined ? token : newWeakCell(vm, token),
    fromInt(vm.site),
  ];
  const registration = newObjectOfKind(vm, Kind.Registration, Special.Null);
  vm.heap.words.set(fields, toAddress(registration) + RegistrationField.Target);
  if (token !== Special.Undefined) {
    if (field(vm, registry, RegistryField.Tokens) === Special.Undefined) {
      setField(vm, registry, RegistryField.Tokens, newObjectOfKind(vm, Kind.WeakMap, Special.Null));
    }
    if (registeredWith(vm, registry, token) === Special.Undefined) {
      putEntry(
        vm,
        field(vm, registry, RegistryField.Tokens),
        token,
        newObjectOfKind(vm, Kind.Set, Special.Null),
      );
    }
    putEntry(vm, registeredWith(vm, registry, token), registration, Special.Undefined);
  }
  putEntry(vm, registry, registration, Special.Undefined);
  return Special.Undefined;
}

/** Each removal may allocate, so a self-hosted loop makes them one at a time. */
function unregister(vm: Machine, args: Arguments): Value {
  const registry = receiver(vm, args, Kind.FinalizationRegistry, 'unregister');
  requireToken(vm, args.at(0));
  const registrations = arrayOf(vm, keysOf(vm, registeredWith(vm, registry, args.at(0))));
  return args.forward(vm.realm.named('withdrawAll'), Special.Undefined, [registry, registrations]);
}

/** (registry, registration) -> whether it was still registered. */
function withdraw(vm: Machine, args: Arguments): Value {
  const [registry, registration] = [args.at(0), args.at(1)];
  const token = weakField(vm, registration, RegistrationField.Token);
  if (token !== Special.Undefined) remove(vm, registeredWith(vm, registry, token), registration);
  return fromBoolean(remove(vm, registry, registration));
}

/** (registry, registration) */
function finalize(vm: Machine, args: Arguments): Value {
  vm.callerSite = toInt(field(vm, args.at(1), RegistrationField.Site));
  const held = field(vm, args.at(1), RegistrationField.Held);
  return args.forward(field(vm, args.at(0), RegistryField.Callback), Special.Undefined, [held]);
}

/** Pairs of a registry and a registration whose target has been freed. */
export function deadRegistrations(vm: Machine): Value[] {
  return keysOf(vm, vm.engineRoot(EngineRoot.Registries)).flatMap((registry) =>
    keysOf(vm, registry)
      .filter((registration) => weakField(vm, registration, RegistrationField.Target) === Special.Undefined)
      .flatMap((registration) => [registry, registration]),
  );
}

export const finalizationLibrary: Library = {
  globals: { FinalizationRegistry: link('FinalizationRegistry') },
  intrinsics: { withdraw, finalize },
  objects: defineClass('FinalizationRegistry', {
    length: 1,
    native: construct,
    prototype: {
      register: method(2, register),
      unregister: method(1, unregister),
      '@@toStringTag': constant('FinalizationRegistry', Flag.Configurable),
    },
  }),
};
