import { Worklist } from '../../collectors/components/worklist';
import type { Heap } from '../../heap/heap';
import { Header, Kind } from '../../heap/layout';
import type { MarkBitmap } from '../../heap/mark-bitmap';
import { toAddress, type Address } from '../../heap/values';
import { capturedAt } from '../../vm/interpreter/variables';
import type { Machine } from '../../vm/machine';

/** Blocks that can all reach each other. Valid only during the call that it is passed to. */
export interface Cycle {
  readonly size: number;
  member(index: number): Address;
  has(block: Address): boolean;
}

const FINISHED = 2 ** 30 - 1;

/** Tarjan's strongly connected components over the unreachable blocks, without recursion. */
export class CycleFinder {
  /** By address, halved: 0 if unseen, else the lowest search number known to be reachable, until `FINISHED`. */
  private low: Int32Array = new Int32Array(0);
  private readonly open = new Worklist();
  /** Triples of block, next slot to look at, and search number. */
  private readonly trail = new Worklist();
  private searched = 0;
  /** Blocks below this are alive, marked or not. */
  private from: Address = 0;

  private readonly heap: Heap;

  /** With `followsAll`, also the links that the compiler adds, as counting does. */
  constructor(
    private readonly vm: Machine,
    private readonly followsAll: boolean,
  ) {
    const heap = (this.heap = vm.heap);
    heap.addTable(1 / 2, 'in place', (low) => (this.low = low));
  }

  forEachDeadCycle(reachable: MarkBitmap, from: Address, top: Address, visit: (cycle: Cycle) => void): void {
    const { heap, low } = this;
    this.from = from;
    heap.allocator.seal();
    this.searched = 0;
    for (let block = from; block < top;) {
      const end = reachable.endOfRun(block, top);
      if (reachable.has(block)) block = end;
      for (; block < end; block += heap.sizeOf(block)) {
        if (low[block >> 1] === 0 && this.pointsUpwards(block, reachable) && !heap.isCondemned(block))
          this.search(block, reachable, visit);
      }
    }
    if (this.searched > 0) low.fill(0, from >> 1, top >> 1);
  }

  /** A cycle's lowest block points at or above itself, so most garbage needs no search at all. */
  private pointsUpwards(block: Address, reachable: MarkBitmap): boolean {
    const { heap } = this;
    if (heap.kindOf(block) < Kind.FirstStrong) return false;
    for (let slot = block + Header.Words, end = block + heap.sizeOf(block); slot < end; slot++) {
      const value = heap.words[slot];
      if (heap.isCollectable(value) && toAddress(value) >= block && !reachable.has(toAddress(value)))
        return true;
    }
    return false;
  }

  private search(start: Address, reachable: MarkBitmap, visit: (cycle: Cycle) => void): void {
    const { heap, low, open, trail } = this;
    let block = start;
    let slot = block + Header.Words;
    let number = (low[block >> 1] = ++this.searched);
    open.push(block);
    for (;;) {
      if (slot < block + heap.sizeOf(block)) {
        const value = heap.words[slot++];
        const target = toAddress(value);
        if (!heap.isCollectable(value) || reachable.has(target) || heap.kindOf(target) < Kind.FirstStrong)
          continue;
        if (target < this.from || (!this.followsAll && this.isLanguageLink(block, slot - 1))) continue;
        if (low[target >> 1] !== 0) {
          low[block >> 1] = Math.min(low[block >> 1], low[target >> 1]);
          continue;
        }
        trail.push(block);
        trail.push(slot);
        trail.push(number);
        open.push((block = target));
        slot = block + Header.Words;
        number = low[block >> 1] = ++this.searched;
        continue;
      }
      if (low[block >> 1] === number) this.close(block, visit);
      if (trail.length === 0) return;
      const childLow = low[block >> 1];
      number = trail.pop();
      slot = trail.pop();
      block = trail.pop();
      low[block >> 1] = Math.min(low[block >> 1], childLow);
    }
  }

  /** A variable that the compiler made, such as the one through which a method finds `super`. */
  private isLanguageLink(block: Address, slot: Address): boolean {
    return this.heap.kindOf(block) === Kind.Scope && capturedAt(this.vm, block, slot)?.name[0] === '%';
  }

  private close(first: Address, visit: (cycle: Cycle) => void): void {
    const { low, open } = this;
    let bottom = open.length - 1;
    while (open.at(bottom) !== first) bottom--;
    const size = open.length - bottom;
    if (size > 1 || this.pointsToItself(first)) {
      const number = low[first >> 1];
      const has = (block: Address): boolean => low[block >> 1] >= number && low[block >> 1] !== FINISHED;
      visit({ size, member: (index) => open.at(bottom + index), has });
    }
    while (open.length > bottom) low[open.pop() >> 1] = FINISHED;
  }

  private pointsToItself(block: Address): boolean {
    const { heap } = this;
    for (let slot = block + Header.Words, end = block + heap.sizeOf(block); slot < end; slot++) {
      if (heap.isCollectable(heap.words[slot]) && toAddress(heap.words[slot]) === block) return true;
    }
    return false;
  }
}
