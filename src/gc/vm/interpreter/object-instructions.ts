import { fromBoolean, Special, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { isExtensible } from '../objects/objects';
import { defineProperty, findOwn, findProperty, isExport } from '../objects/properties';
import { isProxy } from '../objects/proxies';
import { Flag } from '../objects/shapes';
import { isObject, keyText, toKey, type Key } from '../values/conversions';
import { describeValue } from '../values/describe';
import { add, finish } from './access';
import { startCall } from './frames';
import { typeError } from './signals';

export function defineField(vm: Machine, key: Key): void {
  const object: Value = vm.heap.words[vm.sp - 2];
  const value: Value = vm.heap.words[vm.sp - 1];
  if (isProxy(vm, object)) {
    const callee = vm.realm.named('createDataProperty');
    return startCall(vm, callee, Special.Undefined, [object, key, value], vm.sp - 1, vm.sp - 1);
  }
  const existing = findOwn(vm, object, key);
  if (existing && !(existing.flags & Flag.Configurable))
    throw typeError(`Cannot redefine property: ${keyText(vm, key)}`);
  if (!existing && !isExtensible(vm, object)) {
    throw typeError(`Cannot define property ${keyText(vm, key)}, object is not extensible`);
  }
  if (existing) defineProperty(vm, object, key, value);
  else add(vm, object, key, value, true);
  vm.sp--;
}

export function has(vm: Machine): void {
  const object: Value = vm.heap.words[vm.sp - 1];
  if (!isObject(vm, object)) {
    const sought: Value = vm.heap.words[vm.sp - 2];
    const key = isObject(vm, sought) ? describeValue(vm, sought) : keyText(vm, sought);
    throw typeError(`Cannot use 'in' operator to search for '${key}' in ${describeValue(vm, object)}`);
  }
  const key = toKey(vm, vm.primitiveAt(vm.sp - 2, 'string'));
  if (isExport(vm, object, key)) return finish(vm, Special.True, vm.sp - 2, vm.sp - 1);
  const found = findProperty(vm, object, key);
  if (found && isProxy(vm, found.holder)) {
    const callee = vm.realm.named('proxyHas');
    return startCall(vm, callee, Special.Undefined, [found.holder, key], vm.sp - 2, vm.sp - 1);
  }
  finish(vm, fromBoolean(found !== undefined), vm.sp - 2, vm.sp - 1);
}
