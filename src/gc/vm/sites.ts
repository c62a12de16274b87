import { Op } from '../compiler/opcodes';
import type { Site } from '../heap/values';
import type { Machine } from './machine';

/** Whether the instruction is an assignment such as `a.b = c` or `a[b] = c`. */
export function isPropertyStore(vm: Machine, site: Site): boolean {
  const op: Op = vm.program.code[site];
  return op === Op.SetField || op === Op.SetElement || op === Op.SetPrivate;
}
