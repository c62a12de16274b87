import type { Unit } from '../../compiler/bytecode';
import { Op, OP_LENGTH } from '../../compiler/opcodes';
import { ObjectField } from '../../heap/layout';
import { deleteKey, Entry, findEntry } from '../../heap/tables';
import { NO_ADDRESS, toAddress, toInt, type Value } from '../../heap/values';
import { runningFile } from '../interpreter/frames';
import type { Machine } from '../machine';
import { isBuiltIn } from '../modules/built-in-modules';
import { field } from '../objects/objects';
import { Flag } from '../objects/shapes';
import type { LoadedFunction } from '../program/program';
import type { Key } from '../values/conversions';
import type { Intrinsic } from './registry';

// What Node has and the VM lacks is refused when it is used. Code that only looks for it, or that brings its own,
// is told that it is not there.

const READS = new Set([Op.GetField, Op.GetMethod, Op.GetElement]);
/** After a read, these ask only whether there is a value. */
const TESTS = new Set([
  Op.TypeOf,
  Op.Not,
  Op.JumpIfTrue,
  Op.JumpIfFalse,
  Op.JumpIfNullish,
  Op.JumpIfNotNullish,
]);
const COMPARISONS = new Set([Op.StrictEqual, Op.StrictNotEqual, Op.LooseEqual, Op.LooseNotEqual]);

/** Packages list these among the types that they know. With one thread, finding none changes nothing. */
const FOR_THREADS = new Set(['Atomics', 'SharedArrayBuffer']);

const assignedNames = new WeakMap<Unit, ReadonlySet<string | number>>();

export function featureName({ name }: Intrinsic): string {
  return `\`${name}\``;
}

/** Whether the running instruction finds this missing built-in absent. If not, it is refused. */
export function seemsAbsent(vm: Machine, missing: Intrinsic): boolean {
  const { program, pc } = vm;
  const op = program.opAt(pc);
  const file = runningFile(vm);
  if (op === Op.GetName) return false;
  if (isBuiltIn(file)) return true;
  const loaded = program.functionAt(pc);
  const isRead = loaded?.file !== undefined && READS.has(op);
  const isTest = op === Op.GetNameOrUndefined || op === Op.In || (isRead && isTested(vm, pc + OP_LENGTH[op]));
  // The user's own feature test handles both answers, so it needs no `caught-refusal` finding.
  if (!file?.isPackage && isTest) return true;
  if (!file?.isPackage && isRead && !assigns(loaded, missing.title)) return false;
  if (!FOR_THREADS.has(missing.name)) vm.refusals.note(featureName(missing), true);
  return true;
}

function isTested({ program }: Machine, pc: number): boolean {
  const op = program.opAt(pc);
  if (op === Op.Dup) return TESTS.has(program.opAt(pc + 1));
  if (op === Op.PushUndefined || op === Op.PushNull) return COMPARISONS.has(program.opAt(pc + 1));
  return TESTS.has(op);
}

/** A file that sets the name may read it first, as a test does that saves the original before it mocks it. */
function assigns({ unit }: LoadedFunction, name: string): boolean {
  let names = assignedNames.get(unit);
  if (!names) {
    const found = new Set<string | number>();
    for (const { code } of unit.functions) {
      for (let at = 0; at < code.length; at += OP_LENGTH[code[at]])
        if (code[at] === Op.SetField || code[at] === Op.SetName) found.add(unit.constants[code[at + 1]]);
    }
    assignedNames.set(unit, (names = found));
  }
  return names.has(name);
}

/** Whether this is a built-in that the VM lacks, and that the script has not supplied. */
export function isMissing(vm: Machine, object: Value, key: Key): boolean {
  return missingAt(vm, object, key) !== undefined;
}

function missingAt(vm: Machine, object: Value, key: Key): Intrinsic | undefined {
  const { words } = vm.heap;
  const entry = findEntry(vm.heap, field(vm, object, ObjectField.Properties), key);
  if (entry === NO_ADDRESS || !(toInt(words[entry + Entry.Detail]) & Flag.Lazy)) return undefined;
  const intrinsic = vm.realm.registry.intrinsics[toInt(words[entry + Entry.Value])];
  return intrinsic.member?.type === 'missing' ? intrinsic : undefined;
}

/** A polyfill takes the place of a built-in that only seemed absent. */
export function replaceMissing(vm: Machine, object: Value, key: Key): void {
  const missing = missingAt(vm, object, key);
  if (!missing) return;
  deleteKey(vm.heap, toAddress(object), ObjectField.Properties, key);
  vm.refusals.noteSupplied(featureName(missing));
}
