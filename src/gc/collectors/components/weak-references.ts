import { checkpointList, type Restore } from '../../heap/checkpoint';
import type { Heap } from '../../heap/heap';
import { Kind, WeakCellField } from '../../heap/layout';
import { Entry, eraseEntry, forEachEntry } from '../../heap/tables';
import { Special, toAddress, toReference, type Address, type Value } from '../../heap/values';

export interface Tracer {
  isMarked(block: Address): boolean;
  /** Treats the value in `slot`, a field of `holder`, as reachable. */
  reach(slot: Address, holder: Address): void;
}

/**
 * The weak blocks that one trace has met. A WeakMap's entry is an ephemeron: its value is reachable only once its
 * key is. Entries wait here under their key, so a chain of them costs no more than its length.
 */
export class WeakReferences {
  /** Whether the tracer must call `wake` for each block that it scans. */
  waiting = false;
  private readonly blocks: Address[] = [];
  private scanned = 0;
  private readonly byKey = new Map<Address, [slot: Address, table: Address][]>();

  constructor(
    private readonly heap: Heap,
    private readonly tracer: Tracer,
  ) {}

  reset(): void {
    this.blocks.length = 0;
    this.rescan();
  }

  /** The mutator has run, so what was read of the tables no longer holds. */
  rescan(): void {
    this.scanned = 0;
    this.byKey.clear();
    this.waiting = false;
  }

  defer(block: Address): void {
    this.blocks.push(block);
  }

  /** Call when the worklist is empty, by when most keys are settled. False if there was nothing left to look at. */
  scanDeferred(): boolean {
    const { heap, blocks } = this;
    if (this.scanned === blocks.length) return false;
    for (; this.scanned < blocks.length; this.scanned++) {
      const table = blocks[this.scanned];
      if (heap.kindOf(table) !== Kind.WeakTable) continue;
      forEachEntry(heap, toReference(table), (entry) => {
        const key: Value = heap.words[entry + Entry.Key];
        if (!this.isDead(key)) this.tracer.reach(entry + Entry.Value, table);
        else if (heap.isCollectable(heap.words[entry + Entry.Value]))
          this.wait(key, entry + Entry.Value, table);
      });
    }
    return true;
  }

  wake(key: Address): void {
    for (const [slot, table] of this.byKey.get(key) ?? []) this.tracer.reach(slot, table);
  }

  /** After the trace: removes the entries and targets that it did not reach, and tells of the weak slots that stay. */
  clearDead(stays?: (slot: Address) => void): void {
    const { heap } = this;
    for (const block of this.blocks) {
      if (heap.kindOf(block) === Kind.WeakTable) {
        forEachEntry(heap, toReference(block), (entry) => {
          if (this.isDead(heap.words[entry + Entry.Key])) eraseEntry(heap, block, entry);
          else stays?.(entry + Entry.Key);
        });
      } else if (this.isDead(heap.words[block + WeakCellField.Target])) {
        heap.words[block + WeakCellField.Target] = Special.Undefined;
      } else {
        stays?.(block + WeakCellField.Target);
      }
    }
    this.reset();
  }

  /** For a trace that the mutator interrupts, which must `rescan` in any case. */
  checkpoint(): Restore {
    return checkpointList(this.blocks);
  }

  private isDead(value: Value): boolean {
    return this.heap.isCollectable(value) && !this.tracer.isMarked(toAddress(value));
  }

  private wait(key: Value, slot: Address, table: Address): void {
    const entries = this.byKey.get(toAddress(key));
    if (entries) entries.push([slot, table]);
    else this.byKey.set(toAddress(key), [[slot, table]]);
    this.waiting = true;
  }
}
