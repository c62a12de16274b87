import { NO_NODE } from '../../../graph';
import { Kind } from '../../heap/layout';
import { NO_ADDRESS, type Address, type Value } from '../../heap/values';
import type { ArenaPaths } from '../arena/arena-paths';
import type { SlotLink } from '../arena/slot-links';
import { entryCount, forEachGathered } from '../leaks/collections';
import type { TrackedMachine } from '../tracked-machine';

/** Where the shortest path to an object goes through a copy of a collection, finds the one through the original. */
export class OriginalPaths {
  /** By node: the oldest collection that has it as an entry, and the slot there. */
  private oldest: { readonly holders: Int32Array; readonly slots: Int32Array } | undefined = undefined;
  /** By collection: the last one that it was compared with, and whether it is a copy of that. */
  private readonly verdicts = new Map<Address, readonly [original: Address, isCopy: boolean]>();

  constructor(
    private readonly watched: TrackedMachine,
    private readonly paths: ArenaPaths,
  ) {}

  /** `links` are the last of a path. Those of the other path go back no further than `limit` from the original. */
  insteadOf(links: readonly SlotLink[], limit?: number): SlotLink[] | undefined {
    const { graph } = this.paths;
    const { vm, provenance } = this.watched;
    const at = links.findLastIndex(
      ({ owner, target }) => this.isCollection(owner) && provenance.timeOf(owner) > provenance.timeOf(target),
    );
    if (at < 0) return undefined;
    const { owner: copy, target } = links[at];
    const { holders, slots } = (this.oldest ??= this.findOldest());
    const [owner, slot] = [holders[graph.nodeAt(target)], slots[graph.nodeAt(target)]];
    if (owner === NO_ADDRESS || owner === copy || !this.isCopyOf(copy, owner)) return undefined;
    const node = graph.nodeAt(owner);
    const before = this.paths.slotLinksTo(node, limit);
    if (before.some((link) => link.target === target)) return undefined;
    const stores = graph.edgeTarget.subarray(graph.edgeStart[node], graph.edgeStart[node + 1]);
    const block = Array.from(stores, (store) => graph.addresses[store]).find(
      (store) => store <= slot && slot < store + vm.heap.sizeOf(store),
    );
    return block === undefined
      ? undefined
      : [...before, { owner, block, slot, target }, ...links.slice(at + 1)];
  }

  private isCollection(block: Address): boolean {
    const { vm } = this.watched;
    if (block === NO_ADDRESS || !vm.heap.isScriptObject(block)) return false;
    return vm.heap.kindOf(block) >= Kind.FirstObject && entryCount(vm, block) > 0;
  }

  private isCopyOf(copy: Address, original: Address): boolean {
    const known = this.verdicts.get(copy);
    if (known?.[0] === original) return known[1];
    const { vm } = this.watched;
    const { words } = vm.heap;
    const count = entryCount(vm, copy);
    let shared = 0;
    // A list of a few of another's entries is no copy of it.
    if (2 * count > entryCount(vm, original)) {
      const values = new Set<Value>();
      forEachGathered(vm, original, (key, value) => values.add(words[key]).add(words[value]));
      forEachGathered(vm, copy, (key) => (shared += Number(values.has(words[key]))));
    }
    this.verdicts.set(copy, [original, 2 * shared > count]);
    return 2 * shared > count;
  }

  private findOldest(): { holders: Int32Array; slots: Int32Array } {
    const { graph, order } = this.paths;
    const { vm, provenance } = this.watched;
    const [holders, slots] = [0, 1].map(() => new Int32Array(graph.count).fill(NO_ADDRESS));
    const offer = (holder: Address, slot: Address): void => {
      const entry = graph.nodeOf(vm.heap.words[slot]);
      if (entry === NO_NODE) return;
      if (holders[entry] !== NO_ADDRESS && provenance.timeOf(holders[entry]) <= provenance.timeOf(holder))
        return;
      holders[entry] = holder;
      slots[entry] = slot;
    };
    for (const node of order) {
      const holder = graph.addresses[node];
      if (!this.isCollection(holder)) continue;
      forEachGathered(vm, holder, (key, value) => {
        offer(holder, value);
        offer(holder, key);
      });
    }
    return { holders, slots };
  }
}
