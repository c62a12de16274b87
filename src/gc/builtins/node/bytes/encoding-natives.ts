import { allocateString, firstUnit } from '../../../heap/strings';
import { fromBoolean, fromInt, toAddress, type Value } from '../../../heap/values';
import type { Arguments } from '../../../vm/interpreter/arguments';
import { typeError } from '../../../vm/interpreter/signals';
import type { Machine } from '../../../vm/machine';
import { method, type Library } from '../../../vm/realm/library';
import { checkStringLength, fromText } from '../../../vm/values/conversions';
import { bytesAt, rangeAt, unitsAt } from './byte-arguments';
import { CODECS, type Codec } from './codecs';
import { isUtf8, unfinishedUtf8 } from './utf8';

// The signatures of these natives are in `guest/buffer/natives.ts`.

function codecOf(args: Arguments): Codec {
  const codec = CODECS.get(args.text(0));
  if (!codec) throw typeError('Unknown encoding');
  return codec;
}

function textAt(vm: Machine, args: Arguments): Uint16Array {
  const units = unitsAt(vm, args, 1);
  vm.heap.instruments.usage?.touched(toAddress(args.at(1)));
  return units;
}

function encodedLength(vm: Machine, args: Arguments): Value {
  const units = textAt(vm, args);
  vm.heap.work += units.length >> 1;
  return fromInt(codecOf(args).encode(units));
}

function encode(vm: Machine, args: Arguments): Value {
  const units = textAt(vm, args);
  vm.heap.work += units.length >> 1;
  return fromInt(codecOf(args).encode(units, rangeAt(vm, args, 2)));
}

function decode(vm: Machine, args: Arguments): Value {
  const { heap } = vm;
  const codec = codecOf(args);
  const bytes = rangeAt(vm, args, 1);
  const length = codec.decode(bytes);
  heap.work += bytes.length;
  if (length === 0) return fromText(vm, '');
  checkStringLength(length);
  const text = allocateString(heap, length);
  codec.decode(bytes, heap.units.subarray(firstUnit(text), firstUnit(text) + length));
  return text;
}

function isAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] > 0x7f) return false;
  return true;
}

function check(vm: Machine, bytes: Uint8Array, test: (bytes: Uint8Array) => boolean): Value {
  vm.heap.work += bytes.length >> 1;
  return fromBoolean(test(bytes));
}

export const encodingLibrary: Library = {
  objects: {
    EncodingNatives: {
      members: {
        encodedLength: method(2, encodedLength),
        encode: method(5, encode),
        decode: method(4, decode),
        isAscii: method(1, (vm, args) => check(vm, bytesAt(vm, args, 0), isAscii)),
        isUtf8: method(3, (vm, args) => check(vm, rangeAt(vm, args, 0), isUtf8)),
        unfinishedUtf8: method(1, (vm, args) => fromInt(unfinishedUtf8(bytesAt(vm, args, 0)))),
      },
    },
  },
};
