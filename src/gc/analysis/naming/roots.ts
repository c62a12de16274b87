import { type Root, SCOPE_ROOT } from '../../../graph';
import { printable } from '../../../text';
import { ObjectField } from '../../heap/layout';
import { toAddress, type Address } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import { activeFrames, FrameSlot, type ActiveFrame } from '../../vm/interpreter/frames';
import { localAt } from '../../vm/interpreter/variables';
import type { Machine } from '../../vm/machine';
import { callerName } from '../../vm/objects/errors';
import { lastAtMost } from '../../vm/program/source-file';
import { fieldName } from './fields';

export interface RootName extends Pick<Root, 'group' | 'name' | 'frame'> {
  /** For a slot of a built-in that the script has written to, that built-in. */
  readonly builtin?: Address;
  /** The engine holds it for reasons of its own, so what it keeps is not the script's doing. */
  readonly isIncidental?: boolean;
}

const ENGINE_ROOTS: Readonly<Record<number, Omit<RootName, 'group'>>> = {
  [EngineRoot.KeptTargets]: { name: '(WeakRef targets of this job)', isIncidental: true },
  [EngineRoot.SymbolRegistry]: { name: '(Symbol.for registry)', isIncidental: true },
  [EngineRoot.FirstJob]: { name: '(next job)' },
  [EngineRoot.LastJob]: { name: '(last job)' },
  [EngineRoot.FirstTick]: { name: '(next tick)' },
  [EngineRoot.LastTick]: { name: '(last tick)' },
  [EngineRoot.Timers]: { name: '(pending timers)' },
  [EngineRoot.Rejections]: { name: '(unhandled rejections)', isIncidental: true },
  [EngineRoot.AsyncContext]: { name: '(async context)' },
  [EngineRoot.Registries]: { name: '(finalization registries)', isIncidental: true },
};

/** Names the slots that `Heap.forEachRoot` visits, for as long as the machine stays where it is. */
export class RootNames {
  private frames: ActiveFrame[] | undefined;
  private imports: Map<Address, string> | undefined;

  constructor(private readonly vm: Machine) {}

  of(slot: Address): RootName {
    const { vm } = this;
    const { globalsStart, stackStart, stackLimit } = vm.heap;
    if (slot < globalsStart || slot >= stackLimit) return this.ofBuiltin(slot);
    if (slot < stackStart) return { group: 'globals', name: this.nameOfGlobal(slot) };
    if (slot < stackStart + EngineRoot.Count) return { group: 'engine', ...ENGINE_ROOTS[slot - stackStart] };
    const frames = (this.frames ??= [...activeFrames(vm)].reverse());
    return this.ofFrame(frames[lastAtMost(frames.length, (i) => frames[i].fp, slot)], slot);
  }

  isTemporary(slot: Address): boolean {
    return slot >= this.vm.heap.stackStart && this.of(slot).group === 'stack';
  }

  /** A variable of the user's goes by its own name. Any other goes by the name that the user imports it as, if so. */
  private nameOfGlobal(slot: Address): string {
    const { globals } = this.vm.program;
    const { globalsStart } = this.vm.heap;
    const { name, file } = globals[slot - globalsStart];
    const isHidden = name.startsWith('%');
    if (!isHidden && name !== 'default' && !file?.isPackage) return name;
    this.imports ??= new Map(
      globals
        .filter((global, index) => global.slot !== globalsStart + index && !global.file?.isPackage)
        .map((global) => [global.slot, global.name] as const)
        .reverse(),
    );
    const origin = file && printable(file.name.replace(/^.*node_modules[/\\]/, ''));
    if (isHidden || name === 'default')
      return this.imports.get(slot) ?? `(${name.replace('%', '')} of ${origin})`;
    return this.imports.get(slot) ?? `${name} (in ${origin})`;
  }

  private ofFrame(frame: ActiveFrame, slot: Address): RootName {
    const loaded = frame.function;
    if (!loaded?.file) return { group: 'stack', name: '(held by a built-in)' };
    const call =
      printable(callerName(this.vm, frame.pc)) || (loaded.isTopLevel ? '(top level)' : '(anonymous)');
    const index = slot - frame.fp;
    const offset = frame.pc - loaded.start;
    const variable = localAt(frame, slot)?.name ?? (index === FrameSlot.This ? 'this' : '%');
    if (!variable.startsWith('%')) return { group: 'frames', name: variable, frame: call };
    if (index === FrameSlot.Callee) return { group: 'frames', name: '(running function)', frame: call };
    const isScope = loaded.code.scopeSlots.some((s) => s.slot === index && s.from <= offset && offset < s.to);
    return isScope
      ? { group: 'frames', name: SCOPE_ROOT, frame: call }
      : { group: 'stack', name: '(temporary)', frame: call };
  }

  private ofBuiltin(slot: Address): RootName {
    const { vm } = this;
    const { heap } = vm;
    const holds = (block: Address): boolean => block <= slot && slot < block + heap.sizeOf(block);
    for (const [name, value] of vm.realm.made()) {
      const builtin = toAddress(value);
      if (holds(builtin)) return { group: 'globals', name, builtin };
      const store = heap.words[builtin + ObjectField.Properties];
      if (heap.kindOfValue(store) && holds(toAddress(store))) {
        const { syntax, text } = fieldName(vm, builtin, toAddress(store), slot);
        return { group: 'globals', name: syntax === 'accessor' ? `${name}.${text}` : name + text };
      }
    }
    return { group: 'engine', name: '(built-in)', isIncidental: true };
  }
}
