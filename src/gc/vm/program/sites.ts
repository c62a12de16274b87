import { FunctionKind } from '../../compiler/function-kind';
import { Op, OP_LENGTH } from '../../compiler/opcodes';
import type { Site } from '../../heap/values';
import type { Machine } from '../machine';
import { lastAtMost } from './source-file';

export interface Assignment {
  /** Where its statement starts, and the last call that the statement makes before the store, or 0. */
  readonly start: Site;
  readonly call: Site;
}

export function assignmentAt({ program }: Machine, stored: Site): Assignment {
  const loaded = program.functionAt(stored);
  if (!loaded?.file || loaded.code.statements.length === 0) return { start: stored, call: 0 };
  const { statements, code } = loaded.code;
  const index = lastAtMost(statements.length / 3, (i) => statements[i * 3], stored - loaded.start);
  const start = loaded.start + statements[3 * index];
  let call = 0;
  for (let pc = start; pc < stored; pc += OP_LENGTH[code[pc - loaded.start]]) {
    const op: Op = code[pc - loaded.start];
    if (op === Op.Call || op === Op.Construct) call = pc;
  }
  return { start, call };
}

/** Whether the instruction is an assignment such as `a.b = c` or `a[b] = c`. */
export function isPropertyStore(vm: Machine, site: Site): boolean {
  const op = vm.program.opAt(site);
  return op === Op.SetField || op === Op.SetElement || op === Op.SetPrivate;
}

/** Whether the instruction is a property of an object literal or a class field. */
export function isPropertyDefinition(vm: Machine, site: Site): boolean {
  return vm.program.opAt(site) === Op.DefineField;
}

/** Whether it sets a field of `this` in a constructor, which by convention includes a function with a capital letter. */
export function isConstructing(vm: Machine, site: Site): boolean {
  const loaded = vm.program.functionAt(site);
  const span = vm.program.spanAt(site);
  if (!loaded?.file || !span || !(isPropertyStore(vm, site) || isPropertyDefinition(vm, site))) return false;
  const { kind, name } = loaded.code;
  if (name.startsWith('%')) return true;
  const isConstructor = kind >= FunctionKind.BaseConstructor || /^[A-Z]/.test(name);
  const code = loaded.file.text.slice(span.start, span.end);
  // TypeScript's fields and parameter properties become such stores, where their declarations stand.
  const isDeclared = loaded.file.isTypeScript && /^[\w$#\s]+(?:[?!]?\s*[:=]|\??$)/.test(code);
  return isConstructor && (isDeclared || /^this\.[\w$#]+\s*=/.test(code));
}

/** Whether it is an assignment whose right side names its left, as in `list = [...list, item]`. */
export function isSelfUpdate({ program }: Machine, site: Site): boolean {
  const span = program.spanAt(site);
  const code = span && program.functionAt(site)?.file?.text.slice(span.start, span.end);
  const [, target, value] = /^([\w$#.]+)\s*=(?![=>])(.*)$/s.exec(code ?? '') ?? [];
  return (
    target !== undefined &&
    value.split(/\.\.\.|[^\w$#.]+/).some((name) => `${name}.`.startsWith(`${target}.`))
  );
}
