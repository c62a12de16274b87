import { Special, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { findOwn } from '../objects/properties';
import { isObject } from '../values/conversions';

/** Whether the script has called `process.on` for it. Until it does, `process` has no list of listeners. */
export function processListensTo(vm: Machine, event: string): boolean {
  const own = (object: Value | undefined, name: string): Value | undefined =>
    object !== undefined && isObject(vm, object) ? findOwn(vm, object, vm.realm.key(name))?.value : undefined;
  return (own(own(vm.realm.ifMade('process'), '_events'), event) ?? Special.Undefined) !== Special.Undefined;
}
