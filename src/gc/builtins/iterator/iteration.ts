import { Op } from '../../compiler/opcodes';
import { ArrayField, IteratorField, IteratorMode, Kind } from '../../heap/layout';
import { fromBoolean, fromInt, isNullish, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { arrayLength, arrayOf, elementAt, isDense, reserve, storeElement } from '../../vm/objects/arrays';
import { field, setField } from '../../vm/objects/objects';
import { findProperty, getWithoutCalling, lookupStart } from '../../vm/objects/properties';
import { reachesProxy } from '../../vm/objects/proxies';
import type { Library } from '../../vm/realm/library';
import { fromText } from '../../vm/values/conversions';
import { forInKeys } from '../object/enumeration';
import { toObject } from '../primitives/wrappers';
import hosted from './iteration.hosted.js';
import { familyOf, isIterator, modeOf, newIterator, stepIterator } from './iterators';

// While the script cannot tell the difference, an iteration is a built-in iterator, stepped here with no result
// objects. Otherwise it is a record that the self-hosted fallbacks make and step by the iterator protocol.

interface BuiltinIterable {
  /** The intrinsic name of its original `Symbol.iterator` method. */
  readonly method: string;
  readonly mode: IteratorMode;
}

const ARRAY: BuiltinIterable = { method: 'Array.prototype.values', mode: IteratorMode.ArrayValues };
const STRING: BuiltinIterable = { method: 'String.prototype.@@iterator', mode: IteratorMode.String };
const ITERABLES = new Map<Kind, BuiltinIterable>([
  [Kind.Array, ARRAY],
  [Kind.Arguments, ARRAY],
  [Kind.TypedArray, { method: 'TypedArray.prototype.values', mode: IteratorMode.ArrayValues }],
  [Kind.String, STRING],
  [Kind.Rope, STRING],
  [Kind.Map, { method: 'Map.prototype.entries', mode: IteratorMode.MapEntries }],
  [Kind.Set, { method: 'Set.prototype.values', mode: IteratorMode.SetValues }],
]);

function iteratesWith(vm: Machine, value: Value, method: string): boolean {
  return (
    getWithoutCalling(vm, lookupStart(vm, value), vm.realm.named('Symbol.iterator')) ===
    vm.realm.named(method)
  );
}

function hasOriginalNext(vm: Machine, object: Value, mode: IteratorMode): boolean {
  return getWithoutCalling(vm, object, vm.atoms.intern('next')) === vm.realm.named(familyOf(mode).next);
}

function isUntouched(vm: Machine, value: Value, { method, mode }: BuiltinIterable): boolean {
  return (
    iteratesWith(vm, value, method) && hasOriginalNext(vm, vm.realm.named(familyOf(mode).prototype), mode)
  );
}

function stepsNatively(vm: Machine, value: Value): boolean {
  return isIterator(vm, value) && hasOriginalNext(vm, value, modeOf(vm, value));
}

function iterate(vm: Machine, args: Arguments): Value {
  const value = args.at(0);
  const iterable = ITERABLES.get(vm.heap.kindOfValue(value));
  if (iterable)
    return isUntouched(vm, value, iterable) ? newIterator(vm, value, iterable.mode) : Special.Fallback;
  return stepsNatively(vm, value) && iteratesWith(vm, value, 'IteratorPrototype.@@iterator')
    ? value
    : Special.Fallback;
}

function iterateKeys(vm: Machine, args: Arguments): Value {
  if (isNullish(args.at(0))) return newIterator(vm, Special.Undefined, IteratorMode.ForIn);
  const object = toObject(vm, args.at(0));
  if (reachesProxy(vm, object)) return Special.Fallback;
  const iterator = newIterator(vm, arrayOf(vm, forInKeys(vm, object)), IteratorMode.ForIn);
  setField(vm, iterator, IteratorField.Extra, object);
  return iterator;
}

function stepIteration(vm: Machine, args: Arguments): Value {
  const iteration = args.at(0);
  return isIterator(vm, iteration) ? stepIterator(vm, iteration) : Special.Fallback;
}

function iterationValue(vm: Machine, args: Arguments): Value {
  const value = stepIteration(vm, args);
  return value === Special.Done ? Special.Undefined : value;
}

/** A built-in iterator has no `return`, unless the script has given it one. */
function closeIteration(vm: Machine, args: Arguments): Value {
  const iteration = args.at(0);
  if (!isIterator(vm, iteration)) return Special.Fallback;
  const done = field(vm, iteration, IteratorField.Source) === Special.Undefined;
  return done || !findProperty(vm, iteration, vm.atoms.intern('return'))
    ? Special.Undefined
    : Special.Fallback;
}

function appendAll(vm: Machine, args: Arguments): Value {
  const array = args.at(0);
  const source = args.at(1);
  if (!isDense(vm, source) || !isUntouched(vm, source, ARRAY)) return Special.Fallback;
  const start = arrayLength(vm, array);
  const count = arrayLength(vm, source);
  reserve(vm, array, start + count);
  for (let index = 0; index < count; index++) {
    const value = elementAt(vm, source, index);
    storeElement(vm, array, start + index, value === Special.Hole ? Special.Undefined : value);
  }
  setField(vm, array, ArrayField.Length, fromInt(start + count));
  vm.heap.work += count;
  return array;
}

/** Says that the script's expression is not iterable; undefined when a built-in is iterating an argument. */
function blameIterated(vm: Machine): Value {
  const { code } = vm.program;
  const call = code[vm.site] === Op.Runtime ? vm.realm.registry.intrinsics[code[vm.site + 1]].name : '';
  const subject = call === 'iterate' || call === 'appendAll' ? vm.program.subjectAt(vm.site) : undefined;
  if (subject === undefined) return Special.Undefined;
  return fromText(
    vm,
    `${subject.replace(/\(\.\.\.\)$/, ' is not a function or its return value')} is not iterable`,
  );
}

export const iterationLibrary: Library = {
  hosted,
  intrinsics: {
    iterate,
    iterateKeys,
    stepIteration,
    iterationValue,
    skipIteration: iterationValue,
    closeIteration,
    abortIteration: closeIteration,
    appendAll,
    blameIterated,
    isBuiltinIterator: (vm, args) => fromBoolean(isIterator(vm, args.at(0))),
    stepsNatively: (vm, args) => fromBoolean(stepsNatively(vm, args.at(0))),
    endOfIteration: () => Special.Done,
    isEndOfIteration: (_vm, args) => fromBoolean(args.at(0) === Special.Done),
  },
};
