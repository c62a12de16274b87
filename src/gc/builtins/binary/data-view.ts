import { Kind } from '../../heap/layout';
import { fromInt, Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { rangeError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import {
  bufferLength,
  detachedError,
  requireAttached,
  isResizable,
  OUT_OF_BOUNDS,
  viewLength,
  viewOffset,
  viewStart,
} from '../../vm/objects/buffers';
import { adopt } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import { ELEMENT_TYPES, fromElement, toElement, type ElementType } from '../../vm/objects/typed-arrays';
import {
  accessor,
  constant,
  defineClass,
  link,
  method,
  type Library,
  type Member,
} from '../../vm/realm/library';
import { toBoolean } from '../../vm/values/conversions';
import { receiver } from '../collections/collections';
import { toIndex } from './array-buffer';
import { exposeBuffer, newView } from './views';

const OUTSIDE = 'Offset is outside the bounds of the DataView';
const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

function construct(vm: Machine, args: Arguments): Value {
  if (args.newTarget === Special.Undefined) throw typeError("Constructor DataView requires 'new'");
  const buffer = args.at(0);
  if (vm.heap.kindOfValue(buffer) !== Kind.ArrayBuffer) {
    throw typeError('First argument to DataView constructor must be an ArrayBuffer');
  }
  const badOffset = (given: number): string => `Start offset ${given} is outside the bounds of the buffer`;
  const badLength = (given: number): string => `Invalid DataView length ${given}`;
  const offset = toIndex(args, 1, badOffset);
  requireAttached(vm, buffer, 'DataView constructor');
  const room = bufferLength(vm, buffer) - offset;
  if (room < 0) throw rangeError(badOffset(offset));
  const rest = isResizable(vm, buffer) ? undefined : room;
  const length = args.at(2) === Special.Undefined ? rest : toIndex(args, 2, badLength);
  if (length !== undefined && length > room) throw rangeError(badLength(length));
  const prototype = prototypeFor(vm, args.newTarget, 'DataView.prototype');
  return adopt(vm, newView(vm, Kind.DataView, prototype, { buffer, offset, length }));
}

function byteLength(vm: Machine, args: Arguments, name: string): number {
  const length = viewLength(vm, receiver(vm, args, Kind.DataView, name), 1);
  if (length !== OUT_OF_BOUNDS) return length;
  throw detachedError(`${name.startsWith('byte') ? 'get ' : ''}DataView.prototype.${name}`);
}

function byteOffset(vm: Machine, args: Arguments): Value {
  byteLength(vm, args, 'byteOffset');
  return fromInt(viewOffset(vm, args.self));
}

/** `getInt8` and `setInt8`, or the like. Each puts the element together in a scratch array of its type. */
function accessMethods(Type: ElementType): [string, Member][] {
  const size = Type.BYTES_PER_ELEMENT;
  const bytes = new Uint8Array(size);
  const scratch = new Type(bytes.buffer);
  const [getName, setName] = ['get', 'set'].map((verb) => verb + Type.name.replace('Array', ''));
  const offsetFor = (vm: Machine, args: Arguments, name: string): number => {
    receiver(vm, args, Kind.DataView, name);
    return toIndex(args, 0, () => OUTSIDE);
  };
  const place = (vm: Machine, args: Arguments, name: string, offset: number): Uint8Array => {
    if (offset + size > byteLength(vm, args, name)) throw rangeError(OUTSIDE);
    vm.heap.work += 16;
    return new Uint8Array(vm.heap.words.buffer, viewStart(vm, args.self) + offset, size);
  };
  const get = (vm: Machine, args: Arguments): Value => {
    bytes.set(place(vm, args, getName, offsetFor(vm, args, getName)));
    if (toBoolean(vm, args.at(1)) !== HOST_IS_LITTLE_ENDIAN) bytes.reverse();
    return fromElement(vm, scratch[0]);
  };
  const set = (vm: Machine, args: Arguments): Value => {
    const offset = offsetFor(vm, args, setName);
    scratch[0] = toElement(vm, Type, args.primitive(1, 'number'));
    if (toBoolean(vm, args.at(2)) !== HOST_IS_LITTLE_ENDIAN) bytes.reverse();
    place(vm, args, setName, offset).set(bytes);
    return Special.Undefined;
  };
  return [
    [getName, method(1, get)],
    [setName, method(2, set)],
  ];
}

export const dataViewLibrary: Library = {
  globals: { DataView: link('DataView') },
  objects: defineClass('DataView', {
    length: 1,
    native: construct,
    prototype: {
      buffer: accessor((vm, args) => exposeBuffer(vm, receiver(vm, args, Kind.DataView, 'buffer'))),
      byteLength: accessor((vm, args) => fromInt(byteLength(vm, args, 'byteLength'))),
      byteOffset: accessor(byteOffset),
      ...Object.fromEntries(
        ELEMENT_TYPES.filter((Type) => Type !== Uint8ClampedArray).flatMap(accessMethods),
      ),
      '@@toStringTag': constant('DataView', Flag.Configurable),
    },
  }),
};
