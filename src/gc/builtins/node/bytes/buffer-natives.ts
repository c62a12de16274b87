import { Kind } from '../../../heap/layout';
import { isNumber } from '../../../heap/numbers';
import { fromBoolean, fromInt, Special, type Value } from '../../../heap/values';
import type { Arguments } from '../../../vm/interpreter/arguments';
import type { Machine } from '../../../vm/machine';
import { viewStart } from '../../../vm/objects/buffers';
import { storedProperties } from '../../../vm/objects/properties';
import { Flag } from '../../../vm/objects/shapes';
import {
  elementTypeOf,
  fromElement,
  isTypedArray,
  type TypedElement,
} from '../../../vm/objects/typed-arrays';
import { method, type Library } from '../../../vm/realm/library';
import { isPrivateName, toBigInt, toBoolean } from '../../../vm/values/conversions';
import { arrayOfKeys } from '../../object/enumeration';
import { bytesAt, rangeAt, viewByteLength } from './byte-arguments';
import { findBytes } from './byte-search';

// The signatures of these natives are in `guest/buffer/natives.ts`.

/** A view of the whole heap, by the heap's current array. */
const memories = new WeakMap<Int32Array, DataView>();

function memoryOf({ heap }: Machine): DataView {
  let memory = memories.get(heap.words);
  if (!memory) memories.set(heap.words, (memory = new DataView(heap.words.buffer)));
  return memory;
}

function compare(vm: Machine, args: Arguments): Value {
  const [a, b] = [rangeAt(vm, args, 0), rangeAt(vm, args, 3)];
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a[at] === b[at]) at++;
  vm.heap.work += at >> 2;
  return fromInt(Math.sign(at < shared ? a[at] - b[at] : a.length - b.length));
}

function copy(vm: Machine, args: Arguments): Value {
  const [source, target] = [rangeAt(vm, args, 0), rangeAt(vm, args, 3)];
  const count = Math.min(source.length, target.length);
  target.set(count < source.length ? source.subarray(0, count) : source);
  vm.heap.work += count >> 5;
  return fromInt(count);
}

function fill(vm: Machine, args: Arguments): Value {
  const target = rangeAt(vm, args, 0);
  const pattern = bytesAt(vm, args, 3).subarray(0, target.length);
  target.set(pattern);
  for (let done = pattern.length; done > 0 && done < target.length; done *= 2)
    target.copyWithin(done, 0, done);
  vm.heap.work += target.length >> 5;
  return Special.Undefined;
}

function find(vm: Machine, args: Arguments): Value {
  const haystack = bytesAt(vm, args, 0);
  const needle = isNumber(vm.heap, args.at(1)) ? Uint8Array.of(args.number(1)) : bytesAt(vm, args, 1);
  const from = Math.min(Math.max(0, args.integer(2)), haystack.length);
  const forwards = toBoolean(vm, args.at(3));
  const found = findBytes(haystack, needle, from, forwards, args.integer(4));
  const end = found >= 0 ? found : forwards ? haystack.length : 0;
  vm.heap.work += needle.length + (Math.abs(end - from) >> 1);
  return fromInt(found);
}

function swap(vm: Machine, args: Arguments): Value {
  const bytes = bytesAt(vm, args, 0);
  const size = Math.max(1, args.integer(1));
  for (let group = 0; group + size <= bytes.length; group += size) {
    for (let low = group, high = group + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
  vm.heap.work += bytes.length >> 2;
  return Special.Undefined;
}

/** Where in the heap's memory a number is, from the arguments (bytes, offset); or -1 if it does not fit there. */
function placeOf(vm: Machine, args: Arguments, size: number): number {
  const length = viewByteLength(vm, args.at(0));
  const offset = isNumber(vm.heap, args.at(1)) ? args.number(1) : -1;
  const fits = Number.isInteger(offset) && offset >= 0 && size >= 1 && size <= 8 && offset + size <= length;
  return fits ? viewStart(vm, args.at(0)) + offset : -1;
}

function read(vm: Machine, args: Arguments): Value {
  const size = args.integer(2);
  const at = placeOf(vm, args, size);
  if (at < 0) return Special.Undefined;
  return fromElement(vm, readNumber(memoryOf(vm), at, size, args.text(3), args.at(4) === Special.True));
}

function readNumber(
  memory: DataView,
  at: number,
  size: number,
  format: string,
  little: boolean,
): TypedElement {
  if (format === 'Float' && size === 4) return memory.getFloat32(at, little);
  if (format === 'Float' && size === 8) return memory.getFloat64(at, little);
  if (size === 8) return format === 'Int' ? memory.getBigInt64(at, little) : memory.getBigUint64(at, little);
  let value = 0;
  for (let i = 0; i < size; i++) {
    const place = little ? at + size - 1 - i : at + i;
    value = value * 256 + (i === 0 && format === 'Int' ? memory.getInt8(place) : memory.getUint8(place));
  }
  return value;
}

function write(vm: Machine, args: Arguments): Value {
  const size = args.integer(2);
  const at = placeOf(vm, args, size);
  if (at < 0) return Special.False;
  const memory = memoryOf(vm);
  const isFloat = args.text(3) === 'Float';
  const little = args.at(4) === Special.True;
  if (isFloat && size === 4) memory.setFloat32(at, args.number(5), little);
  else if (isFloat && size === 8) memory.setFloat64(at, args.number(5), little);
  else if (size === 8) memory.setBigUint64(at, toBigInt(vm, args.primitive(5, 'number')), little);
  else {
    for (let i = 0, rest = args.integer(5); i < size; i++, rest = Math.floor(rest / 256)) {
      memory.setUint8(little ? at + i : at + size - 1 - i, rest);
    }
  }
  return Special.True;
}

function isUint8Array(vm: Machine, args: Arguments): Value {
  return fromBoolean(isTypedArray(vm, args.at(0)) && elementTypeOf(vm, args.at(0)) === Uint8Array);
}

function namedKeys(vm: Machine, args: Arguments): Value {
  const properties = isTypedArray(vm, args.at(0)) ? [...storedProperties(vm, args.at(0))] : [];
  const shown = properties.filter(({ key, flags }) => flags & Flag.Enumerable && !isPrivateName(vm, key));
  return arrayOfKeys(
    vm,
    shown.map(({ key }) => key),
  );
}

export const bufferLibrary: Library = {
  objects: {
    BufferNatives: {
      members: {
        isUint8Array: method(1, isUint8Array),
        isArrayBuffer: method(1, (vm, args) =>
          fromBoolean(vm.heap.kindOfValue(args.at(0)) === Kind.ArrayBuffer),
        ),
        namedKeys: method(1, namedKeys),
        compare: method(6, compare),
        copy: method(5, copy),
        fill: method(4, fill),
        find: method(5, find),
        swap: method(2, swap),
        read: method(5, read),
        write: method(6, write),
      },
    },
  },
};
