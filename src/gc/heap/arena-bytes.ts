import type { Heap } from './heap';
import { FreeField, Header, Kind } from './layout';
import { isReference, NO_ADDRESS, toAddress, toReference, WORD_BYTES, type Address } from './values';

/**
 * A range of the arena for a hex dump. Its pointers are given as `byteAddress` has them, so that they can be followed.
 * A collector that is moving blocks leaves a gap with no headers, so the walk starts afresh at each of its `pointers`.
 */
export function arenaBytes(
  heap: Heap,
  from: number,
  count: number,
  pointers: readonly Address[],
): Uint8Array {
  const { words, origin, start, top } = heap;
  const { floor } = heap.allocator;
  heap.allocator.seal();
  const first = Math.min(top, origin + Math.floor(from / WORD_BYTES));
  const end = Math.min(top, origin + Math.ceil((from + count) / WORD_BYTES));
  const copy = words.slice(first, end);
  const shown = (address: Address): Address => heap.byteAddress(address) / WORD_BYTES;

  const translate = (block: Address, blockEnd: Address): void => {
    const kind = heap.kindOf(block);
    const link = block + FreeField.Next;
    if (kind === Kind.Free && heap.inArena(words[link])) copy[link - first] = shown(words[link]);
    if (kind < Kind.WeakTable) return;
    for (let slot = Math.max(first, block + Header.Words); slot < blockEnd; slot++)
      if (isReference(words[slot])) copy[slot - first] = toReference(shown(toAddress(words[slot])));
  };

  const stops = [start, floor, ...pointers]
    .filter((at) => at !== NO_ADDRESS && at < end)
    .sort((a, b) => a - b);
  stops.forEach((stop, index) => {
    const until = stops[index + 1] ?? end;
    for (let block = stop; block < until && heap.sizeOf(block) > 0; block += heap.sizeOf(block))
      translate(block, Math.min(until, block + heap.sizeOf(block)));
  });
  return new Uint8Array(copy.buffer).slice(from % WORD_BYTES, (from % WORD_BYTES) + count);
}
