import { formatBytes, lineName } from '../../../text';
import { fieldName } from '../../analysis/naming/fields';
import { isPart, nameOf } from '../../analysis/naming/names';
import { RootNames } from '../../analysis/naming/roots';
import type { CollectorObserver, Phase } from '../../collectors/observer';
import { isInt, NO_ADDRESS, WORD_BYTES, type Address } from '../../heap/values';
import type { Session } from './session';

const OPENINGS: Readonly<Record<Phase, string | undefined>> = {
  mark: 'Mark phase: starting from the roots',
  sweep: 'Sweep phase',
  forward: 'Forward phase: each survivor gets its new address',
  update: 'Update phase: pointers get the new addresses',
  move: 'Move phase',
  copy: 'Copy phase: starting from the roots',
  flip: 'Flip: from-space is given up',
  release: 'Release phase: freeing what has a count of zero',
  merge: 'Merge phase: joining free neighbours',
  done: undefined,
};

/** Tells one pause as it happens, a sentence for each step. */
export function traceObserver(session: Session, say: (line: string) => void): CollectorObserver {
  const { vm, collector, descriptor } = session;
  const isRecursive = descriptor.method === 'recursion';
  const { heap } = vm;
  const roots = new RootNames(vm);
  const reasons = new Map<Address, string>();
  const owners = new Map<Address, Address>();
  // Naming an object reads its prototype, which may have been freed or moved by then.
  const names = new Map<Address, string>();
  heap.forEachBlock((block) => names.set(block, nameOf(vm, block)));
  const at = (block: Address): string => `${names.get(block)} at ${heap.byteAddress(block)}`;

  const explain = (holder: Address, slot: Address, target: Address): string => {
    if (holder === NO_ADDRESS) {
      const root = `from the root ${roots.of(slot).name}`;
      return isInt(heap.words[slot]) ? `${root}, a number that only looks like a pointer` : root;
    }
    const owner = owners.get(holder) ?? holder;
    if (isPart(heap, target)) owners.set(target, owner);
    if (isPart(heap, target) || isPart(heap, owner)) return `as part of ${names.get(owner)}`;
    const { syntax, text } = fieldName(vm, owner, holder, slot);
    return `through ${names.get(owner)}${syntax === 'accessor' ? '.' : syntax === 'subscript' ? '' : ' '}${text}`;
  };
  const reason = (block: Address): string => `reached ${reasons.get(block)}`;
  return {
    phase: (phase) => {
      const isResumed = phase === 'mark' && collector.isMidCycle;
      const opening = isResumed ? 'Mark phase: going on from the last slice' : OPENINGS[phase];
      if (opening) say(opening);
    },
    reached: (block, holder, slot) => {
      if (collector.phase !== 'release') reasons.set(block, explain(holder, slot, block));
      if (collector.phase === 'mark') say(`Marked ${at(block)}, ${reason(block)}`);
    },
    scanned: (block) => say(`${isRecursive ? 'Returned from' : 'Scanned'} ${names.get(block)}`),
    barrierHit: ({ block, holder, site }) =>
      say(
        `The write barrier shaded ${at(block)} when ${lineName(session.locate(site), session.file.name)} stored it into ${names.get(holder)}`,
      ),
    counted: (block, count) => say(`The count of ${at(block)} falls to ${count}`),
    forwarded: (block, to) => say(`Forwarded ${at(block)} to ${heap.byteAddress(to)}`),
    updated: (block) => say(`Updated the pointers in ${at(block)}`),
    moved: (block, to) => {
      if (collector.phase === 'copy') say(`Copied ${at(block)} to ${heap.byteAddress(to)}, ${reason(block)}`);
      else say(to === block ? `Left ${at(block)}` : `Moved ${at(block)} to ${heap.byteAddress(to)}`);
    },
    kept: (block) => say(`Kept ${at(block)}, and cleared its mark`),
    freed: (block) =>
      say(
        `Freed ${at(block)}: ${collector.phase === 'release' ? 'its count is 0' : 'no path from any root'}`,
      ),
    released: (from, to) =>
      say(`Free block of ${formatBytes((to - from) * WORD_BYTES)} at ${heap.byteAddress(from)}`),
  };
}
