import type { Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { Inspector } from './inspector';
import { DEFAULT_FORMAT, type FormatOptions } from './options';
import { Reader } from './reader';

/** As Node's `util.inspect`, for looking at a paused script: it runs none of its code and leaves its clock alone. */
export function formatValue(vm: Machine, value: Value, options: Partial<FormatOptions> = {}): string {
  const { work } = vm.heap;
  vm.heap.work = 0;
  try {
    return new Inspector(vm, new Reader(vm), { ...DEFAULT_FORMAT, customInspect: false, ...options }).format(
      value,
    );
  } finally {
    vm.heap.work = work;
  }
}
