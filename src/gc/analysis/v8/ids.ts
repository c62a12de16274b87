import type { Heap } from '../../heap/heap';
import { WORD_BYTES, type Address } from '../../heap/values';

// DevTools takes a snapshot's greatest odd id for the time at which it was taken, and any greater id for something
// allocated since. So, as in V8, every id is odd and they rise with age: first what no script allocates, then the
// arena's blocks by the allocation clock. None depends on where a collector has put a block.

export const ROOT_ID = 1;
export const GC_ROOTS_ID = 3;
export const BUILT_INS_ID = 5;

const FIRST_HOLDER = 3;
/** More than there can be functions with a call open. */
const HOLDERS = 2 ** 20;
const FIRST_LITERAL = FIRST_HOLDER + HOLDERS;
/** Readers keep an id in 32 bits. */
const SERIALS = 2 ** 31;

function odd(serial: number): number {
  return 2 * serial + 1;
}

/** Of a block in the arena, or a literal in the boot space. */
export function blockId(heap: Heap, block: Address): number {
  const { provenance } = heap.instruments;
  const { limit, end } = heap;
  if (!provenance) throw new Error('A snapshot needs the clock that findings keep.');
  // Among the addresses that users see, all that is not the arena comes after it.
  const literalAt = (address: Address): number =>
    FIRST_LITERAL + (heap.byteAddress(address) - heap.byteAddress(limit)) / (2 * WORD_BYTES);
  if (!heap.inArena(block)) return odd(literalAt(block));
  const first = literalAt(end);
  return odd(first + ((provenance.timeOf(block) >>> 0) % (SERIALS - first)));
}

/** Holders of roots come and go between snapshots, so the id of each comes from its name. */
export function holderIds(names: readonly string[]): number[] {
  const taken = new Set<number>();
  return names.map((name) => {
    let slot = 0;
    for (let i = 0; i < name.length; i++) slot = (31 * slot + name.charCodeAt(i)) % HOLDERS;
    while (taken.has(slot)) slot = (slot + 1) % HOLDERS;
    taken.add(slot);
    return odd(FIRST_HOLDER + slot);
  });
}
