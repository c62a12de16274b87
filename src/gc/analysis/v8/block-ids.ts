import { FIRST_SERIAL, idOfSerial, SERIALS } from '../../../graph';
import type { Heap } from '../../heap/heap';
import { WORD_BYTES, type Address } from '../../heap/values';

/**
 * The id in a snapshot of a literal in the boot space, or of a block in the arena. The literals come first, and
 * then the blocks by the allocation clock, so no id depends on where a collector has put a block.
 */
export function blockId(heap: Heap, block: Address): number {
  const { provenance } = heap.instruments;
  const { limit, end } = heap;
  if (!provenance) throw new Error('A snapshot needs the clock that findings keep.');
  // Among the addresses that users see, all that is not the arena comes after it.
  const literalAt = (address: Address): number =>
    FIRST_SERIAL + (heap.byteAddress(address) - heap.byteAddress(limit)) / (2 * WORD_BYTES);
  if (!heap.inArena(block)) return idOfSerial(literalAt(block));
  const first = literalAt(end);
  return idOfSerial(first + ((provenance.timeOf(block) >>> 0) % (SERIALS - first)));
}
