import { IteratorMode, Kind } from '../../heap/layout';
import { defineClass, link, method, type Library } from '../../vm/realm/library';
import {
  collectionConstructor,
  getEntry,
  iteratorMethod,
  keyedMembers,
  listableMembers,
  putEntry,
  receiver,
  SPECIES,
} from './collections';

export const mapLibrary: Library = {
  globals: { Map: link('Map') },
  objects: defineClass('Map', {
    length: 0,
    native: collectionConstructor(Kind.Map),
    statics: { groupBy: method(2, 'mapGroupBy'), ...SPECIES },
    prototype: {
      get: method(1, (vm, args) => getEntry(vm, receiver(vm, args, Kind.Map, 'get'), args.at(0))),
      set: method(2, (vm, args) => putEntry(vm, receiver(vm, args, Kind.Map, 'set'), args.at(0), args.at(1))),
      ...keyedMembers(Kind.Map),
      ...listableMembers(Kind.Map),
      entries: iteratorMethod(Kind.Map, 'entries', IteratorMode.MapEntries),
      keys: iteratorMethod(Kind.Map, 'keys', IteratorMode.MapKeys),
      values: iteratorMethod(Kind.Map, 'values', IteratorMode.MapValues),
      '@@iterator': link('Map.prototype.entries'),
    },
  }),
};
