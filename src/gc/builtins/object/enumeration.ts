import { Kind, ObjectField } from '../../heap/layout';
import { Entry, forEachEntry } from '../../heap/tables';
import { Special, toInt, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { arrayOf } from '../../vm/objects/arrays';
import { field, isDictionary, prototypeOf } from '../../vm/objects/objects';
import { findOwn, ownKeys, type Property } from '../../vm/objects/properties';
import { Flag } from '../../vm/objects/shapes';
import { fromKey, isSymbol, toKey, type Key } from '../../vm/values/conversions';

/** Steps charged for each key that is looked up or converted. */
const KEY_COST = 8;

/** Own enumerable keys, without symbols. */
export function enumerableNames(vm: Machine, object: Value): Key[] {
  const names = ownKeys(vm, object, true).filter((key) => !isSymbol(vm, key));
  // Listing a module's exports throws if one is not yet initialised.
  if (vm.heap.kindOfValue(object) === Kind.Namespace) for (const name of names) findOwn(vm, object, name);
  return names;
}

/** An array of the keys as the script sees them. It is not yet adopted. */
export function arrayOfKeys(vm: Machine, keys: readonly Key[]): Value {
  vm.heap.work += keys.length * KEY_COST;
  return arrayOf(
    vm,
    keys.map((key) => fromKey(vm, key)),
  );
}

/** The object's own properties of those keys, or undefined if any is an accessor. */
export function dataProperties(vm: Machine, object: Value, keys: readonly Key[]): Property[] | undefined {
  const properties: Property[] = [];
  for (const key of keys) {
    const property = findOwn(vm, object, key);
    if (!property || property.flags & Flag.Accessor) return undefined;
    properties.push(property);
    vm.heap.work += KEY_COST;
  }
  return properties;
}

export function isEnumerable(vm: Machine, object: Value, key: Key): boolean {
  return ((findOwn(vm, object, key)?.flags ?? Flag.None) & Flag.Enumerable) !== 0;
}

/** What `for...in` visits: the object's names, then those of its prototypes that nothing nearer hides. */
export function forInKeys(vm: Machine, object: Value): Key[] {
  const keys = enumerableNames(vm, object);
  const nearer = [object];
  for (let link = prototypeOf(vm, object); link !== Special.Null; link = prototypeOf(vm, link)) {
    for (const name of mayHaveEnumerable(vm, link) ? enumerableNames(vm, link) : []) {
      const key = toKey(vm, name);
      if (!nearer.some((other) => findOwn(vm, other, key))) keys.push(key);
      vm.heap.work += nearer.length * KEY_COST;
    }
    nearer.push(link);
    vm.heap.work += KEY_COST;
  }
  return keys;
}

/** A quick way past the built-in prototypes, which are dictionaries that nearly every object inherits from. */
function mayHaveEnumerable(vm: Machine, object: Value): boolean {
  if (!isDictionary(vm, object)) return true;
  const { heap } = vm;
  let flags = Flag.None;
  forEachEntry(heap, field(vm, object, ObjectField.Properties), (entry) => {
    flags |= toInt(heap.words[entry + Entry.Detail]);
    heap.work++;
  });
  return (flags & Flag.Enumerable) !== 0;
}
