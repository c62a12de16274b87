import type { Node } from '../../../graph';
import { sizesListedWith } from '../../heap/free-lists';
import type { Heap } from '../../heap/heap';
import { Kind, MAX_BLOCK_WORDS } from '../../heap/layout';
import { WORD_BYTES, type Address } from '../../heap/values';
import { lastAtMost } from '../../vm/program/source-file';

/** In address order, in bytes. */
interface FreeBlocks {
  readonly count: number;
  address(index: number): number;
  size(index: number): number;
}

type Blocks = Pick<FreeBlocks, 'count' | 'address'>;

function countBelow(limit: number, { count, address }: Blocks): number {
  return count === 0 || address(0) >= limit ? 0 : lastAtMost(count, address, limit - 1) + 1;
}

/** Where a graph's nodes lie in the arena, and the free blocks between them. Addresses and sizes are bytes. */
export class ArenaLayout {
  readonly start: number;
  /** Below this is a copying collector's idle semispace. */
  readonly floor: number;
  readonly end: number;
  /** What a lazy sweep has yet to reach. */
  readonly unswept: { readonly from: number; readonly to: number } | undefined;
  readonly limit: number;
  readonly maxBlockSize = MAX_BLOCK_WORDS * WORD_BYTES;
  readonly freeBlocks: FreeBlocks;

  /** `addresses` are those of the nodes, in words. */
  constructor(
    private readonly heap: Heap,
    private readonly addresses: Int32Array,
  ) {
    this.start = heap.byteAddress(heap.start);
    this.floor = heap.byteAddress(heap.allocator.floor);
    this.end = heap.byteAddress(heap.top);
    this.unswept = heap.unswept && {
      from: heap.byteAddress(heap.unswept.from),
      to: heap.byteAddress(heap.unswept.to),
    };
    this.limit = heap.byteAddress(heap.limit);
    const free: Address[] = [];
    for (let block = heap.start; block < heap.top; block += heap.sizeOf(block)) {
      if (heap.kindOf(block) === Kind.Free) free.push(block);
    }
    this.freeBlocks = {
      count: free.length,
      address: (index) => heap.byteAddress(free[index]),
      size: (index) => heap.sizeOf(free[index]) * WORD_BYTES,
    };
  }

  /** In the order that allocation would try them. The block that it is using up is on no list. */
  *listedFreeBlocks(): Generator<{ address: number; size: number }> {
    const { heap } = this;
    for (const block of heap.allocator.freeLists.blocks()) {
      yield { address: heap.byteAddress(block), size: heap.sizeOf(block) * WORD_BYTES };
    }
  }

  /** How many blocks, allocated or free, start in this range. It does not read the heap. */
  blocksBetween(from: number, to: number): number {
    const [nodes, free] = [this.allocatedBlocks, this.freeBlocks];
    return countBelow(to, nodes) - countBelow(from, nodes) + countBelow(to, free) - countBelow(from, free);
  }

  /** Their addresses, in order. */
  startsBetween(from: number, to: number): number[] {
    const starts = [this.allocatedBlocks, this.freeBlocks].flatMap((blocks) => {
      const first = countBelow(from, blocks);
      return Array.from({ length: countBelow(to, blocks) - first }, (_, index) =>
        blocks.address(first + index),
      );
    });
    return starts.sort((a, b) => a - b);
  }

  /** The sizes taken by the free list that a block of this size goes on. */
  freeListSizes(size: number): { smallest: number; largest: number } {
    const [smallest, largest] = sizesListedWith(size / WORD_BYTES);
    return { smallest: smallest * WORD_BYTES, largest: largest * WORD_BYTES };
  }

  address(node: Node): number {
    return this.heap.byteAddress(this.addresses[node]);
  }

  /** Found dead by an earlier slice, and waiting for the lazy sweep. Its fields can no longer be read. */
  isCondemned(node: Node): boolean {
    return this.heap.isCondemned(this.addresses[node]);
  }

  private get allocatedBlocks(): Blocks {
    return { count: this.addresses.length, address: (node) => this.address(node) };
  }
}
