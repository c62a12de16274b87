import { ArrayField, ElementsField, Header, Kind, ObjectField } from '../../heap/layout';
import { isNumber, newNumber, numberOf } from '../../heap/numbers';
import { isString } from '../../heap/strings';
import {
  addEntry,
  appendEntry,
  deleteKey,
  Entry,
  findEntry,
  forEachEntry,
  newTable,
} from '../../heap/tables';
import { fitsInt, fromInt, isInt, NO_ADDRESS, Special, toAddress, toInt } from '../../heap/values';
import type { Address, Value } from '../../heap/values';
import { rangeError } from '../interpreter/signals';
import { globalAt, uninitialized } from '../interpreter/variables';
import type { Machine } from '../machine';
import { replaceMissing } from '../realm/missing-features';
import { indexOfKey, isPrivateName, isSymbol, type Key } from '../values/conversions';
import { arrayLength, capacityOf, elementAt, elementsOf, firstElement, hasElements } from './arrays';
import { isArray, newElements, reserve, storeElement, truncate } from './arrays';
import { functionArity, functionName, generatorPrototypeOf, hasOwnPrototype } from './functions';
import { unmapArgument } from './mapped-arguments';
import { field, isDictionary, isExtensible, propertiesChanged, prototypeOf } from './objects';
import { newObject, newObjectOfKind, setField, setShape, shapeOf, watch } from './objects';
import { isProxy } from './proxies';
import { Flag, Trait, type Shape } from './shapes';
import { isElementKey, isTypedArray, typedArrayLength, typedElement } from './typed-arrays';

// An object's own properties, wherever it keeps them. Nothing here calls a getter or checks what a property's
// flags allow. Each function allocates before it changes anything that the script could see.

export interface Property {
  readonly holder: Value;
  readonly key: Key;
  readonly flags: Flag;
  /** For an accessor, its `Accessor` block. */
  readonly value: Value;
  /** Where the value is, until the holder's properties next change. A typed array's element is nowhere. */
  readonly block: Address;
  readonly slot: Address;
}

/** Steps for each prototype that a search passes. */
const LOOKUP_COST = 3;
/** An index this far past an array's store turns the array into a dictionary. */
const MAX_GAP = 4096;
/** Unless the array was given that length beforehand, as by `new Array(n)`, and it is no more than this. */
const MAX_PRESIZED = 2 ** 24;

export function findOwn(vm: Machine, object: Value, key: Key): Property | undefined {
  const { heap, realm } = vm;
  const shape = shapeOf(vm, object);
  heap.instruments.usage?.touched(toAddress(object));
  if (key === realm.lengthKey && shape.kind === Kind.Array) return lengthProperty(vm, object);
  if (shape.kind === Kind.TypedArray && isInt(key)) return typedProperty(vm, object, key);
  if (shape.traits & Trait.Dictionary) {
    const entry = findEntry(heap, field(vm, object, ObjectField.Properties), key);
    if (entry === NO_ADDRESS) return undefined;
    if (toInt(heap.words[entry + Entry.Detail]) & Flag.Binding) requireInitialized(vm, entry);
    if (toInt(heap.words[entry + Entry.Detail]) & Flag.Lazy) {
      if (realm.seemsAbsent(toInt(heap.words[entry + Entry.Value]))) return undefined;
      const made = realm.get(toInt(heap.words[entry + Entry.Value]));
      heap.words[entry + Entry.Value] = made;
      heap.words[entry + Entry.Detail] &= ~fromInt(Flag.Lazy);
    }
    return entryProperty(vm, object, entry);
  }
  if (isInt(key)) {
    const present = hasElements(shape.kind) && elementAt(vm, object, toInt(key)) !== Special.Hole;
    return present ? elementProperty(vm, object, toInt(key)) : undefined;
  }
  if (shape.traits & Trait.Bare) {
    if (key !== realm.lengthKey && key !== realm.nameKey && key !== realm.prototypeKey) return undefined;
    completeFunction(vm, object);
    return findOwn(vm, object, key);
  }
  const found = shape.find(key);
  return found && shapeProperty(vm, object, found);
}

/**
 * On the object or its prototypes. Only the script can say what a proxy has, so a search that reaches one ends
 * with an accessor that has neither getter nor setter, and whose holder is the proxy.
 */
export function findProperty(vm: Machine, object: Value, key: Key): Property | undefined {
  for (
    let next = object;
    next !== Special.Null;
    next = prototypeOf(vm, object), vm.heap.work += LOOKUP_COST
  ) {
    const property = findOwn(vm, (object = next), key);
    if (property || isElementKey(vm, object, key)) return property;
  }
  if (!isProxy(vm, object)) return undefined;
  const value = vm.realm.named('ProxyInstance.property');
  return { holder: object, key, flags: Flag.Accessor, value, block: NO_ADDRESS, slot: NO_ADDRESS };
}

/** Whether this is a module's namespace with that export. Unlike `findOwn`, it does not need the variable to be set. */
export function isExport(vm: Machine, object: Value, key: Key): boolean {
  if (vm.heap.kindOfValue(object) !== Kind.Namespace || isSymbol(vm, key)) return false;
  return findEntry(vm.heap, field(vm, object, ObjectField.Properties), key) !== NO_ADDRESS;
}

/** `object[key]` where that needs no call, and `Special.Fallback` where it does. */
export function getWithoutCalling(vm: Machine, object: Value, key: Key): Value {
  const own = isInt(key) ? undefined : shapeOf(vm, object).find(key);
  if (own !== undefined && !(own.flags & Flag.Accessor)) {
    vm.heap.instruments.usage?.touched(toAddress(object));
    return own.offset > 0
      ? field(vm, object, own.offset)
      : field(vm, field(vm, object, ObjectField.Properties), -own.offset);
  }
  const property = findProperty(vm, object, key);
  if (!property) return Special.Undefined;
  return property.flags & Flag.Accessor ? Special.Fallback : property.value;
}

/** Where a lookup on any value but null and undefined starts. */
export function lookupStart(vm: Machine, value: Value): Value {
  if (vm.heap.kindOfValue(value) >= Kind.FirstObject) return value;
  if (isString(vm.heap, value)) return vm.realm.named('String.prototype');
  if (isNumber(vm.heap, value)) return vm.realm.named('Number.prototype');
  if (vm.heap.kindOfValue(value) === Kind.BigInt) return vm.realm.named('BigInt.prototype');
  return vm.realm.named(isSymbol(vm, value) ? 'Symbol.prototype' : 'Boolean.prototype');
}

/**
 * The properties as they are stored, in the order they were added, with private names but without elements
 * in a backing store or an array's length. Changes nothing, so a lazy built-in comes with `Flag.Lazy`.
 */
export function storedProperties(vm: Machine, object: Value): Property[] {
  const { heap } = vm;
  heap.instruments.usage?.touched(toAddress(object));
  if (!isDictionary(vm, object)) {
    return shapeOf(vm, object)
      .properties()
      .map((shape) => shapeProperty(vm, object, shape));
  }
  const all: Property[] = [];
  forEachEntry(heap, field(vm, object, ObjectField.Properties), (entry) => {
    const property = entryProperty(vm, object, entry);
    // For the leak rules, listing the properties uses those that hold primitives, but not those that hold objects.
    if (heap.kindOfValue(property.value) < Kind.FirstObject) heap.instruments.usage?.touched(property.slot);
    all.push(property);
  });
  heap.work += all.length * 4;
  return all;
}

/** In the standard's order: indices, strings, symbols. Never private names. */
export function ownKeys(vm: Machine, object: Value, enumerableOnly = false): Key[] {
  if (!enumerableOnly) completeFunction(vm, object);
  const indices: Key[] = [];
  const names: Key[] = isArray(vm, object) && !enumerableOnly ? [vm.realm.lengthKey] : [];
  const symbols: Key[] = [];
  for (const { key, flags } of storedProperties(vm, object)) {
    if ((enumerableOnly && !(flags & Flag.Enumerable)) || isPrivateName(vm, key)) continue;
    (isSymbol(vm, key) ? symbols : indexOfKey(vm, key) < 0 ? names : indices).push(key);
  }
  indices.sort((a, b) => indexOfKey(vm, a) - indexOfKey(vm, b));
  for (const index of storedIndices(vm, object)) indices.push(fromInt(index));
  const typed = isTypedArray(vm, object) ? typedArrayLength(vm, object) : 0;
  if (typed > MAX_PRESIZED) throw rangeError('Too many properties to enumerate');
  for (let index = 0; index < typed; index++, vm.heap.work++) indices.push(fromInt(index));
  return indices.concat(names, symbols);
}

/** Replaces a property's value. An array's length is set with `setArrayLength`. */
export function writeProperty(vm: Machine, { block, slot }: Property, value: Value): void {
  vm.heap.store(block, slot - block, value);
}

/** Whether `addProperty` is allowed. */
export function canAdd(vm: Machine, object: Value, key: Key): boolean {
  if (!isExtensible(vm, object) || isElementKey(vm, object, key)) return false;
  return !(shapeOf(vm, object).traits & Trait.FixedLength) || indexOfKey(vm, key) < arrayLength(vm, object);
}

/** Adds a property that the object does not have. */
export function addProperty(vm: Machine, object: Value, key: Key, value: Value, flags = Flag.Ordinary): void {
  const { heap, realm } = vm;
  completeFunction(vm, object);
  const shape = shapeOf(vm, object);
  const index = indexOfKey(vm, key);
  const lengthens = index >= 0 && hasElements(shape.kind) && index >= arrayLength(vm, object);
  const length = lengthens ? newNumber(heap, index + 1) : Special.Undefined;

  const compact =
    !(shape.traits & Trait.Dictionary) &&
    (index < 0 ? addToShape(vm, object, key, value, flags) : addElement(vm, object, index, value, flags));
  if (!compact) {
    makeDictionary(vm, object);
    if (!heap.isCollectable(object)) replaceMissing(vm, object, key);
    addEntry(heap, toAddress(object), ObjectField.Properties, Kind.Table, key, value, flags);
    propertiesChanged(vm, object);
  }
  if (lengthens) setField(vm, object, ArrayField.Length, length);
  if (index >= 0 && (object === realm.arrayPrototype || object === realm.objectPrototype)) {
    vm.arraysInheritElements = true;
  }
  // A function's prototype becomes a script object when the script first adds a property to it.
  if (heap.words[toAddress(object)] & Header.Watched) heap.adopt(toAddress(object));
}

/** Adds the property, or gives it this value and these flags. Not for an array's length. */
export function defineProperty(
  vm: Machine,
  object: Value,
  key: Key,
  value: Value,
  flags = Flag.Ordinary,
): void {
  const existing = findOwn(vm, object, key);
  if (!existing) return addProperty(vm, object, key, value, flags);
  if (existing.flags === flags) return writeProperty(vm, existing, value);
  if (!(flags & Flag.Writable))
    unmapArgument(vm, object, key, flags & Flag.Accessor ? existing.value : value);
  makeDictionary(vm, object);
  const entry = findEntry(vm.heap, field(vm, object, ObjectField.Properties), key);
  vm.heap.words[entry + Entry.Detail] = fromInt(flags);
  writeProperty(vm, entryProperty(vm, object, entry), value);
  propertiesChanged(vm, object);
}

/** False if the property is not configurable. */
export function deleteProperty(vm: Machine, object: Value, key: Key): boolean {
  if (isExport(vm, object, key)) return false;
  const property = findOwn(vm, object, key);
  if (!property) return true;
  if (!(property.flags & Flag.Configurable) || isElementKey(vm, object, key)) return false;
  unmapArgument(vm, object, key, property.value);
  if (isInt(key) && !isDictionary(vm, object)) {
    writeProperty(vm, property, Special.Hole);
  } else {
    makeDictionary(vm, object);
    deleteKey(vm.heap, toAddress(object), ObjectField.Properties, key);
    propertiesChanged(vm, object);
  }
  return true;
}

/** False if an element that cannot be deleted kept the array longer. */
export function setArrayLength(vm: Machine, array: Value, length: number): boolean {
  const old = arrayLength(vm, array);
  if (length < old && length <= capacityOf(vm, array) && !isDictionary(vm, array)) {
    truncate(vm, array, length);
    return true;
  }
  const doomed = length < old ? keysBetween(vm, array, length, old) : [];
  const stuck = doomed.reverse().find((key) => !deleteProperty(vm, array, key));
  const reached = newNumber(vm.heap, stuck === undefined ? length : indexOfKey(vm, stuck) + 1);
  setField(vm, array, ArrayField.Length, reached);
  return numberOf(vm.heap, reached) === length;
}

/**
 * The keys of the indices in the range, rising. A short range is counted out, as listing all keys for each `pop` would
 * be quadratic.
 */
function keysBetween(vm: Machine, array: Value, from: number, to: number): Key[] {
  if (to - from <= 64 && fitsInt(to)) return Array.from({ length: to - from }, (_, i) => fromInt(from + i));
  return ownKeys(vm, array).filter((key) => indexOfKey(vm, key) >= from);
}

/** Makes the object not extensible, or an array's length read-only. */
export function restrict(vm: Machine, object: Value, trait: Trait.NotExtensible | Trait.FixedLength): void {
  makeDictionary(vm, object);
  const { kind, traits } = shapeOf(vm, object);
  setShape(vm, object, vm.shapes.root(kind, 0, traits | trait));
}

/** Gives a function its `length`, `name` and `prototype`, which most functions are never asked for. */
function completeFunction(vm: Machine, callee: Value): void {
  if (!(shapeOf(vm, callee).traits & Trait.Bare)) return;
  const { heap, realm } = vm;
  const name = vm.atoms.intern(functionName(vm, callee));
  let prototype: Value = Special.Undefined;
  if (hasOwnPrototype(vm, callee)) {
    prototype = newObject(vm, 2);
    addProperty(vm, prototype, realm.constructorKey, callee, Flag.Hidden);
    watch(vm, prototype);
  }
  const generators = generatorPrototypeOf(vm, callee);
  if (generators) watch(vm, (prototype = newObjectOfKind(vm, Kind.Object, realm.named(generators))));
  const store = heap.isCollectable(callee) ? newElements(vm, 4) : heap.inBootSpace(() => newElements(vm, 4));
  const first = toAddress(store) + ElementsField.First;
  heap.words[first] = fromInt(functionArity(vm, callee));
  heap.words[first + 1] = name;
  heap.words[first + 2] = prototype;
  setField(vm, callee, ObjectField.Properties, store);
  const { closure, builtin, withPrototype } = realm.functionShapes;
  const isClosure = heap.kindOfValue(callee) === Kind.Closure;
  setShape(vm, callee, prototype !== Special.Undefined ? withPrototype : isClosure ? closure : builtin);
}

function makeDictionary(vm: Machine, object: Value): void {
  if (isDictionary(vm, object)) return;
  const { heap } = vm;
  completeFunction(vm, object);
  const { kind } = shapeOf(vm, object);
  const elements = storedIndices(vm, object).map((index) => elementProperty(vm, object, index));
  const properties = elements.concat(storedProperties(vm, object));
  const table = newTable(heap, Kind.Table, properties.length + 1);
  for (const property of properties) {
    const entry = appendEntry(heap, table, property.key, property.value, property.flags);
    heap.instruments.provenance?.moved(entry + Entry.Value, property.slot, 1);
    writeProperty(vm, property, Special.Undefined);
  }
  if (hasElements(kind)) setField(vm, object, ArrayField.Elements, vm.realm.noElements);
  setField(vm, object, ObjectField.Properties, table);
  setShape(vm, object, vm.shapes.root(kind, 0, Trait.Dictionary));
}

function addToShape(vm: Machine, object: Value, key: Key, value: Value, flags: Flag): boolean {
  const { heap } = vm;
  const shape = heap.isCollectable(key) ? undefined : vm.shapes.extend(shapeOf(vm, object), key, flags);
  if (!shape) return false;
  if (shape.offset < 0) {
    const old = field(vm, object, ObjectField.Properties);
    const count = -shape.offset - ElementsField.First;
    if (old === Special.Undefined || -shape.offset >= heap.sizeOf(toAddress(old))) {
      const grown = newElements(vm, Math.max(2, count * 2));
      const store = toAddress(grown);
      heap.moveFields(store, store + ElementsField.First, toAddress(old) + ElementsField.First, count);
      if (old !== Special.Undefined) heap.discardStore(toAddress(old));
      setField(vm, object, ObjectField.Properties, grown);
    }
  }
  writeProperty(vm, shapeProperty(vm, object, shape), value);
  setShape(vm, object, shape);
  return true;
}

function addElement(vm: Machine, object: Value, index: number, value: Value, flags: Flag): boolean {
  if (flags !== Flag.Ordinary || !hasElements(vm.heap.kindOfValue(object))) return false;
  const presized = index < Math.min(arrayLength(vm, object), MAX_PRESIZED);
  if (index > capacityOf(vm, object) + MAX_GAP && !presized) return false;
  reserve(vm, object, index + 1);
  storeElement(vm, object, index, value);
  vm.heap.noteAddition(toAddress(object));
  return true;
}

function storedIndices(vm: Machine, object: Value): number[] {
  const indices: number[] = [];
  if (!hasElements(vm.heap.kindOfValue(object))) return indices;
  const first = firstElement(vm, object);
  const end = Math.min(arrayLength(vm, object), capacityOf(vm, object));
  for (let index = 0; index < end; index++)
    if (vm.heap.words[first + index] !== Special.Hole) indices.push(index);
  vm.heap.work += end;
  return indices;
}

function propertyAt(
  vm: Machine,
  holder: Value,
  key: Key,
  flags: Flag,
  block: Address,
  slot: Address,
): Property {
  return { holder, key, flags, value: vm.heap.words[slot], block, slot };
}

function lengthProperty(vm: Machine, array: Value): Property {
  const flags = shapeOf(vm, array).traits & Trait.FixedLength ? Flag.None : Flag.Writable;
  return propertyAt(
    vm,
    array,
    vm.realm.lengthKey,
    flags,
    toAddress(array),
    toAddress(array) + ArrayField.Length,
  );
}

function elementProperty(vm: Machine, array: Value, index: number): Property {
  const slot = firstElement(vm, array) + index;
  return propertyAt(vm, array, fromInt(index), Flag.Ordinary, elementsOf(vm, array), slot);
}

function typedProperty(vm: Machine, array: Value, key: Key): Property | undefined {
  const value = typedElement(vm, array, key);
  if (value === Special.Undefined) return undefined;
  return { holder: array, key, flags: Flag.Ordinary, value, block: NO_ADDRESS, slot: NO_ADDRESS };
}

function shapeProperty(vm: Machine, object: Value, { key, flags, offset }: Shape): Property {
  const block = toAddress(offset > 0 ? object : field(vm, object, ObjectField.Properties));
  return propertyAt(vm, object, key, flags, block, block + Math.abs(offset));
}

function entryProperty(vm: Machine, object: Value, entry: Address): Property {
  const { words } = vm.heap;
  const block = toAddress(field(vm, object, ObjectField.Properties));
  const flags = toInt(words[entry + Entry.Detail]);
  if (flags & Flag.Binding) {
    const slot = toInt(words[entry + Entry.Value]);
    const value = words[slot] === Special.Hole ? Special.Undefined : words[slot];
    return { holder: object, key: words[entry + Entry.Key], flags: Flag.Enumerable, value, block, slot };
  }
  return propertyAt(vm, object, words[entry + Entry.Key], flags, block, entry + Entry.Value);
}

function requireInitialized(vm: Machine, binding: Address): void {
  const slot = toInt(vm.heap.words[binding + Entry.Value]);
  if (vm.heap.words[slot] === Special.Hole) throw uninitialized(globalAt(vm, slot));
}
