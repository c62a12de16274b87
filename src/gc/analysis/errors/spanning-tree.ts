import type { Heap } from '../../heap/heap';
import { Header, Kind } from '../../heap/layout';
import { MarkBitmap } from '../../heap/mark-bitmap';
import { Entry, forEachEntry } from '../../heap/tables';
import { NO_ADDRESS, toAddress, toReference, type Address } from '../../heap/values';

/**
 * The reachable blocks, each under the first one found to hold it. It takes 8 bytes a block, a fraction of what a
 * `ArenaGraph` does, so it is affordable for a heap that is full. A WeakMap's values hang from the map.
 */
export class SpanningTree {
  /** In the order found, so a parent comes before its children. */
  readonly blocks: Int32Array;
  /** An index into `blocks`, or for a root's block, minus the root's slot. */
  readonly parents: Int32Array;
  size = 0;
  private readonly found: MarkBitmap;

  constructor(private readonly heap: Heap) {
    // Pages of these that are never filled cost nothing.
    this.blocks = new Int32Array(heap.extent / 2);
    this.parents = new Int32Array(heap.extent / 2);
    this.found = new MarkBitmap(heap);
  }

  /** Adds what these roots reach, breadth first, and stops early once it has `goal`. */
  grow(roots: readonly Address[], goal: Address = NO_ADDRESS): void {
    const { heap, blocks, found } = this;
    let next = this.size;
    for (const slot of roots) this.add(slot, -slot);
    for (; next < this.size && !found.has(goal); next++) {
      const block = blocks[next];
      const kind = heap.kindOf(block);
      const end = kind >= Kind.FirstStrong ? block + heap.sizeOf(block) : block;
      for (let slot = block + Header.Words; slot < end; slot++) this.add(slot, next);
      if (kind === Kind.WeakTable) this.addValues(next);
    }
  }

  has(block: Address): boolean {
    return this.found.has(block);
  }

  /** The slot through which a block was found. */
  slotOf(index: number): Address {
    const parent = this.parents[index];
    if (parent < 0) return -parent;
    return this.heap.words.indexOf(toReference(this.blocks[index]), this.blocks[parent] + Header.Words);
  }

  private addValues(table: number): void {
    forEachEntry(this.heap, toReference(this.blocks[table]), (entry) => this.add(entry + Entry.Value, table));
  }

  private add(slot: Address, parent: number): void {
    const value = this.heap.words[slot];
    if (!this.heap.isCollectable(value) || this.found.has(toAddress(value))) return;
    this.found.add(toAddress(value), Header.Words);
    this.blocks[this.size] = toAddress(value);
    this.parents[this.size++] = parent;
  }
}
