import { ContentField, Kind } from '../../heap/layout';
import { firstUnit, flatten, isString, stringLength } from '../../heap/strings';
import { fromInt, isNullish, type Value } from '../../heap/values';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { newObjectOfKind, setField } from '../../vm/objects/objects';
import { addProperty, lookupStart } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { fromText, isObject } from '../../vm/values/conversions';

/** The standard's ToObject. A wrapper that it makes is not adopted. */
export function toObject(vm: Machine, value: Value): Value {
  if (isObject(vm, value)) return value;
  if (isNullish(value)) throw typeError('Cannot convert undefined or null to object');
  return newWrapper(vm, value, lookupStart(vm, value));
}

export function newWrapper(vm: Machine, primitive: Value, prototype: Value): Value {
  const { heap } = vm;
  const content = isString(heap, primitive) ? flatten(heap, primitive) : primitive;
  const wrapper = newObjectOfKind(vm, Kind.Wrapper, prototype, 1);
  setField(vm, wrapper, ContentField.Content, content);
  if (!isString(heap, content)) return wrapper;

  const length = stringLength(heap, content);
  addProperty(vm, wrapper, vm.realm.lengthKey, fromInt(length), Flag.None);
  for (let index = 0; index < length; index++, heap.work += 16) {
    const character = fromText(vm, String.fromCharCode(heap.units[firstUnit(content) + index]));
    addProperty(vm, wrapper, fromInt(index), character, Flag.Enumerable);
  }
  return wrapper;
}
