import { isBigInt } from '../../heap/bigints';
import { IteratorMode } from '../../heap/layout';
import { isNumber } from '../../heap/numbers';
import { fromBoolean, fromInt, Special, toInt, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { OUT_OF_BOUNDS, ViewField, viewLength, viewOffset } from '../../vm/objects/buffers';
import { adopt, field } from '../../vm/objects/objects';
import {
  chargeForElements,
  copyElements,
  elementSize,
  elementTypeOf,
  fromElement,
  holdsBigInts,
  hostArrayOf,
  isTypedArray,
  requireTypedArray,
  validLength,
} from '../../vm/objects/typed-arrays';
import {
  toElement,
  typedArrayLength,
  type TypedElement,
  type HostArray,
} from '../../vm/objects/typed-arrays';
import { accessor, link, method, type Library, type Member, type Native } from '../../vm/realm/library';
import { newIterator } from '../iterator/iterators';
import { copyOf, requireSameContent } from './typed-array';
import hosted from './typed-array-prototype.hosted.js';
import { exposeBuffer } from './views';

// Converting an argument can resize the buffer, so the methods are self-hosted to keep the standard's order.
// They leave the work on whole ranges to the intrinsics here, each of which takes the array first.

/** Steps charged for making a host array. */
const RANGE_COST = 20;

/** Those of the range that the array still has. `target` is the array that they are to be copied to. */
function rangeOf(vm: Machine, array: Value, start = 0, end = Infinity, target = array): HostArray {
  const range = hostArrayOf(vm, array).subarray(start, end);
  vm.heap.work += RANGE_COST;
  chargeForElements(vm, range.length, array, target);
  return range;
}

function elementAt(vm: Machine, args: Arguments, index: number): TypedElement {
  return toElement(vm, elementTypeOf(vm, args.at(0)), args.primitive(index, 'number'));
}

/** (array, value, start, end) -> where `find` finds it, or -1. A value of another type equals no element. */
function searcher(find: (range: HostArray, wanted: TypedElement) => number): Native {
  return (vm, args) => {
    const isElement = holdsBigInts(elementTypeOf(vm, args.at(0))) ? isBigInt : isNumber;
    if (!isElement(vm.heap, args.at(1))) return fromInt(-1);
    const start = args.integer(2);
    const found = find(rangeOf(vm, args.at(0), start, args.integer(3)), elementAt(vm, args, 1));
    return fromInt(found < 0 ? -1 : start + found);
  };
}

const intrinsics: Record<string, Native> = {
  isTypedArray: (vm, args) => fromBoolean(isTypedArray(vm, args.at(0))),
  typedValidLength: (vm, args) => fromInt(validLength(vm, args.at(0), args.text(1))),
  typedLength: (vm, args) => fromInt(typedArrayLength(vm, requireTypedArray(vm, args.at(0)))),
  typedBuffer: (vm, args) => field(vm, args.at(0), ViewField.Buffer),
  typedOffset: (vm, args) => fromInt(viewOffset(vm, args.at(0))),
  typedSize: (vm, args) => fromInt(elementSize(vm, args.at(0))),
  typedTracksBuffer: (vm, args) => fromBoolean(field(vm, args.at(0), ViewField.Length) === Special.Undefined),
  typedConstructor: (vm, args) => vm.realm.named(elementTypeOf(vm, args.at(0)).name),
  typedConvert: (vm, args) => fromElement(vm, elementAt(vm, args, 1)),
  typedRequireSameContent(vm, args) {
    requireSameContent(vm, args.at(0), args.at(1));
    return args.at(0);
  },
  typedClone(vm, args) {
    const prototype = vm.realm.named(`${elementTypeOf(vm, args.at(0)).name}.prototype`);
    return adopt(vm, copyOf(vm, args.at(0), toInt(field(vm, args.at(0), ViewField.Type)), prototype));
  },
  /** (target, index, source, start, end). The two may overlap. */
  typedCopy(vm, args) {
    const target = hostArrayOf(vm, args.at(0)).subarray(args.integer(1));
    const start = args.integer(3);
    const end = Math.min(args.integer(4), start + target.length);
    copyElements(target, rangeOf(vm, args.at(2), start, end, args.at(0)));
    return args.at(0);
  },
  /** (array, value, start, end) */
  typedFillRange(vm, args) {
    rangeOf(vm, args.at(0), args.integer(2), args.integer(3)).fill(elementAt(vm, args, 1));
    return args.at(0);
  },
  typedReverseAll(vm, args) {
    rangeOf(vm, args.at(0)).reverse();
    return args.at(0);
  },
  typedSortNumerically(vm, args) {
    const all = rangeOf(vm, args.at(0));
    vm.heap.work += all.length * (32 - Math.clz32(all.length));
    all.sort();
    return args.at(0);
  },
  typedFindFirst: searcher((range, wanted) => range.indexOf(wanted)),
  typedFindFinal: searcher((range, wanted) => range.lastIndexOf(wanted)),
  typedFindAny: searcher((range, wanted) => (range.includes(wanted) ? 0 : -1)),
};

function getter(read: (vm: Machine, array: Value) => Value): Member {
  return accessor((vm, args) => read(vm, requireTypedArray(vm, args.self)));
}

function byteLength(vm: Machine, array: Value): Value {
  return fromInt(typedArrayLength(vm, array) * elementSize(vm, array));
}

function byteOffset(vm: Machine, array: Value): Value {
  const length = viewLength(vm, array, elementSize(vm, array));
  return fromInt(length === OUT_OF_BOUNDS ? 0 : viewOffset(vm, array));
}

function iterate(name: string, mode: IteratorMode): Member {
  return method(0, (vm, { self }) => {
    validLength(vm, self, name);
    return newIterator(vm, self, mode);
  });
}

export const typedArrayPrototypeLibrary: Library = {
  hosted,
  intrinsics,
  objects: {
    'TypedArray.prototype': {
      members: {
        constructor: link('TypedArray'),
        buffer: getter(exposeBuffer),
        byteLength: getter(byteLength),
        byteOffset: getter(byteOffset),
        length: getter((vm, array) => fromInt(typedArrayLength(vm, array))),
        entries: iterate('entries', IteratorMode.ArrayEntries),
        keys: iterate('keys', IteratorMode.ArrayKeys),
        values: iterate('values', IteratorMode.ArrayValues),
        at: method(1, 'typedAt'),
        copyWithin: method(2, 'typedCopyWithin'),
        every: method(1, 'typedEvery'),
        fill: method(1, 'typedFill'),
        find: method(1, 'typedFind'),
        findIndex: method(1, 'typedFindIndex'),
        findLast: method(1, 'typedFindLast'),
        findLastIndex: method(1, 'typedFindLastIndex'),
        includes: method(1, 'typedIncludes'),
        indexOf: method(1, 'typedIndexOf'),
        join: method(1, 'typedJoin'),
        lastIndexOf: method(1, 'typedLastIndexOf'),
        reverse: method(0, 'typedReverse'),
        set: method(1, 'typedSet'),
        slice: method(2, 'typedSlice'),
        sort: method(1, 'typedSort'),
        subarray: method(2, 'typedSubarray'),
        filter: method(1, 'typedFilter'),
        forEach: method(1, 'typedForEach'),
        map: method(1, 'typedMap'),
        reduce: method(1, 'typedReduce'),
        reduceRight: method(1, 'typedReduceRight'),
        some: method(1, 'typedSome'),
        toLocaleString: method(0, 'typedToLocaleString'),
        toString: link('Array.prototype.toString'),
        toReversed: method(0, 'typedToReversed'),
        toSorted: method(1, 'typedToSorted'),
        with: method(2, 'typedWith'),
        '@@toStringTag': accessor((vm, { self }) =>
          isTypedArray(vm, self) ? vm.atoms.intern(elementTypeOf(vm, self).name) : Special.Undefined,
        ),
        '@@iterator': link('TypedArray.prototype.values'),
      },
    },
  },
};
