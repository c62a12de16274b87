import { ContentField, IteratorMode, Kind } from '../../heap/layout';
import { appendEntry, Entry, newTable, nextEntry, tableCount } from '../../heap/tables';
import { NO_ADDRESS, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { adopt, contentOf, newObjectOfKind, setField } from '../../vm/objects/objects';
import { defineClass, link, method, type Library, type Member } from '../../vm/realm/library';
import { newIterator } from '../iterator/iterators';
import {
  collectionConstructor,
  iteratorMethod,
  keyedMembers,
  listableMembers,
  putEntry,
  receiver,
  SPECIES,
} from './collections';
import hosted from './set.hosted.js';

const COPY_COST = 8;

function setCopy(vm: Machine, args: Arguments): Value {
  const { heap } = vm;
  const source = contentOf(vm, args.at(0));
  const count = tableCount(heap, source);
  const table = newTable(heap, Kind.Table, count);
  const copy = newObjectOfKind(vm, Kind.Set, vm.realm.named('Set.prototype'));
  setField(vm, copy, ContentField.Content, table);
  const cursor = { serial: 0, index: 0 };
  for (let entry; (entry = nextEntry(heap, source, cursor)) !== NO_ADDRESS;) {
    appendEntry(heap, table, heap.words[entry + Entry.Key], Special.Undefined);
  }
  heap.work += count * COPY_COST;
  return adopt(vm, copy);
}

/** A self-hosted method that takes another set, or anything with `size`, `has` and `keys`. */
function withOtherSet(name: string, hostedName: string): Member {
  return method(
    1,
    (vm, args) => {
      receiver(vm, args, Kind.Set, name);
      return Special.Fallback;
    },
    hostedName,
  );
}

export const setLibrary: Library = {
  hosted,
  intrinsics: { setCopy, setIterator: (vm, args) => newIterator(vm, args.at(0), IteratorMode.SetValues) },
  globals: { Set: link('Set') },
  objects: defineClass('Set', {
    length: 0,
    native: collectionConstructor(Kind.Set),
    statics: SPECIES,
    prototype: {
      add: method(1, (vm, args) =>
        putEntry(vm, receiver(vm, args, Kind.Set, 'add'), args.at(0), Special.Undefined),
      ),
      ...keyedMembers(Kind.Set),
      ...listableMembers(Kind.Set),
      entries: iteratorMethod(Kind.Set, 'entries', IteratorMode.SetEntries),
      difference: withOtherSet('difference', 'setDifference'),
      intersection: withOtherSet('intersection', 'setIntersection'),
      isSubsetOf: withOtherSet('isSubsetOf', 'setIsSubsetOf'),
      isSupersetOf: withOtherSet('isSupersetOf', 'setIsSupersetOf'),
      isDisjointFrom: withOtherSet('isDisjointFrom', 'setIsDisjointFrom'),
      symmetricDifference: withOtherSet('symmetricDifference', 'setSymmetricDifference'),
      union: withOtherSet('union', 'setUnion'),
      values: iteratorMethod(Kind.Set, 'values', IteratorMode.SetValues),
      keys: link('Set.prototype.values'),
      '@@iterator': link('Set.prototype.values'),
    },
  }),
};
