import { Special } from '../../heap/values';
import { get, set } from '../interpreter/access';
import { Frame, isSloppy } from '../interpreter/frames';
import { cacheGlobal } from '../interpreter/inline-caches';
import { ScriptError } from '../interpreter/signals';
import type { Machine } from '../machine';
import { findProperty } from '../objects/properties';
import { Flag } from '../objects/shapes';
import { isMissing } from '../realm/missing-features';
import { GLOBAL_OBJECT } from '../realm/registry';
import { keyText, type Key } from '../values/conversions';

// Names that nothing declares, which are properties of the global object.

export function getName(vm: Machine, key: Key, required: boolean): void {
  const global = vm.realm.named(GLOBAL_OBJECT);
  const property = findProperty(vm, global, key);
  if (!property && required) throw notDefined(vm, key);
  if (!property) return void (vm.heap.words[vm.sp++] = Special.Undefined);
  if (!(property.flags & Flag.Accessor)) cacheGlobal(vm, property);
  get(vm, global, key, vm.sp, vm.sp + 1, false);
}

export function setName(vm: Machine, key: Key): void {
  const global = vm.realm.named(GLOBAL_OBJECT);
  if (!findProperty(vm, global, key) && !isSloppy(vm) && !isMissing(vm, global, key))
    throw notDefined(vm, key);
  const { sp, frameTop } = vm;
  set(vm, global, key, sp - 1, false);
  if (vm.frameTop === frameTop) vm.sp = sp - 1;
  else vm.frames[frameTop + Frame.ResumeSp] = sp - 1;
}

function notDefined(vm: Machine, key: Key): ScriptError {
  return new ScriptError('ReferenceError', `${keyText(vm, key)} is not defined`);
}
