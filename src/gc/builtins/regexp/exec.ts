import { ArrayField, ElementsField, Kind } from '../../heap/layout';
import { firstUnit, stringLength } from '../../heap/strings';
import { fromInt, Special, toAddress, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { arrayOf, newElements } from '../../vm/objects/arrays';
import { adopt, newObjectOfKind, newObjectOfShape } from '../../vm/objects/objects';
import { addProperty } from '../../vm/objects/properties';
import { Flag, type Shape } from '../../vm/objects/shapes';
import { fromText, toKey } from '../../vm/values/conversions';
import { slice } from '../string/string-search';
import { RegExpFlag } from './flags';
import { participant } from './groups';
import { noteMatch } from './last-match';
import { search, type Captures } from './matcher';
import { flagsOf, programOf, setLastIndex } from './objects';
import type { RegExpProgram } from './program';

const RESULT_COST = 100;
const RESULT_PROPERTIES = ['index', 'input', 'groups'];

/** Makes a method's result of a match. */
export type MakeResult = (captures: Captures, program: RegExpProgram) => Value;

/** A search that the script can learn of through `RegExp.lastMatch`. */
export function find(
  vm: Machine,
  program: RegExpProgram,
  text: Value,
  from: number,
  sticky: boolean,
): Captures | undefined {
  if (from > stringLength(vm.heap, text)) return undefined;
  const captures = search(vm.heap, program, text, from, sticky);
  if (captures) noteMatch(vm, text, captures, program.groupCount);
  return captures;
}

/** The standard's RegExpBuiltinExec: null, or the outcome, which is made before `lastIndex` moves. */
export function execute(
  vm: Machine,
  regExp: Value,
  text: Value,
  lastIndex: number,
  outcome: MakeResult,
): Value {
  const flags = flagsOf(vm, regExp);
  const program = programOf(vm, regExp);
  const from = flags & RegExpFlag.Resuming ? Math.max(0, lastIndex) : 0;
  const captures = find(vm, program, text, from, (flags & RegExpFlag.Sticky) !== 0);
  const result = captures ? outcome(captures, program) : Special.Null;
  if (flags & RegExpFlag.Resuming) setLastIndex(vm, regExp, captures ? captures[1] : 0);
  return result;
}

/** What `exec` returns. */
export function executeForArray(vm: Machine, regExp: Value, text: Value, lastIndex: number): Value {
  return execute(vm, regExp, text, lastIndex, (captures, program) => {
    const groups: Value[] = [];
    for (let group = 0; group < program.groupCount; group++) groups.push(captured(vm, text, captures, group));
    const result = newResultArray(vm, groups, [
      fromInt(captures[0]),
      text,
      newNamedGroups(vm, program, captures, groups),
    ]);
    if (flagsOf(vm, regExp) & RegExpFlag.HasIndices) {
      addProperty(vm, result, vm.atoms.intern('indices'), newIndices(vm, captures, program));
    }
    vm.heap.work += RESULT_COST;
    return result;
  });
}

/** The text of a group, or undefined. */
export function captured(vm: Machine, text: Value, captures: ArrayLike<number>, group: number): Value {
  vm.heap.work += 8;
  const start = captures[group * 2];
  return start < 0 ? Special.Undefined : slice(vm, text, start, captures[group * 2 + 1]);
}

/** The index after the character at `index`. */
export function nextIndex({ heap }: Machine, text: Value, index: number, unicode: boolean): number {
  if (!unicode || index + 1 >= stringLength(heap, text)) return index + 1;
  const at = firstUnit(text) + index;
  return (heap.units[at] & 0xfc00) === 0xd800 && (heap.units[at + 1] & 0xfc00) === 0xdc00
    ? index + 2
    : index + 1;
}

/** Tokenisers make little else, so this fills the new blocks directly. `details` are its `RESULT_PROPERTIES`. */
function newResultArray(vm: Machine, values: readonly Value[], details: readonly Value[]): Value {
  const { heap } = vm;
  const shape = resultShape(vm);
  const elements = newElements(vm, values.length);
  for (let i = 0; i < values.length; i++)
    heap.words[toAddress(elements) + ElementsField.First + i] = values[i];
  const array = newObjectOfShape(vm, shape ?? vm.realm.arrayShape, vm.realm.arrayPrototype);
  const block = toAddress(array);
  heap.words[block + ArrayField.Elements] = elements;
  heap.words[block + ArrayField.Length] = fromInt(values.length);
  for (let i = 0; i < details.length; i++) {
    if (shape) heap.words[block + shape.offset + 1 - details.length + i] = details[i];
    else addProperty(vm, array, vm.atoms.intern(RESULT_PROPERTIES[i]), details[i]);
  }
  return adopt(vm, array);
}

/** Undefined if the run has used up its shapes. */
function resultShape({ shapes, atoms }: Machine): Shape | undefined {
  let shape: Shape | undefined = shapes.root(Kind.Array, RESULT_PROPERTIES.length + 1);
  for (const name of RESULT_PROPERTIES) shape &&= shapes.extend(shape, atoms.intern(name), Flag.Ordinary);
  return shape;
}

function newNamedGroups(
  vm: Machine,
  { groupNames }: RegExpProgram,
  captures: Captures,
  values: readonly Value[],
): Value {
  if (groupNames.size === 0) return Special.Undefined;
  const groups = newObjectOfKind(vm, Kind.Object, Special.Null, groupNames.size);
  for (const [name, numbers] of groupNames)
    addProperty(vm, groups, toKey(vm, fromText(vm, name)), values[participant(numbers, captures)]);
  vm.heap.work += groupNames.size * 30;
  return adopt(vm, groups);
}

function newIndices(vm: Machine, captures: Captures, program: RegExpProgram): Value {
  const spans = Array.from({ length: program.groupCount }, (_, group) => {
    const [start, end] = captures.subarray(group * 2);
    return start < 0 ? Special.Undefined : adopt(vm, arrayOf(vm, [fromInt(start), fromInt(end)]));
  });
  vm.heap.work += spans.length * 30;
  const indices = arrayOf(vm, spans);
  addProperty(vm, indices, vm.atoms.intern('groups'), newNamedGroups(vm, program, captures, spans));
  return adopt(vm, indices);
}
