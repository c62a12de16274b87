import { Kind } from '../../../heap/layout';
import { startOf, stringLength } from '../../../heap/strings';
import type { Value } from '../../../heap/values';
import type { Arguments } from '../../../vm/interpreter/arguments';
import { typeError } from '../../../vm/interpreter/signals';
import type { Machine } from '../../../vm/machine';
import { bytesOf, viewLength, viewStart } from '../../../vm/objects/buffers';
import { elementSize } from '../../../vm/objects/typed-arrays';

// A native's arguments as the host's arrays over the heap's memory. They are good until the native returns.

/** Steps for making one of the host's arrays. */
const VIEW_COST = 10;

/** Of a typed array or a DataView. One whose buffer is detached, or has become too short, has none. */
export function viewByteLength(vm: Machine, view: Value): number {
  const kind = vm.heap.kindOfValue(view);
  if (kind !== Kind.TypedArray && kind !== Kind.DataView) {
    throw typeError('argument must be a buffer');
  }
  const size = kind === Kind.TypedArray ? elementSize(vm, view) : 1;
  return Math.max(0, viewLength(vm, view, size)) * size;
}

/** All the bytes of an ArrayBuffer, a typed array or a DataView. */
export function bytesAt(vm: Machine, args: Arguments, index: number): Uint8Array {
  const value = args.at(index);
  vm.heap.work += VIEW_COST;
  if (vm.heap.kindOfValue(value) === Kind.ArrayBuffer) return bytesOf(vm, value);
  const length = viewByteLength(vm, value);
  return new Uint8Array(vm.heap.words.buffer, length > 0 ? viewStart(vm, value) : 0, length);
}

/** From three arguments: the bytes, and a start and an end in them, either of which may be undefined. */
export function rangeAt(vm: Machine, args: Arguments, index: number): Uint8Array {
  const bytes = bytesAt(vm, args, index);
  const start = Math.max(0, args.integer(index + 1));
  const end = Math.max(0, args.integer(index + 2, bytes.length));
  return start === 0 && end >= bytes.length ? bytes : bytes.subarray(start, end);
}

/** The code units of a string. May allocate. */
export function unitsAt({ heap }: Machine, args: Arguments, index: number): Uint16Array {
  const text = args.contiguous(index);
  const start = startOf(heap, text);
  heap.work += VIEW_COST;
  return heap.units.subarray(start, start + stringLength(heap, text));
}
