import { fromBoolean, isNullish, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { setUnmappedValue, unmappedValue, wasMapped } from '../../vm/objects/mapped-arguments';
import {
  deleteProperty,
  findOwn,
  findProperty,
  getWithoutCalling,
  writeProperty,
} from '../../vm/objects/properties';
import { isProxy } from '../../vm/objects/proxies';
import { Flag } from '../../vm/objects/shapes';
import type { Library } from '../../vm/realm/library';
import { GLOBAL_OBJECT } from '../../vm/realm/registry';
import { toObject } from '../primitives/wrappers';
import hosted from './sloppy-mode.hosted.js';

function loadArgument(vm: Machine, args: Arguments): Value {
  const [own, all, index] = [args.at(0), args.at(1), args.at(2)];
  if (!wasMapped(vm, all, index)) return own;
  const unmapped = unmappedValue(vm, all, index);
  return unmapped === Special.Hole ? (findOwn(vm, all, index)?.value ?? own) : unmapped;
}

function storeArgument(vm: Machine, args: Arguments): Value {
  const [value, all, index] = [args.at(0), args.at(1), args.at(2)];
  if (!wasMapped(vm, all, index)) return value;
  const element = unmappedValue(vm, all, index) === Special.Hole ? findOwn(vm, all, index) : undefined;
  // `Object.freeze` leaves an element mapped but read-only. The first store to its parameter then ends the mapping.
  if (element && element.flags & Flag.Writable) writeProperty(vm, element, value);
  else setUnmappedValue(vm, all, index, value);
  return value;
}

function holderOfName(vm: Machine, args: Arguments): Value {
  const object = args.at(0);
  const property = object === Special.Undefined ? undefined : findProperty(vm, object, args.at(1));
  if (!property) return Special.Undefined;
  if (isProxy(vm, property.holder)) return Special.Fallback;
  const unscopables = getWithoutCalling(vm, object, vm.realm.key('@@unscopables'));
  return unscopables === Special.Undefined ? object : Special.Fallback;
}

/** The runtime calls of code that is not strict. */
export const sloppyModeLibrary: Library = {
  hosted,
  intrinsics: {
    sloppyThis: (vm, args) =>
      isNullish(args.at(0)) ? vm.realm.named(GLOBAL_OBJECT) : toObject(vm, args.at(0)),
    deleteName: (vm, args) => fromBoolean(deleteProperty(vm, vm.realm.named(GLOBAL_OBJECT), args.key(0))),
    loadArgument,
    storeArgument,
    holderOfName,
  },
};
