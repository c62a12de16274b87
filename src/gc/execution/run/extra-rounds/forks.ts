import { Op, OP_LENGTH } from '../../../compiler/opcodes';
import { IteratorField, IteratorMode, Kind } from '../../../heap/layout';
import { fromBoolean, fromInt, isInt, toAddress, toInt, type Site, type Value } from '../../../heap/values';
import type { Machine } from '../../../vm/machine';
import { arrayLength, firstElement, isDense } from '../../../vm/objects/arrays';
import { field } from '../../../vm/objects/objects';
import type { LoadedFunction } from '../../../vm/program/program';
import { toBoolean } from '../../../vm/values/conversions';

// A fork is an instruction that can go two ways: a conditional jump, or the step of a `for...of` over an array.
// These functions take a machine that is stopped just before one.

/** Makes a fork go the way that it used to. */
export interface Detour {
  /** The loop is given its own inputs again, so some of its work may repeat too. */
  readonly repeatsInput: boolean;
  take(): void;
}

const FORKS = [Op.JumpIfTrue, Op.JumpIfFalse, Op.IterateNext];

export function* forksIn(functions: readonly LoadedFunction[]): Generator<Site> {
  for (const loaded of functions.filter(({ isUsers }) => isUsers)) {
    const { code } = loaded.code;
    for (let at = 0; at < code.length; at += OP_LENGTH[code[at]])
      if (FORKS.includes(code[at])) yield loaded.start + at;
  }
}

/** The condition, or whether the array has more. Undefined for any other iteration. */
export function wayOfFork(vm: Machine): boolean | undefined {
  if (vm.program.opAt(vm.pc) !== Op.IterateNext) return toBoolean(vm, vm.heap.words[vm.sp - 1]);
  const iterator = iteratorAtFork(vm);
  if (vm.heap.kindOfValue(iterator) !== Kind.Iterator || modeOf(vm, iterator) > IteratorMode.ArrayEntries)
    return undefined;
  const array = field(vm, iterator, IteratorField.Source);
  if (vm.heap.kindOfValue(array) !== Kind.Array) return undefined;
  return toInt(field(vm, iterator, IteratorField.Index)) < arrayLength(vm, array);
}

/** For a fork that is about to go the other way than `usual`. */
export function detourAtFork(vm: Machine, usual: boolean): Detour | undefined {
  if (vm.program.opAt(vm.pc) !== Op.IterateNext)
    return { repeatsInput: false, take: () => (vm.heap.words[vm.sp - 1] = fromBoolean(usual)) };
  if (!usual) return undefined;
  const first = firstOfCount(vm, iteratorAtFork(vm));
  const take = (): void => {
    const { words } = vm.heap;
    const index = toAddress(iteratorAtFork(vm)) + IteratorField.Index;
    if (first === undefined) return void (words[index] = fromInt(0));
    words[vm.sp++] = fromInt(first) + words[index];
    words[index] += fromInt(1);
    vm.pc += OP_LENGTH[Op.IterateNext];
  };
  return { repeatsInput: first === undefined, take };
}

/** Where the count starts, if the iteration only counts, as one over `[...Array(8).keys()]` does. */
function firstOfCount(vm: Machine, iterator: Value): number | undefined {
  const array = field(vm, iterator, IteratorField.Source);
  if (modeOf(vm, iterator) === IteratorMode.ArrayKeys) return 0;
  if (modeOf(vm, iterator) !== IteratorMode.ArrayValues || !isDense(vm, array)) return undefined;
  const start = firstElement(vm, array);
  const values = vm.heap.words.subarray(start, start + arrayLength(vm, array));
  const counts = isInt(values[0]) && values.every((value, i) => value === values[0] + fromInt(i));
  return counts ? toInt(values[0]) : undefined;
}

function iteratorAtFork({ heap, program, fp, pc }: Machine): Value {
  return heap.words[fp + program.code[pc + 1]];
}

function modeOf(vm: Machine, iterator: Value): IteratorMode {
  return toInt(field(vm, iterator, IteratorField.Mode));
}
