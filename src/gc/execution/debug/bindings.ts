import { lineName as lineIn, type SourceLocation } from '../../../text';
import type { Declaration } from '../../compiler/scopes';
import { eraseTypes } from '../../compiler/typescript/erase-types';
import { FunctionField, ScopeField } from '../../heap/layout';
import { isReference, NO_ADDRESS, Special, toAddress, type Address, type Value } from '../../heap/values';
import { activeFrames, FrameSlot, type ActiveFrame } from '../../vm/interpreter/frames';
import type { Machine } from '../../vm/machine';
import type { LoadedFunction } from '../../vm/program/program';
import type { SourceFile } from '../../vm/program/source-file';

// The script's calls, and the variables that each can see.

export const CONSOLE_FILE = '<console>';

export interface ScriptFrame extends ActiveFrame {
  readonly function: LoadedFunction;
}

export interface Binding extends Declaration {
  readonly slot: Address;
  /** The scope object that has the slot; none for a global or a local on the stack. */
  readonly scope: Address;
}

/** Innermost first, without those of built-ins. */
export function* scriptFrames(vm: Machine): Generator<ScriptFrame> {
  for (const frame of activeFrames(vm))
    if (frame.function?.isVisible) yield { ...frame, function: frame.function };
}

export function scriptFrame(vm: Machine, index: number | undefined): ScriptFrame | undefined {
  if (index === undefined) return undefined;
  for (const frame of scriptFrames(vm)) if (index-- === 0) return frame;
  return undefined;
}

/** The file whose top-level variables the frame sees. Code from the console, or none, sees the script's. */
export function fileOf({ program }: Machine, frame: ScriptFrame | undefined): SourceFile | undefined {
  const own = frame?.function.file;
  return own && own.name !== CONSOLE_FILE ? own : program.functions.find(({ file }) => file)?.file;
}

/** What was typed for a frame, as JavaScript. In a TypeScript file it may have types. */
export function typedCode(vm: Machine, frame: ScriptFrame | undefined, text: string): string {
  return fileOf(vm, frame)?.isTypeScript ? eraseTypes(text) : text;
}

export function lineName(vm: Machine, location: SourceLocation): string {
  return lineIn(location, vm.modules.at(0).file.name);
}

/** Those of the frame's file with its imports, then those declared in the console. */
export function globalBindings(vm: Machine, frame: ScriptFrame | undefined): Binding[] {
  const own = fileOf(vm, frame);
  const { globals } = vm.program;
  return [
    ...globals.filter(({ file }) => file === own),
    ...globals.filter(({ file }) => file?.name === CONSOLE_FILE),
  ].map((global) => ({ ...global, scope: NO_ADDRESS }));
}

export function scopeBindings({ program, heap }: Machine, scope: Address): Binding[] {
  const { variables } = program.scopes[heap.words[scope + ScopeField.Layout]];
  return variables.map((variable, i) => ({ ...variable, slot: scope + ScopeField.First + i, scope }));
}

/** The call's own variables. Of two with one name, only the inner. */
export function localBindings(vm: Machine, frame: ScriptFrame): Binding[] {
  const { locals, scopeSlots } = frame.function.code;
  const byName = new Map<string, Binding>();
  for (const held of inRange(frame, [...locals, ...scopeSlots]).sort((a, b) => a.slot - b.slot)) {
    const slot = frame.fp + held.slot;
    const bindings =
      'name' in held
        ? [{ ...held, slot, scope: NO_ADDRESS }]
        : scopeBindings(vm, toAddress(vm.heap.words[slot]));
    for (const binding of bindings) byName.set(binding.name, binding);
  }
  return [...byName.values()];
}

/** The scope that the call's function closed over, or undefined. */
export function closedOver({ heap: { words } }: Machine, { fp }: ScriptFrame): Value {
  return words[toAddress(words[fp + FrameSlot.Callee]) + FunctionField.Scope];
}

export function innermostScope(vm: Machine, frame: ScriptFrame | undefined): Value {
  if (!frame) return Special.Undefined;
  const slots = inRange(frame, frame.function.code.scopeSlots).map(({ slot }) => slot);
  return slots.length > 0 ? vm.heap.words[frame.fp + Math.max(...slots)] : closedOver(vm, frame);
}

/** Innermost first. */
export function scopeChain({ heap }: Machine, scope: Value): Address[] {
  const chain: Address[] = [];
  for (; isReference(scope); scope = heap.words[toAddress(scope) + ScopeField.Parent])
    chain.push(toAddress(scope));
  return chain;
}

/** What the name means in the frame. */
export function findBinding(
  vm: Machine,
  frame: ScriptFrame | undefined,
  name: string,
): Pick<Binding, 'slot'> | undefined {
  const named = (binding: Declaration): boolean => binding.name === name;
  const local = frame && localBindings(vm, frame).find(named);
  if (local) return local;
  for (const scope of frame ? scopeChain(vm, closedOver(vm, frame)) : []) {
    const captured = scopeBindings(vm, scope).find(named);
    if (captured) return captured;
  }
  const { globals } = vm.program;
  const own = fileOf(vm, frame);
  return (
    globals.findLast((global) => named(global) && global.file?.name === CONSOLE_FILE) ??
    globals.findLast((global) => named(global) && global.file === own)
  );
}

function inRange<T extends { from: number; to: number; slot: number }>(
  frame: ScriptFrame,
  all: readonly T[],
): T[] {
  const offset = frame.pc - frame.function.start;
  return all.filter(({ from, to, slot }) => from <= offset && offset < to && frame.fp + slot < frame.end);
}
