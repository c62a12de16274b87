import { Kind } from '../../heap/layout';
import { numberOf } from '../../heap/numbers';
import { fromBoolean, fromInt, Special, type Value } from '../../heap/values';
import { prototypeFor, type Arguments } from '../../vm/interpreter/arguments';
import { rangeError, typeError } from '../../vm/interpreter/signals';
import type { Machine } from '../../vm/machine';
import { BufferField, bufferLength, bytesOf, isResizable, newBuffer } from '../../vm/objects/buffers';
import { isDetached, requireAttached, resizeBuffer, transferBuffer } from '../../vm/objects/buffers';
import { adopt, field, setField } from '../../vm/objects/objects';
import { Flag } from '../../vm/objects/shapes';
import {
  accessor,
  constant,
  defineClass,
  link,
  method,
  type Library,
  type Member,
} from '../../vm/realm/library';
import { fromNumber, isObject } from '../../vm/values/conversions';
import { describeValue } from '../../vm/values/describe';
import { receiver, SPECIES } from '../collections/collections';
import hosted from './array-buffer.hosted.js';

/** A resizable buffer reserves nothing, so this only refuses what no engine could give. */
const MAX_RESIZABLE = 2 ** 35;

/** The standard's ToIndex. */
export function toIndex(args: Arguments, at: number, problem: (given: number) => string): number {
  const index = args.integer(at);
  if (index < 0 || index > Number.MAX_SAFE_INTEGER) throw rangeError(problem(index));
  return index;
}

function lengthAt(args: Arguments, at: number): number {
  return toIndex(args, at, () => 'Array buffer allocation failed');
}

function construct(vm: Machine, args: Arguments): Value {
  if (args.newTarget === Special.Undefined) throw typeError("Constructor ArrayBuffer requires 'new'");
  const length = lengthAt(args, 0);
  if (isObject(vm, args.at(1))) return Special.Fallback;
  return adopt(vm, newBuffer(vm, length, prototypeFor(vm, args.newTarget, 'ArrayBuffer.prototype')));
}

/** (length, greatest length or undefined, new.target) */
function newArrayBuffer(vm: Machine, args: Arguments): Value {
  const length = lengthAt(args, 0);
  const problem = (): string => 'Invalid array buffer max length';
  const greatest = args.at(1) === Special.Undefined ? undefined : toIndex(args, 1, problem);
  if (greatest !== undefined && greatest < length) throw rangeError(problem());
  const buffer = newBuffer(vm, length, prototypeFor(vm, args.at(2), 'ArrayBuffer.prototype'));
  if (greatest !== undefined) {
    if (greatest > MAX_RESIZABLE) throw rangeError(problem());
    setField(vm, buffer, BufferField.MaxLength, fromNumber(vm, greatest));
  }
  return adopt(vm, buffer);
}

function maxByteLength(vm: Machine, buffer: Value): Value {
  return isResizable(vm, buffer) && !isDetached(vm, buffer)
    ? field(vm, buffer, BufferField.MaxLength)
    : fromInt(bufferLength(vm, buffer));
}

function incompatible(vm: Machine, name: string, value: Value): Error {
  return typeError(
    `Method ArrayBuffer.prototype.${name} called on incompatible receiver ${describeValue(vm, value)}`,
  );
}

function resize(vm: Machine, args: Arguments): Value {
  const buffer = receiver(vm, args, Kind.ArrayBuffer, 'resize');
  if (!isResizable(vm, buffer)) throw incompatible(vm, 'resize', buffer);
  const problem = (): string => 'ArrayBuffer.prototype.resize: Invalid length parameter';
  const length = toIndex(args, 0, problem);
  requireAttached(vm, buffer, 'ArrayBuffer.prototype.resize');
  if (length > numberOf(vm.heap, maxByteLength(vm, buffer))) throw rangeError(problem());
  resizeBuffer(vm, buffer, length);
  return Special.Undefined;
}

function transfer(name: string, staysResizable: boolean): Member {
  const action = `ArrayBuffer.prototype.${name}`;
  const invalid = 'Invalid array buffer length';
  const problem = (given: number): string => (given < 0 ? invalid : `${action}: Invalid length parameter`);
  return method(0, (vm, args) => {
    const buffer = receiver(vm, args, Kind.ArrayBuffer, name);
    const length = args.at(0) === Special.Undefined ? bufferLength(vm, buffer) : toIndex(args, 0, problem);
    requireAttached(vm, buffer, action);
    const greatest = staysResizable ? field(vm, buffer, BufferField.MaxLength) : Special.Undefined;
    if (greatest !== Special.Undefined && length > numberOf(vm.heap, greatest)) throw rangeError(invalid);
    const result = transferBuffer(vm, buffer, length);
    setField(vm, result, BufferField.MaxLength, greatest);
    return adopt(vm, result);
  });
}

/** (buffer) -> its length, for `slice`. */
function slicedLength(vm: Machine, args: Arguments): Value {
  if (vm.heap.kindOfValue(args.at(0)) !== Kind.ArrayBuffer) throw incompatible(vm, 'slice', args.at(0));
  requireAttached(vm, args.at(0), 'ArrayBuffer.prototype.slice');
  return fromInt(bufferLength(vm, args.at(0)));
}

/** (target, source, start, count). Copies fewer bytes if the source has shrunk. */
function copyBytes(vm: Machine, args: Arguments): Value {
  const start = args.integer(2);
  const bytes = bytesOf(vm, args.at(1)).subarray(start, start + args.integer(3));
  bytesOf(vm, args.at(0)).set(bytes);
  vm.heap.work += bytes.length >> 5;
  return args.at(0);
}

function isView(vm: Machine, args: Arguments): Value {
  const kind = vm.heap.kindOfValue(args.at(0));
  return fromBoolean(kind === Kind.TypedArray || kind === Kind.DataView);
}

function getter(name: string, read: (vm: Machine, buffer: Value) => Value): Member {
  return accessor((vm, args) => read(vm, receiver(vm, args, Kind.ArrayBuffer, name)));
}

export const arrayBufferLibrary: Library = {
  hosted,
  globals: { ArrayBuffer: link('ArrayBuffer') },
  intrinsics: { newArrayBuffer, slicedLength, copyBytes },
  objects: defineClass('ArrayBuffer', {
    length: 1,
    native: construct,
    hosted: 'arrayBufferConstruct',
    statics: { isView: method(1, isView), ...SPECIES },
    prototype: {
      byteLength: getter('byteLength', (vm, buffer) => fromInt(bufferLength(vm, buffer))),
      slice: method(2, 'arrayBufferSlice'),
      maxByteLength: getter('maxByteLength', maxByteLength),
      resizable: getter('resizable', (vm, buffer) => fromBoolean(isResizable(vm, buffer))),
      resize: method(1, resize),
      transfer: transfer('transfer', true),
      transferToFixedLength: transfer('transferToFixedLength', false),
      detached: getter('detached', (vm, buffer) => fromBoolean(isDetached(vm, buffer))),
      '@@toStringTag': constant('ArrayBuffer', Flag.Configurable),
    },
  }),
};
