import type { Heap } from './heap';
import { Header, Kind, WeakCellField } from './layout';
import { Entry, forEachEntry } from './tables';
import { isReference, NO_ADDRESS, toAddress, toReference, type Address } from './values';

/** One reference that the script can follow. `holder` is `NO_ADDRESS` for a root. */
export interface OutlineEdge {
  readonly holder: Address;
  readonly slot: Address;
  readonly target: Address;
}

const EDGE_WORDS = 4;
const NOT_A_BLOCK = 0;
const UNREACHED = -1;

/**
 * All that the script can reach, as a list of references in an order that does not depend on addresses. So two
 * heaps look the same to the script just when their outlines match.
 *
 * It shares no code with the collectors, so that it cannot share their mistakes: it finds the roots by scanning
 * memory, not from any remembered set, and keeps its own marks.
 */
export class Outline {
  /** By `indexOf`: the order in which the block was found, from 1. */
  private readonly numbers: Int32Array;
  /** Holder, slot and target, and what must be the same of the target wherever it moves. */
  private readonly edges: number[] = [];
  private readonly found: Address[] = [];
  private readonly weakSlots: [holder: Address, slot: Address][] = [];
  private readonly valuesByKey = new Map<Address, [table: Address, slot: Address][]>();

  constructor(private readonly heap: Heap) {
    this.numbers = new Int32Array(heap.extent / 2);
    heap.forEachIntactBlock((block) => (this.numbers[this.indexOf(block)] = UNREACHED));
    for (let slot = heap.globalsStart; slot < heap.globalsTop; slot++) this.followRoot(slot);
    for (let slot = heap.stackStart; slot < heap.stackTop; slot++) this.followRoot(slot);
    for (const [from, to] of heap.bootRanges)
      for (let block = from; block < to; block += heap.sizeOf(block)) this.scan(block, NO_ADDRESS);
    for (const block of this.found) {
      this.scan(block, block);
      if (this.valuesByKey.size > 0)
        this.valuesByKey.get(block)?.forEach(([table, slot]) => this.follow(table, slot));
    }
    for (const [holder, slot] of this.weakSlots)
      if (this.isReached(heap.words[slot])) this.follow(holder, slot);
  }

  isBlock(address: Address): boolean {
    return (this.numbers[this.indexOf(address)] ?? NOT_A_BLOCK) !== NOT_A_BLOCK;
  }

  reaches(block: Address): boolean {
    return this.numbers[this.indexOf(block)] > 0;
  }

  /** The first reference of this outline that the later one does not have. Null if that one merely has more. */
  firstLostIn(later: Outline): OutlineEdge | null | undefined {
    const { edges } = this;
    for (let at = 0; at < edges.length; at += EDGE_WORDS) {
      if (edges[at + 3] !== later.edges[at + 3])
        return { holder: edges[at], slot: edges[at + 1], target: edges[at + 2] };
    }
    return edges.length === later.edges.length ? undefined : null;
  }

  private indexOf(address: Address): number {
    return (address - this.heap.origin) / 2;
  }

  private isReached(value: number): boolean {
    return !this.heap.isCollectable(value) || this.reaches(toAddress(value));
  }

  private followRoot(slot: Address): void {
    const word = this.heap.words[slot];
    const mistaken = this.heap.hasRawRoots && !isReference(word) ? this.heap.rawTarget(word) : NO_ADDRESS;
    if (this.isBlock(mistaken)) this.add(NO_ADDRESS, slot, mistaken);
    else this.follow(NO_ADDRESS, slot);
  }

  private follow(holder: Address, slot: Address): void {
    const value = this.heap.words[slot];
    if (this.heap.isCollectable(value)) this.add(holder, slot, toAddress(value));
  }

  private add(holder: Address, slot: Address, target: Address): void {
    const { heap, numbers } = this;
    if (numbers[this.indexOf(target)] === UNREACHED) numbers[this.indexOf(target)] = this.found.push(target);
    const birth = heap.instruments.provenance?.timeOf(target) ?? heap.words[target];
    this.edges.push(
      holder,
      slot,
      target,
      this.isBlock(target) ? numbers[this.indexOf(target)] ^ Math.imul(birth, 0x9e3779b1) : NaN,
    );
  }

  private scan(block: Address, holder: Address): void {
    const { heap } = this;
    const kind = heap.kindOf(block);
    const end = kind >= Kind.FirstStrong ? block + heap.sizeOf(block) : block;
    for (let slot = block + Header.Words; slot < end; slot++) this.follow(holder, slot);
    if (kind === Kind.WeakCell) this.weakSlots.push([block, block + WeakCellField.Target]);
    if (kind !== Kind.WeakTable) return;
    forEachEntry(heap, toReference(block), (entry) => {
      const key = heap.words[entry + Entry.Key];
      const value: [Address, Address] = [block, entry + Entry.Value];
      this.weakSlots.push([block, entry + Entry.Key]);
      if (this.isReached(key)) this.follow(...value);
      else if (!this.valuesByKey.get(toAddress(key))?.push(value))
        this.valuesByKey.set(toAddress(key), [value]);
    });
  }
}
