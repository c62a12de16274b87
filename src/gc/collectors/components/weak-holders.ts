import type { Restore } from '../../heap/checkpoint';
import type { Heap } from '../../heap/heap';
import { Kind, WeakCellField } from '../../heap/layout';
import { Entry, entryOfSlot, eraseEntry, findEntry } from '../../heap/tables';
import { Special, toReference, type Address, type Value } from '../../heap/values';

/** For a collector that does not trace: the weak tables and cells that must be told when a block is freed. */
export class WeakHolders {
  private byTarget = new Map<Address, Set<Address>>();

  constructor(private readonly heap: Heap) {}

  /** A weak table's keys are weak. Its values are not: each is let go with its key. */
  isWeak(holder: Address, slot: Address): boolean {
    const kind = this.heap.kindOf(holder);
    if (kind >= Kind.FirstStrong) return false;
    return kind === Kind.WeakCell || entryOfSlot(this.heap, holder, slot) + Entry.Key === slot;
  }

  add(target: Address, holder: Address): void {
    if (!this.byTarget.get(target)?.add(holder)) this.byTarget.set(target, new Set([holder]));
  }

  remove(target: Address, holder: Address): void {
    const holders = this.byTarget.get(target);
    if (holders?.delete(holder) && holders.size === 0) this.byTarget.delete(target);
  }

  /** Clears each weak reference to a block that is being freed. */
  forget(target: Address, letGo: (table: Address, slot: Address, value: Value) => void): void {
    const { heap, byTarget } = this;
    if (byTarget.size === 0) return;
    for (const holder of byTarget.get(target) ?? []) {
      if (heap.kindOf(holder) === Kind.WeakCell) {
        heap.words[holder + WeakCellField.Target] = Special.Undefined;
      } else {
        const entry = findEntry(heap, toReference(holder), toReference(target));
        letGo(holder, entry + Entry.Value, heap.words[entry + Entry.Value]);
        eraseEntry(heap, holder, entry);
      }
    }
    byTarget.delete(target);
  }

  checkpoint(): Restore {
    const saved = [...this.byTarget].map(([target, holders]) => [target, [...holders]] as const);
    return () => (this.byTarget = new Map(saved.map(([target, holders]) => [target, new Set(holders)])));
  }
}
