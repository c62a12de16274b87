import { Kind } from '../../heap/layout';
import { fromInt, Special, toInt, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { rangeError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { bufferLength, isResizable, newBuffer, requireAttached, ViewField } from '../../vm/objects/buffers';
import { detachedError, OUT_OF_BOUNDS, viewLength } from '../../vm/objects/buffers';
import { adopt, setField } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { ELEMENT_TYPES, elementTypeOf, holdsBigInts, hostArrayOf } from '../../vm/objects/typed-arrays';
import { chargeForElements, copyElements, elementSize } from '../../vm/objects/typed-arrays';
import {
  constant,
  defineClass,
  link,
  method,
  type Library,
  type ObjectDefinition,
} from '../../vm/realm/library';
import { isObject } from '../../vm/values/conversions';
import { SPECIES } from '../collections/collections';
import { handOver } from '../object/internal-methods';
import { toIndex } from './array-buffer';
import hosted from './typed-array.hosted.js';
import { newView, type Window } from './views';

// The constructors of typed arrays. A `type` is an index of `ELEMENT_TYPES`.

export function requireSameContent(vm: Machine, one: Value, other: Value): void {
  if (holdsBigInts(elementTypeOf(vm, one)) === holdsBigInts(elementTypeOf(vm, other))) return;
  throw typeError('Cannot mix BigInt and other types, use explicit conversions');
}

/** A copy of a typed array, not yet adopted. */
export function copyOf(vm: Machine, source: Value, type: number, prototype: Value): Value {
  const elements = hostArrayOf(vm, source);
  const array = withOwnBuffer(vm, type, prototype, elements.length);
  requireSameContent(vm, array, source);
  copyElements(hostArrayOf(vm, array), elements);
  chargeForElements(vm, elements.length, source, array);
  return array;
}

function newTypedArray(vm: Machine, type: number, prototype: Value, window: Window): Value {
  const array = newView(vm, Kind.TypedArray, prototype, window);
  setField(vm, array, ViewField.Type, fromInt(type));
  return array;
}

function withOwnBuffer(vm: Machine, type: number, prototype: Value, length: number): Value {
  if (length > 2 ** 32) throw rangeError(badLength(length));
  const buffer = newBuffer(vm, length * ELEMENT_TYPES[type].BYTES_PER_ELEMENT);
  return newTypedArray(vm, type, prototype, { buffer, offset: 0, length });
}

function badLength(length: number): string {
  return `Invalid typed array length: ${length}`;
}

/** From the arguments (buffer, offset, length). */
function windowOf(vm: Machine, args: Arguments, type: number): Window {
  const { name, BYTES_PER_ELEMENT: size } = ELEMENT_TYPES[type];
  const buffer = args.at(0);
  const badOffset = (given: number): string => `Start offset ${given} is outside the bounds of the buffer`;
  const offset = toIndex(args, 1, badOffset);
  if (offset % size !== 0) throw rangeError(`start offset of ${name} should be a multiple of ${size}`);
  const length = args.at(2) === Special.Undefined ? undefined : toIndex(args, 2, badLength);
  requireAttached(vm, buffer, 'Construct');
  const room = bufferLength(vm, buffer) - offset;
  if (length !== undefined) {
    if (length * size > room) throw rangeError(badLength(length));
    return { buffer, offset, length };
  }
  const tracks = isResizable(vm, buffer);
  if (!tracks && room % size !== 0)
    throw rangeError(`byte length of ${name} should be a multiple of ${size}`);
  if (room < 0) throw rangeError(badOffset(offset));
  return { buffer, offset, length: tracks ? undefined : room / size };
}

function construct(vm: Machine, args: Arguments, type: number): Value {
  const { name } = ELEMENT_TYPES[type];
  if (args.newTarget === Special.Undefined) throw typeError(`Constructor ${name} requires 'new'`);
  const source = args.at(0);
  const length = isObject(vm, source) ? undefined : toIndex(args, 0, badLength);
  const prototype = prototypeFor(vm, args.newTarget, `${name}.prototype`);
  if (length !== undefined) return adopt(vm, withOwnBuffer(vm, type, prototype, length));
  switch (vm.heap.kindOfValue(source)) {
    case Kind.ArrayBuffer:
      return adopt(vm, newTypedArray(vm, type, prototype, windowOf(vm, args, type)));
    case Kind.TypedArray:
      if (viewLength(vm, source, elementSize(vm, source)) === OUT_OF_BOUNDS) throw detachedError('Construct');
      return adopt(vm, copyOf(vm, source, type, prototype));
    default:
      return handOver(vm, args, 'typedFromObject', fromInt(type), prototype, source);
  }
}

function defineType(type: number): Record<string, ObjectDefinition> {
  const { name, BYTES_PER_ELEMENT } = ELEMENT_TYPES[type];
  const size = { BYTES_PER_ELEMENT: constant(BYTES_PER_ELEMENT) };
  return defineClass(name, {
    length: 3,
    native: (vm, args) => construct(vm, args, type),
    parent: 'TypedArray',
    statics: size,
    prototype: size,
  });
}

export const typedArrayLibrary: Library = {
  hosted,
  globals: Object.fromEntries(ELEMENT_TYPES.map(({ name }) => [name, link(name)])),
  intrinsics: {
    /** (type, prototype, length) */
    typedAllocate: (vm, args) => adopt(vm, withOwnBuffer(vm, toInt(args.at(0)), args.at(1), args.integer(2))),
  },
  objects: {
    TypedArray: {
      function: {
        length: 0,
        constructs: true,
        native() {
          throw typeError('Abstract class TypedArray not directly constructable');
        },
      },
      members: {
        prototype: link('TypedArray.prototype', Flag.None),
        of: method(0, 'typedOf'),
        from: method(1, 'typedFrom'),
        ...SPECIES,
      },
    },
    ...Object.fromEntries(ELEMENT_TYPES.flatMap((_Type, type) => Object.entries(defineType(type)))),
  },
};
