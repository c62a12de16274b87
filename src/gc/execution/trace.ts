import { fieldName } from '../analysis/fields';
import { nameOf, roleOf } from '../analysis/names';
import { RootNames } from '../analysis/roots';
import { formatBytes } from '../analysis/wording';
import type { CollectorObserver } from '../collectors/collector';
import { NO_ADDRESS, WORD_BYTES, type Address } from '../heap/values';
import type { Machine } from '../vm/machine';

/** Tells one collection as it happens, a sentence for each step. */
export function traceObserver(vm: Machine, say: (line: string) => void): CollectorObserver {
  const { heap } = vm;
  const roots = new RootNames(vm);
  const at = (block: Address): string => `${nameOf(vm, block)} at ${block * WORD_BYTES}`;
  const reasons = new Map<Address, string>();
  const owners = new Map<Address, Address>();
  // Naming an object reads its prototype, which the sweep may have freed by then.
  const names = new Map<Address, string>();
  heap.forEachBlock((block) => names.set(block, at(block)));

  const explain = (holder: Address, slot: Address, target: Address): string => {
    if (holder === NO_ADDRESS) return `from the root ${roots.of(slot).name}`;
    const owner = owners.get(holder) ?? holder;
    const isPart = roleOf(heap, target) === 'part';
    if (isPart) owners.set(target, owner);
    if (isPart || roleOf(heap, owner) === 'part') return `as part of ${nameOf(vm, owner)}`;
    const { syntax, text } = fieldName(vm, owner, holder, slot);
    return `through ${nameOf(vm, owner)}${syntax === 'accessor' ? '.' : syntax === 'subscript' ? '' : ' '}${text}`;
  };
  return {
    phase: (phase) => {
      if (phase !== 'done') say(phase === 'mark' ? 'Mark phase: starting from the roots' : 'Sweep phase');
    },
    reached: (block, holder, slot) => reasons.set(block, explain(holder, slot, block)),
    marked: (block) => say(`Marked ${names.get(block)}, reached ${reasons.get(block)}`),
    kept: (block) => say(`Kept ${names.get(block)}, and cleared its mark`),
    freed: (block) => say(`Freed ${names.get(block)}: no path from any root`),
    released: (from, to) =>
      say(`Free block of ${formatBytes((to - from) * WORD_BYTES)} at ${from * WORD_BYTES}`),
  };
}
