import { IteratorMode, Kind } from '../heap/layout';
import { Special } from '../heap/values';
import { defineClass, link, method, type Library } from '../vm/library';
import {
  collectionConstructor,
  iteratorMethod,
  keyedMembers,
  listableMembers,
  putEntry,
  receiver,
  SPECIES,
} from './collections';

export const setLibrary: Library = {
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
      values: iteratorMethod(Kind.Set, 'values', IteratorMode.SetValues),
      keys: link('Set.prototype.values'),
      '@@iterator': link('Set.prototype.values'),
    },
  }),
};
