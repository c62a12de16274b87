import { AccessorField, ContentField, Header, internalFieldCount, Kind } from '../../heap/layout';
import { ObjectField, PairField, SymbolField } from '../../heap/layout';
import { Special, toAddress, toReference, type Value } from '../../heap/values';
import type { Machine } from '../machine';
import { MAX_INLINE_PROPERTIES, Trait, type Shape } from './shapes';

// Making objects, and reading their fixed fields. A new object is not a script object until `adopt` makes it one.

/** All its fields start undefined. */
export function newObjectOfShape({ heap }: Machine, shape: Shape, prototype: Value): Value {
  const { size } = shape;
  const block = heap.allocate(shape.kind, size);
  const { words } = heap;
  words[block + ObjectField.Shape] = shape.word;
  words[block + ObjectField.Prototype] = prototype;
  for (let field = ObjectField.Properties; field < size; field++) words[block + field] = Special.Undefined;
  return toReference(block);
}

/** With room in the object itself for about `properties` properties. `prototype` is an object or null. */
export function newObjectOfKind(vm: Machine, kind: Kind, prototype: Value, properties = 0): Value {
  const wanted = Math.min(properties, MAX_INLINE_PROPERTIES);
  const capacity = wanted + ((wanted + internalFieldCount(kind)) & 1);
  if (prototype !== Special.Null) watch(vm, prototype);
  return newObjectOfShape(vm, vm.shapes.root(kind, capacity), prototype);
}

export function newObject(vm: Machine, properties = 2): Value {
  return newObjectOfShape(vm, vm.shapes.plain(properties), vm.realm.objectPrototype);
}

export function newPair(vm: Machine, left: Value, right: Value): Value {
  const pair = newObjectOfShape(vm, vm.realm.pairShape, vm.realm.objectPrototype);
  vm.heap.words[toAddress(pair) + PairField.Left] = left;
  vm.heap.words[toAddress(pair) + PairField.Right] = right;
  return pair;
}

/** `description` is a string or undefined. */
export function newSymbol({ heap }: Machine, description: Value, isPrivate = false): Value {
  const block = heap.allocate(Kind.Symbol, SymbolField.Description + 1);
  heap.words[block + SymbolField.Private] = Number(isPrivate);
  heap.words[block + SymbolField.Description] = description;
  return toReference(block);
}

export function newAccessor({ heap }: Machine, getter: Value, setter: Value): Value {
  const block = heap.allocate(Kind.Accessor, AccessorField.Setter + 1);
  heap.words[block + AccessorField.Getter] = getter;
  heap.words[block + AccessorField.Setter] = setter;
  return toReference(block);
}

/** Makes an object one of the script's own, which `gc()` and `liveObjects()` count, and returns it. */
export function adopt(vm: Machine, object: Value): Value {
  vm.heap.adopt(toAddress(object));
  return object;
}

export function field(vm: Machine, reference: Value, offset: number): Value {
  return vm.heap.words[toAddress(reference) + offset];
}

export function setField(vm: Machine, reference: Value, offset: number, value: Value): void {
  vm.heap.store(toAddress(reference), offset, value);
}

export function contentOf(vm: Machine, object: Value): Value {
  return field(vm, object, ContentField.Content);
}

export function shapeOf(vm: Machine, object: Value): Shape {
  return vm.shapes.of(vm.heap.words[toAddress(object) + ObjectField.Shape]);
}

export function setShape(vm: Machine, object: Value, shape: Shape): void {
  vm.heap.words[toAddress(object) + ObjectField.Shape] = shape.word;
  propertiesChanged(vm, object);
}

export function isDictionary(vm: Machine, object: Value): boolean {
  return (shapeOf(vm, object).traits & Trait.Dictionary) !== 0;
}

export function isExtensible(vm: Machine, object: Value): boolean {
  return (shapeOf(vm, object).traits & Trait.NotExtensible) === 0;
}

export function prototypeOf(vm: Machine, object: Value): Value {
  return field(vm, object, ObjectField.Prototype);
}

/** False if the object is not extensible or would inherit from itself. */
export function setPrototype(vm: Machine, object: Value, prototype: Value): boolean {
  if (prototypeOf(vm, object) === prototype) return true;
  if (!isExtensible(vm, object) || object === vm.realm.objectPrototype) return false;
  for (let link = prototype; link !== Special.Null; link = prototypeOf(vm, link), vm.heap.work++) {
    if (link === object) return false;
  }
  if (prototype !== Special.Null) watch(vm, prototype);
  setField(vm, object, ObjectField.Prototype, prototype);
  if (object === vm.realm.arrayPrototype) vm.arraysInheritElements = true;
  propertiesChanged(vm, object);
  return true;
}

export function isWatched(vm: Machine, object: Value): boolean {
  return (vm.heap.words[toAddress(object)] & Header.Watched) !== 0;
}

/** Every prototype is watched, so that an inline cache can trust what it found on one. */
export function watch(vm: Machine, object: Value): void {
  vm.heap.words[toAddress(object)] |= Header.Watched;
}

/** To be called when a property is added, deleted or reconfigured. */
export function propertiesChanged(vm: Machine, object: Value): void {
  if (isWatched(vm, object)) vm.invalidateCaches();
}
