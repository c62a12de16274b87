import { Kind } from '../../heap/layout';
import { Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt, newObjectOfKind } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { accessor, link, method, type Library } from '../../vm/realm/library';
import hosted from './iterator.hosted.js';

function construct(vm: Machine, { newTarget }: Arguments): Value {
  if (newTarget === Special.Undefined) throw typeError("Constructor Iterator requires 'new'");
  if (newTarget === vm.realm.named('Iterator'))
    throw typeError('Abstract class Iterator not directly constructable');
  return adopt(vm, newObjectOfKind(vm, Kind.Object, prototypeFor(vm, newTarget, 'IteratorPrototype'), 2));
}

/** The `Iterator` class, whose prototype every built-in iterator inherits from. */
export const iteratorClassLibrary: Library = {
  hosted,
  globals: { Iterator: link('Iterator') },
  objects: {
    Iterator: {
      function: { length: 0, native: construct, constructs: true },
      members: { prototype: link('IteratorPrototype', Flag.None), from: method(1, 'iteratorFrom') },
    },
    IteratorPrototype: {
      members: {
        constructor: accessor((vm) => vm.realm.named('Iterator'), 'iteratorSetConstructor'),
        reduce: method(1, 'iteratorReduce'),
        toArray: method(0, 'iteratorToArray'),
        forEach: method(1, 'iteratorForEach'),
        some: method(1, 'iteratorSome'),
        every: method(1, 'iteratorEvery'),
        find: method(1, 'iteratorFind'),
        map: method(1, 'iteratorMap'),
        filter: method(1, 'iteratorFilter'),
        take: method(1, 'iteratorTake'),
        drop: method(1, 'iteratorDrop'),
        flatMap: method(1, 'iteratorFlatMap'),
        '@@iterator': method(0, (_vm, args) => args.self),
        '@@toStringTag': accessor((vm) => vm.atoms.intern('Iterator'), 'iteratorSetTag'),
        '@@dispose': method(0, 'iteratorDispose'),
      },
    },
  },
};
