import type { Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import {
  bufferLength,
  bytesOf,
  isDetached,
  ViewField,
  viewLength,
  viewOffset,
} from '../../vm/objects/buffers';
import { field } from '../../vm/objects/objects';
import { elementSize, hostArrayOf, typedArrayLength } from '../../vm/objects/typed-arrays';
import { withRemainder, type Nested } from './contents';
import { counted } from './text';

// The entries of buffers and their views. Nothing here allocates in the heap.

const ELEMENT_COST = 40;

export function typedArrayEntries(vm: Machine, array: Value, show: Nested): string[] {
  const elements = hostArrayOf(vm, array);
  const entries = Array.from({ length: Math.min(elements.length, Math.max(0, show.maxItems)) }, (_, index) =>
    show.number(elements[index]),
  );
  vm.heap.work += entries.length * ELEMENT_COST;
  return withRemainder(entries, elements.length - entries.length);
}

/** What `showHidden` adds to a typed array. */
export function typedArrayFacts(vm: Machine, array: Value, show: Nested): string[] {
  const [size, length] = [elementSize(vm, array), typedArrayLength(vm, array)];
  const bytes = bufferLength(vm, field(vm, array, ViewField.Buffer));
  return [
    `[BYTES_PER_ELEMENT]: ${show.number(size)}`,
    `[length]: ${show.number(length)}`,
    `[byteLength]: ${show.number(length * size)}`,
    `[byteOffset]: ${show.number(viewOffset(vm, array))}`,
    `[buffer]: ArrayBuffer { byteLength: ${show.number(bytes)} }`,
  ];
}

export function bufferEntries(vm: Machine, buffer: Value, show: Nested): string[] {
  if (isDetached(vm, buffer)) return [show.paint('(detached)', 'special'), `byteLength: ${show.number(0)}`];
  const length = bufferLength(vm, buffer);
  const bytes = bytesOf(vm, buffer).subarray(0, Math.max(0, show.maxItems));
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  const rest = length > bytes.length ? ` ... ${counted(length - bytes.length, 'more byte')}` : '';
  vm.heap.work += bytes.length * ELEMENT_COST;
  return [
    `${show.paint('[Uint8Contents]', 'special')}: <${hex}${rest}>`,
    `byteLength: ${show.number(length)}`,
  ];
}

export function dataViewEntries(vm: Machine, view: Value, show: Nested): string[] {
  return [
    `byteLength: ${show.number(Math.max(0, viewLength(vm, view, 1)))}`,
    `byteOffset: ${show.number(viewOffset(vm, view))}`,
    `buffer: ${show.value(field(vm, view, ViewField.Buffer))}`,
  ];
}
