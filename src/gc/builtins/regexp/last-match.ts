import { ContentField, Kind } from '../../heap/layout';
import { contiguous, stringLength } from '../../heap/strings';
import { Special, type Value } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { contentOf, setField } from '../../vm/objects/objects';
import { accessor, type Members, type Native, type ObjectDefinition } from '../../vm/realm/library';
import { slice } from '../string/string-search';
import type { Captures } from './matcher';

// `RegExp.$1` and its kin. As in V8, they keep the last string that matched alive.

/** Indexes in `vm.registers`. */
const enum LastMatch {
  GroupCount = 10,
  /** The start and end of the last group. */
  LastGroup,
  /** The start and end of groups 0 to 9. */
  Groups = 13,
}

const KEPT_GROUPS = 10;
const SUBJECT = 'RegExp.lastSubject';
const INPUT = 'RegExp.lastInput';

/** Cells that no script can reach. */
export const LAST_MATCH_CELLS: Record<string, ObjectDefinition> = {
  [SUBJECT]: { inherits: null, kind: Kind.Wrapper, content: '', members: {} },
  [INPUT]: { inherits: null, kind: Kind.Wrapper, members: {} },
};

/** An instruction that is run again finds the same matches, so this need not wait until it has allocated. */
export function noteMatch(vm: Machine, text: Value, captures: Captures, groupCount: number): void {
  const { registers } = vm;
  registers[LastMatch.GroupCount] = groupCount;
  registers[LastMatch.LastGroup] = groupCount > 1 ? captures[groupCount * 2 - 2] : 0;
  registers[LastMatch.LastGroup + 1] = groupCount > 1 ? captures[groupCount * 2 - 1] : 0;
  for (let i = 0; i < Math.min(groupCount, KEPT_GROUPS) * 2; i++)
    registers[LastMatch.Groups + i] = captures[i];
  fill(vm, SUBJECT, text);
  fill(vm, INPUT, Special.Undefined);
}

function fill(vm: Machine, name: string, value: Value): void {
  const cell = vm.realm.named(name);
  if (contentOf(vm, cell) !== value) setField(vm, cell, ContentField.Content, value);
}

function subjectOf(vm: Machine): Value {
  return contiguous(vm.heap, contentOf(vm, vm.realm.named(SUBJECT)));
}

function between(vm: Machine, register: number): Value {
  return slice(vm, subjectOf(vm), vm.registers[register] ?? 0, vm.registers[register + 1] ?? 0);
}

function group(number: number): Native {
  return (vm) =>
    number < (vm.registers[LastMatch.GroupCount] ?? 0)
      ? between(vm, LastMatch.Groups + number * 2)
      : vm.atoms.intern('');
}

const getInput: Native = (vm) => {
  const assigned = contentOf(vm, vm.realm.named(INPUT));
  return assigned === Special.Undefined ? subjectOf(vm) : assigned;
};

const setInput: Native = (vm, args) => {
  fill(vm, INPUT, args.string(0));
  return Special.Undefined;
};

const leftContext: Native = (vm) => slice(vm, subjectOf(vm), 0, vm.registers[LastMatch.Groups] ?? 0);

const rightContext: Native = (vm) =>
  slice(vm, subjectOf(vm), vm.registers[LastMatch.Groups + 1] ?? 0, stringLength(vm.heap, subjectOf(vm)));

function aliases(names: readonly string[], get: Native, set: Native = () => Special.Undefined): Members {
  return Object.fromEntries(names.map((name) => [name, accessor(get, set)]));
}

export const LAST_MATCH_MEMBERS: Members = Object.assign(
  aliases(['input', '$_'], getInput, setInput),
  aliases(['lastMatch', '$&'], group(0)),
  aliases(['lastParen', '$+'], (vm) => between(vm, LastMatch.LastGroup)),
  aliases(['leftContext', '$`'], leftContext),
  aliases(['rightContext', "$'"], rightContext),
  ...Array.from({ length: KEPT_GROUPS - 1 }, (_, index) => aliases([`$${index + 1}`], group(index + 1))),
);
