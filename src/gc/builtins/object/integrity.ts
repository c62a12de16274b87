import { Kind, ObjectField } from '../../heap/layout';
import { Entry, forEachEntry } from '../../heap/tables';
import { fromInt, type Value } from '../../heap/values';
import { typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { isArray } from '../../vm/objects/arrays';
import { isResizable, ViewField } from '../../vm/objects/buffers';
import { field, isExtensible, propertiesChanged, shapeOf } from '../../vm/objects/objects';
import { ownKeys, restrict, storedProperties } from '../../vm/objects/properties';
import { Flag, Trait } from '../../vm/objects/shapes';
import { isTypedArray, typedArrayLength } from '../../vm/objects/typed-arrays';
import { isObject, isPrivateName, keyText, type Key } from '../../vm/values/conversions';

/** How far an object is locked, as the flags that none of its properties has. */
export const enum Integrity {
  NotExtensible = Flag.None,
  Sealed = Flag.Configurable,
  Frozen = Flag.Configurable | Flag.Writable,
}

export function lock(vm: Machine, value: Value, level: Integrity): Value {
  if (!isObject(vm, value)) return value;
  const { heap } = vm;
  const exported = level === Integrity.Frozen ? firstExport(vm, value) : undefined;
  if (exported !== undefined) throw typeError(`Cannot redefine property: ${keyText(vm, exported)}`);
  restrict(vm, value, Trait.NotExtensible);
  if (level !== Integrity.NotExtensible && hasTypedElements(vm, value)) {
    throw typeError(
      `Cannot ${level === Integrity.Frozen ? 'freeze' : 'seal'} array buffer views with elements`,
    );
  }
  if (level === Integrity.Frozen && isArray(vm, value)) restrict(vm, value, Trait.FixedLength);
  // A restricted object is a dictionary, so every property's flags are in its table.
  forEachEntry(heap, field(vm, value, ObjectField.Properties), (entry) => {
    if (!isPrivateName(vm, heap.words[entry + Entry.Key]))
      heap.words[entry + Entry.Detail] &= ~fromInt(level);
    heap.work++;
  });
  propertiesChanged(vm, value);
  return value;
}

export function isLocked(vm: Machine, value: Value, level: Integrity): boolean {
  if (!isObject(vm, value)) return true;
  if (isExtensible(vm, value)) return false;
  if (level === Integrity.NotExtensible) return true;
  if (hasTypedElements(vm, value)) return false;
  if (level === Integrity.Frozen && firstExport(vm, value) !== undefined) return false;
  const lengthCanChange = isArray(vm, value) && !(shapeOf(vm, value).traits & Trait.FixedLength);
  if (level === Integrity.Frozen && lengthCanChange) return false;
  return storedProperties(vm, value).every(({ key, flags }) => !(flags & level) || isPrivateName(vm, key));
}

/** A typed array that has elements, or may come to have some. Those are always configurable. */
function hasTypedElements(vm: Machine, object: Value): boolean {
  if (!isTypedArray(vm, object)) return false;
  return typedArrayLength(vm, object) > 0 || isResizable(vm, field(vm, object, ViewField.Buffer));
}

/** A module can always change its exports, so a namespace that has any is never frozen. */
function firstExport(vm: Machine, object: Value): Key | undefined {
  return vm.heap.kindOfValue(object) === Kind.Namespace ? ownKeys(vm, object, true).at(0) : undefined;
}
