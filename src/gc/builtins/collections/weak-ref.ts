import { ContentField, Kind, WeakCellField } from '../../heap/layout';
import { Special, toReference, type Value } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { Arguments } from '../../vm/interpreter/arguments';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { adopt, contentOf, field, newObjectOfKind, setField } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { constant, defineClass, link, method, type Library } from '../../vm/realm/library';
import { canBeHeldWeakly, newInstance, putEntry, receiver } from './collections';

function keepUntilJobEnds(vm: Machine, target: Value): void {
  if (vm.engineRoot(EngineRoot.KeptTargets) === Special.Undefined) {
    vm.setEngineRoot(EngineRoot.KeptTargets, newObjectOfKind(vm, Kind.Set, Special.Null));
  }
  putEntry(vm, vm.engineRoot(EngineRoot.KeptTargets), target, Special.Undefined);
}

function construct(vm: Machine, args: Arguments): Value {
  const reference = newInstance(vm, args, Kind.WeakRef);
  const target = args.at(0);
  if (!canBeHeldWeakly(vm, target)) throw typeError('WeakRef: invalid target');
  const cell = vm.heap.allocate(Kind.WeakCell, WeakCellField.Target + 1);
  vm.heap.words[cell + WeakCellField.Target] = target;
  setField(vm, reference, ContentField.Content, toReference(cell));
  keepUntilJobEnds(vm, target);
  return adopt(vm, reference);
}

function deref(vm: Machine, args: Arguments): Value {
  const target = field(vm, contentOf(vm, receiver(vm, args, Kind.WeakRef, 'deref')), WeakCellField.Target);
  if (target !== Special.Undefined) keepUntilJobEnds(vm, target);
  return target;
}

export const weakRefLibrary: Library = {
  globals: { WeakRef: link('WeakRef') },
  objects: defineClass('WeakRef', {
    length: 1,
    native: construct,
    prototype: { deref: method(0, deref), '@@toStringTag': constant('WeakRef', Flag.Configurable) },
  }),
};
