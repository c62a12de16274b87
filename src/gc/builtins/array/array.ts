import { ArrayField, IteratorMode, Kind } from '../../heap/layout';
import { isNumber, numberOf } from '../../heap/numbers';
import { fromBoolean, isNullish, Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { activeFrames, FrameSlot } from '../../vm/interpreter/frames';
import { rangeError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { arrayOfSlots, newArray } from '../../vm/objects/arrays';
import { adopt, setField, setPrototype } from '../../vm/objects/objects';
import { standsForArray } from '../../vm/objects/proxies';
import { Flag } from '../../vm/objects/shapes';
import { accessor, constant, defineClass, link, method } from '../../vm/realm/library';
import type { Library, Member, Native } from '../../vm/realm/library';
import { fromNumber, isCallable, isObject } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { newIterator } from '../iterator/iterators';
import { toObject } from '../primitives/wrappers';
import callbacks from './array-callbacks.hosted.js';
import * as dense from './array-dense';
import sorting from './array-sort.hosted.js';
import generic from './array.hosted.js';

/** A longer array gets its store only as it is filled. */
const MAX_PREALLOCATED = 2 ** 24;

const UNSCOPABLES = [
  'at',
  'copyWithin',
  'entries',
  'fill',
  'find',
  'findIndex',
  'findLast',
  'findLastIndex',
  'flat',
  'flatMap',
  'includes',
  'keys',
  'values',
  'toReversed',
  'toSorted',
  'toSpliced',
];

/** `length` is a number value. */
function arrayOfLength(vm: Machine, length: Value): Value {
  const count = numberOf(vm.heap, length);
  if (count >>> 0 !== count) throw rangeError('Invalid array length');
  const array = newArray(vm, 0, count <= MAX_PREALLOCATED ? count : 0);
  setField(vm, array, ArrayField.Length, fromNumber(vm, count >>> 0));
  return array;
}

function construct(vm: Machine, args: Arguments): Value {
  const prototype = prototypeFor(vm, args.newTarget, 'Array.prototype');
  const isLength = args.count === 1 && isNumber(vm.heap, args.at(0));
  const array = isLength ? arrayOfLength(vm, args.at(0)) : arrayOfSlots(vm, args.first, args.count);
  setPrototype(vm, array, prototype);
  return adopt(vm, array);
}

function iterate(mode: IteratorMode): Member {
  return method(0, (vm, args) => newIterator(vm, toObject(vm, args.self), mode));
}

/** Whether an outer `join` is at work on this object. Reading it off the stack leaves nothing to undo after a throw. */
function arrayIsBeingJoined(vm: Machine, args: Arguments): Value {
  const joiner = vm.realm.named('arrayJoinElements');
  const { words } = vm.heap;
  for (const { fp } of activeFrames(vm)) {
    vm.heap.work += 8;
    if (words[fp + FrameSlot.Callee] === joiner && words[fp + FrameSlot.FirstArgument] === args.at(0))
      return Special.True;
  }
  return Special.False;
}

const intrinsics: Record<string, Native> = {
  arrayIsBeingJoined,
  arrayPut: dense.put,
  arrayIsArray: (vm, args) => fromBoolean(standsForArray(vm, args.at(0))),
  arrayCreate: (vm, args) => adopt(vm, arrayOfLength(vm, args.at(0))),
  arraySpeciesCreate: (vm, args) =>
    dense.makesPlainArrays(vm, args.at(0)) ? adopt(vm, arrayOfLength(vm, args.at(1))) : Special.Fallback,
  /** `(this, methodName)` */
  arrayReceiver(vm, args) {
    if (isObject(vm, args.at(0))) return args.at(0);
    if (isNullish(args.at(0))) throw typeError(`Array.prototype.${args.text(1)} called on null or undefined`);
    return toObject(vm, args.at(0));
  },
  arrayCheckCallback(vm, args) {
    if (!isCallable(vm, args.at(0))) throw typeError(`${describeValue(vm, args.at(0))} is not a function`);
    return Special.Undefined;
  },
  arrayToLength: (vm, args) =>
    fromNumber(vm, Math.min(Math.max(args.integer(0), 0), Number.MAX_SAFE_INTEGER)),
  arrayToInteger: (vm, args) => fromNumber(vm, args.integer(0)),
  /** `(value, length, ifUndefined)` */
  arrayPosition: (vm, args) => fromNumber(vm, args.position(0, args.number(1), args.integer(2))),
  arrayDefaultToString: (vm, args) =>
    args.forward(vm.realm.named('Object.prototype.toString'), args.at(0), []),
};

export const arrayLibrary: Library = {
  globals: { Array: link('Array') },
  objects: {
    ...defineClass('Array', {
      length: 1,
      native: construct,
      statics: {
        isArray: method(1, intrinsics.arrayIsArray),
        from: method(1, 'arrayFrom'),
        fromAsync: method(1, 'arrayFromAsync'),
        of: method(0, 'arrayOfItems'),
        '@@species': accessor((_vm, args) => args.self),
      },
      prototypeIs: { kind: Kind.Array },
      prototype: {
        at: method(1, dense.at, 'arrayAt'),
        concat: method(1, dense.concat, 'arrayConcat'),
        copyWithin: method(2, 'arrayCopyWithin'),
        fill: method(1, dense.fill, 'arrayFill'),
        find: method(1, 'arrayFind'),
        findIndex: method(1, 'arrayFindIndex'),
        findLast: method(1, 'arrayFindLast'),
        findLastIndex: method(1, 'arrayFindLastIndex'),
        lastIndexOf: method(1, 'arrayLastIndexOf'),
        pop: method(0, dense.pop, 'arrayPop'),
        push: method(1, dense.push, 'arrayPush'),
        reverse: method(0, dense.reverse, 'arrayReverse'),
        shift: method(0, dense.shift, 'arrayShift'),
        unshift: method(1, dense.unshift, 'arrayUnshift'),
        slice: method(2, dense.slice, 'arraySlice'),
        sort: method(1, 'arraySort'),
        splice: method(2, dense.splice, 'arraySplice'),
        includes: method(1, dense.includes, 'arrayIncludes'),
        indexOf: method(1, dense.indexOf, 'arrayIndexOf'),
        join: method(1, dense.join, 'arrayJoin'),
        keys: iterate(IteratorMode.ArrayKeys),
        entries: iterate(IteratorMode.ArrayEntries),
        values: iterate(IteratorMode.ArrayValues),
        forEach: method(1, 'arrayForEach'),
        filter: method(1, 'arrayFilter'),
        flat: method(0, 'arrayFlat'),
        flatMap: method(1, 'arrayFlatMap'),
        map: method(1, 'arrayMap'),
        every: method(1, 'arrayEvery'),
        some: method(1, 'arraySome'),
        reduce: method(1, 'arrayReduce'),
        reduceRight: method(1, 'arrayReduceRight'),
        toLocaleString: method(0, 'arrayToLocaleString'),
        toString: method(0, 'arrayToString'),
        toReversed: method(0, 'arrayToReversed'),
        toSorted: method(1, 'arrayToSorted'),
        toSpliced: method(2, 'arrayToSpliced'),
        with: method(2, 'arrayWith'),
        '@@iterator': link('Array.prototype.values'),
        '@@unscopables': link('Array.unscopables', Flag.Configurable),
      },
    }),
    'Array.unscopables': {
      inherits: null,
      members: Object.fromEntries(UNSCOPABLES.map((name) => [name, constant(true, Flag.Ordinary)])),
    },
  },
  intrinsics,
  hosted: [generic, callbacks, sorting].join('\n'),
};
