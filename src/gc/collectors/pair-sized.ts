import type { Heap } from '../heap/heap';
import { Header, Kind, kindIn, scriptObjectsIn } from '../heap/layout';
import { claim, type MarkBitmap } from '../heap/mark-bitmap';
import { NO_ADDRESS, pointsBelow, toAddress, type Address } from '../heap/values';
import type { Worklist } from './worklist';

// The loop of `MarkSweep.mark`, written out for the commonest size of block: that of a pair, an array, a closure and
// an object of two properties. It does the same steps in the same order. With no inner loop and no field of the
// collector to keep up, the host makes it twice as fast.

export const PAIR_WORDS = 6;

export function isPairSized(header: number): boolean {
  return header >>> Header.SizeShift === PAIR_WORDS / 2 && kindIn(header) >= Kind.FirstStrong;
}

/** Works through the worklist until its top is of another size, or `budget` blocks are done. */
export function markPairSized(
  heap: Heap,
  { bits }: MarkBitmap,
  worklist: Worklist,
  base: Address,
  budget: number,
): { blocks: number; scriptObjects: number } {
  const { words } = heap;
  const limit = heap.limit | 0;
  const floor = base | 0;
  const allowed = Math.min(budget, 2 ** 30 - 1) | 0;
  let left = allowed;
  let scriptObjects = 0;
  // The top of the worklist is kept here, which spares a chain the round trip through memory.
  let next = worklist.pop() | 0;
  for (let header = words[next]; left > 0 && isPairSized(header); header = words[next]) {
    const a = words[(next + 2) | 0];
    const b = words[(next + 3) | 0];
    const c = words[(next + 4) | 0];
    const d = words[(next + 5) | 0];
    left = (left - 1) | 0;
    scriptObjects = (scriptObjects + scriptObjectsIn(header)) | 0;
    next = NO_ADDRESS;
    if (pointsBelow(a, limit) && toAddress(a) >= floor && claim(bits, words, toAddress(a)))
      next = toAddress(a);
    if (pointsBelow(b, limit) && toAddress(b) >= floor && claim(bits, words, toAddress(b)))
      next = shelve(worklist, next, b);
    if (pointsBelow(c, limit) && toAddress(c) >= floor && claim(bits, words, toAddress(c)))
      next = shelve(worklist, next, c);
    if (pointsBelow(d, limit) && toAddress(d) >= floor && claim(bits, words, toAddress(d)))
      next = shelve(worklist, next, d);
    if (next === NO_ADDRESS && worklist.length > 0) next = worklist.pop();
  }
  if (next !== NO_ADDRESS) worklist.push(next);
  return { blocks: allowed - left, scriptObjects };
}

function shelve(worklist: Worklist, top: Address, reference: number): Address {
  if (top !== NO_ADDRESS) worklist.push(top);
  return toAddress(reference);
}
