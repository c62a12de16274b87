import { ArgumentsField, Kind } from '../heap/layout';
import { fromBoolean, isNullish, type Value } from '../heap/values';
import type { Arguments } from '../vm/arguments';
import type { Library } from '../vm/library';
import type { Machine } from '../vm/machine';
import { field } from '../vm/objects';
import { deleteProperty, findOwn, writeProperty, type Property } from '../vm/properties';
import { GLOBAL_OBJECT } from '../vm/registry';
import { Flag } from '../vm/shapes';
import { toObject } from './wrappers';

/** (any value, arguments, index) -> the element that is still one with that parameter, if there is one. */
function mappedElement(vm: Machine, args: Arguments): Property | undefined {
  const [all, index] = [args.at(1), args.at(2)];
  if (vm.heap.kindOfValue(all) !== Kind.Arguments || index >= field(vm, all, ArgumentsField.Given))
    return undefined;
  const element = findOwn(vm, all, index);
  return element && element.flags & Flag.Writable ? element : undefined;
}

/** The runtime calls of code that is not strict. */
export const sloppyModeLibrary: Library = {
  intrinsics: {
    sloppyThis: (vm, args) =>
      isNullish(args.at(0)) ? vm.realm.named(GLOBAL_OBJECT) : toObject(vm, args.at(0)),
    deleteName: (vm, args) => fromBoolean(deleteProperty(vm, vm.realm.named(GLOBAL_OBJECT), args.key(0))),
    loadArgument: (vm, args) => mappedElement(vm, args)?.value ?? args.at(0),
    storeArgument(vm, args): Value {
      const element = mappedElement(vm, args);
      if (element) writeProperty(vm, element, args.at(0));
      return args.at(0);
    },
  },
};
