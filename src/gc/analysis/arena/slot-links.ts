import { describePath, type FieldName, type LinkName, nameOfRootLink, type PathText } from '../../../graph';
import { Kind } from '../../heap/layout';
import { NO_ADDRESS, type Address, type Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { fieldName } from '../naming/fields';
import { isPart, typeNameOf } from '../naming/names';
import type { RootNames } from '../naming/roots';

/** A `Link` in addresses, by which provenance and usage are kept. It can be had without building a graph. */
export interface SlotLink {
  /** `NO_ADDRESS` for a root. */
  readonly owner: Address;
  /** The block that `slot` is in: the owner, or one of its backing stores. */
  readonly block: Address;
  readonly slot: Address;
  readonly target: Address;
  /** Of a link from a WeakMap's key to its value, which is a slot of that map: the map's name. */
  readonly weakMapName?: () => string;
}

export function nameOfLink(vm: Machine, roots: RootNames, link: SlotLink): LinkName {
  const { owner, block, slot, weakMapName } = link;
  if (owner === NO_ADDRESS) return nameOfRootLink(roots.of(slot).name);
  if (weakMapName) return { syntax: 'hidden', text: `(its value in ${weakMapName()})` };
  const { heap } = vm;
  const name = nameOfSlot(vm, owner, block, slot);
  if (heap.kindOf(block) === Kind.Frame) return { ...name, call: typeNameOf(vm, owner) };
  return heap.kindOf(owner) === Kind.Closure ? { ...name, closure: typeNameOf(vm, owner) } : name;
}

function nameOfSlot(vm: Machine, owner: Address, block: Address, slot: Address): FieldName {
  // A store that no object holds, such as one that an array has outgrown, has no fields to go by.
  return isPart(vm.heap, owner) ? { syntax: 'hidden', text: '(value)' } : fieldName(vm, owner, block, slot);
}

export function describeLinks(vm: Machine, roots: RootNames, links: readonly SlotLink[]): PathText {
  return describePath(links, (link) => ({
    ...nameOfLink(vm, roots, link),
    isFromRoot: link.owner === NO_ADDRESS,
    isToScope: vm.heap.kindOf(link.target) === Kind.Scope,
  }));
}

/** The store that made a link, or the allocation that was made with it. The site is 0 if neither is known. */
export function originOf(vm: Machine, { owner, slot, target }: SlotLink): { site: Site; time: number } {
  const { provenance } = vm.heap.instruments;
  // A stack slot's note may be left over from another variable, if the value was put there without a store.
  const isStale = owner === NO_ADDRESS && (provenance?.timeOf(slot) ?? 0) < (provenance?.timeOf(target) ?? 0);
  if (isStale) return { site: 0, time: 0 };
  const at = provenance?.siteOf(slot) || !vm.heap.inArena(owner) ? slot : owner;
  return { site: provenance?.siteOf(at) ?? 0, time: provenance?.timeOf(at) ?? 0 };
}
