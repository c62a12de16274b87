import type { Value } from '../../heap/values';
import { bufferLength, bytesOf, ViewField, viewLength, viewOffset } from '../../vm/buffers';
import type { Machine } from '../../vm/machine';
import { field } from '../../vm/objects';
import { hostArrayOf } from '../../vm/typed-arrays';
import { withRemainder, type Nested } from './contents';
import { counted, numberText } from './text';

// The entries of buffers and their views. Nothing here allocates in the heap.

const ELEMENT_COST = 40;

export function typedArrayEntries(vm: Machine, array: Value, show: Nested): string[] {
  const elements = hostArrayOf(vm, array);
  const entries = Array.from(
    { length: Math.min(elements.length, Math.max(0, show.maxItems)) },
    (_, index) => {
      const element = elements[index];
      return typeof element === 'bigint' ? `${element}n` : numberText(element);
    },
  );
  vm.heap.work += entries.length * ELEMENT_COST;
  return withRemainder(entries, elements.length - entries.length);
}

export function bufferEntries(vm: Machine, buffer: Value, show: Nested): string[] {
  const length = bufferLength(vm, buffer);
  const bytes = bytesOf(vm, buffer).subarray(0, Math.max(0, show.maxItems));
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  const rest = length > bytes.length ? ` ... ${counted(length - bytes.length, 'more byte')}` : '';
  vm.heap.work += bytes.length * ELEMENT_COST;
  return [`[Uint8Contents]: <${hex}${rest}>`, `byteLength: ${length}`];
}

export function dataViewEntries(vm: Machine, view: Value, show: Nested): string[] {
  return [
    `byteLength: ${Math.max(0, viewLength(vm, view, 1))}`,
    `byteOffset: ${viewOffset(vm, view)}`,
    `buffer: ${show.value(field(vm, view, ViewField.Buffer))}`,
  ];
}
