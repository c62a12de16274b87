import { ContentField, IteratorMode, Kind, KIND_NAMES } from '../../heap/layout';
import {
  addEntry,
  clearTable,
  deleteKey,
  Entry,
  findEntry,
  normalizeKey,
  tableCount,
} from '../../heap/tables';
import {
  fromBoolean,
  fromInt,
  isNullish,
  NO_ADDRESS,
  Special,
  toAddress,
  type Value,
} from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt, contentOf, newObjectOfKind } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import {
  accessor,
  constant,
  method,
  type Library,
  type Member,
  type Members,
  type Native,
} from '../../vm/realm/library';
import { isObject, isSymbol } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { newIterator } from '../iterator/iterators';
import { isRegistered } from '../primitives/symbol';
import hosted from './collections.hosted.js';

// What Map, Set, WeakMap and WeakSet have in common: each is an object whose content is a table.

export type KeyedCollectionKind = Kind.Map | Kind.Set | Kind.WeakMap | Kind.WeakSet;

/** The `this` of a method of that kind of object. */
export function receiver(vm: Machine, { self }: Arguments, kind: Kind, name: string): Value {
  if (vm.heap.kindOfValue(self) === kind) return self;
  const title = `${name === 'size' ? 'get ' : ''}${KIND_NAMES[kind]}.prototype.${name}`;
  throw typeError(`Method ${title} called on incompatible receiver ${describeValue(vm, self)}`);
}

/** The object that `new` makes for a built-in class of that kind, not yet adopted. */
export function newInstance(vm: Machine, { newTarget }: Arguments, kind: Kind): Value {
  const name = KIND_NAMES[kind];
  if (newTarget === Special.Undefined) throw typeError(`Constructor ${name} requires 'new'`);
  return newObjectOfKind(vm, kind, prototypeFor(vm, newTarget, `${name}.prototype`));
}

export function canBeHeldWeakly(vm: Machine, value: Value): boolean {
  return isObject(vm, value) || (isSymbol(vm, value) && !isRegistered(vm, value));
}

/** Adds the key, or gives it this value. A Set's values are all undefined. */
export function putEntry(vm: Machine, collection: Value, key: Value, value: Value): Value {
  const { heap } = vm;
  const table = contentOf(vm, collection);
  const normal = normalizeKey(heap, key);
  const entry = findEntry(heap, table, normal);
  if (entry === NO_ADDRESS) {
    const kind = heap.kindOfValue(collection);
    const tableKind = kind === Kind.WeakMap || kind === Kind.WeakSet ? Kind.WeakTable : Kind.Table;
    addEntry(heap, toAddress(collection), ContentField.Content, tableKind, normal, value);
  } else {
    heap.store(toAddress(table), entry - toAddress(table) + Entry.Value, value);
  }
  return collection;
}

export function getEntry(vm: Machine, collection: Value, key: Value): Value {
  const entry = findEntry(vm.heap, contentOf(vm, collection), normalizeKey(vm.heap, key));
  return entry === NO_ADDRESS ? Special.Undefined : vm.heap.words[entry + Entry.Value];
}

function hasEntry(vm: Machine, collection: Value, key: Value): Value {
  return fromBoolean(
    findEntry(vm.heap, contentOf(vm, collection), normalizeKey(vm.heap, key)) !== NO_ADDRESS,
  );
}

function deleteEntry({ heap }: Machine, collection: Value, key: Value): Value {
  return fromBoolean(deleteKey(heap, toAddress(collection), ContentField.Content, normalizeKey(heap, key)));
}

export function collectionConstructor(kind: KeyedCollectionKind): Native {
  const fill = kind === Kind.Map || kind === Kind.WeakMap ? 'collectionAddEntries' : 'collectionAddValues';
  return (vm, args) => {
    const collection = adopt(vm, newInstance(vm, args, kind));
    if (isNullish(args.at(0))) return collection;
    return args.forward(vm.realm.named(fill), Special.Undefined, [collection, args.at(0)]);
  };
}

/** The members that all four have. */
export function keyedMembers(kind: KeyedCollectionKind): Members {
  return {
    has: method(1, (vm, args) => hasEntry(vm, receiver(vm, args, kind, 'has'), args.at(0))),
    delete: method(1, (vm, args) => deleteEntry(vm, receiver(vm, args, kind, 'delete'), args.at(0))),
    '@@toStringTag': constant(KIND_NAMES[kind], Flag.Configurable),
  };
}

/** The members that only the two whose keys can be listed have. */
export function listableMembers(kind: Kind.Map | Kind.Set): Members {
  return {
    clear: method(0, (vm, args) => {
      clearTable(vm.heap, toAddress(receiver(vm, args, kind, 'clear')), ContentField.Content);
      return Special.Undefined;
    }),
    forEach: method(1, (vm, args) => {
      const collection = receiver(vm, args, kind, 'forEach');
      const keys = newIterator(
        vm,
        collection,
        kind === Kind.Map ? IteratorMode.MapKeys : IteratorMode.SetValues,
      );
      const values = [collection, keys, fromBoolean(kind === Kind.Map), args.at(0), args.at(1)];
      return args.forward(vm.realm.named('collectionForEach'), Special.Undefined, values);
    }),
    size: accessor((vm, args) =>
      fromInt(tableCount(vm.heap, contentOf(vm, receiver(vm, args, kind, 'size')))),
    ),
  };
}

export function iteratorMethod(kind: Kind.Map | Kind.Set, name: string, mode: IteratorMode): Member {
  return method(0, (vm, args) => newIterator(vm, receiver(vm, args, kind, name), mode));
}

export const SPECIES: Members = { '@@species': accessor((_vm, args) => args.self) };

export const collectionLibrary: Library = {
  hosted,
  intrinsics: {
    collectionValue: (vm, args) => getEntry(vm, args.at(0), args.at(1)),
    collectionPut: (vm, args) => putEntry(vm, args.at(0), args.at(1), args.at(2)),
    collectionHas: (vm, args) => hasEntry(vm, args.at(0), args.at(1)),
    collectionDelete: (vm, args) => deleteEntry(vm, args.at(0), args.at(1)),
    collectionSize: (vm, args) => fromInt(tableCount(vm.heap, contentOf(vm, args.at(0)))),
  },
};
