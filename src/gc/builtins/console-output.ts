import { Special, type Value } from '../heap/values';
import { checkStringLength } from '../vm/conversions';
import type { Machine } from '../vm/machine';

/** Where in `vm.registers` the number of open groups is kept. */
const GROUP_DEPTH = 8;
const MAX_GROUP_DEPTH = 1000;

export function writeLine(vm: Machine, text: string): Value {
  const margin = '  '.repeat(Math.min(vm.registers[GROUP_DEPTH] ?? 0, MAX_GROUP_DEPTH));
  if (margin) checkStringLength(text.length + margin.length * text.split('\n').length);
  const line = margin ? margin + text.replaceAll('\n', `\n${margin}`) : text;
  vm.heap.work += 100 + line.length;
  vm.host.write(`${line}\n`);
  return Special.Undefined;
}

export function changeGroupDepth(vm: Machine, change: number): Value {
  vm.registers[GROUP_DEPTH] = Math.max(0, (vm.registers[GROUP_DEPTH] ?? 0) + change);
  return Special.Undefined;
}
