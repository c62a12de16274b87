import type { Declaration } from '../../compiler/scopes';
import { ScopeField } from '../../heap/layout';
import type { Address } from '../../heap/values';
import type { Machine } from '../machine';
import type { ActiveFrame } from './frames';
import { ScriptError } from './signals';

// From a slot back to the variable that the script declared.

export function globalAt(vm: Machine, slot: Address): Declaration {
  return vm.program.globals[slot - vm.heap.globalsStart];
}

export function capturedAt(vm: Machine, scope: Address, slot: Address): Declaration | undefined {
  return vm.program.scopes[vm.heap.words[scope + ScopeField.Layout]].variables[
    slot - scope - ScopeField.First
  ];
}

/** Undefined for a temporary. */
export function localAt(
  { function: loaded, pc, fp }: Omit<ActiveFrame, 'end'>,
  slot: Address,
): Declaration | undefined {
  if (!loaded) return undefined;
  const offset = pc - loaded.start;
  return loaded.code.locals.findLast(
    (local) => local.slot === slot - fp && local.from <= offset && offset < local.to,
  );
}

export function uninitialized(variable: Declaration | undefined): ScriptError {
  return new ScriptError(
    'ReferenceError',
    !variable || variable.name === 'this'
      ? "Must call super constructor in derived class before accessing 'this' or returning from derived constructor"
      : `Cannot access '${variable.name}' before initialization`,
  );
}
