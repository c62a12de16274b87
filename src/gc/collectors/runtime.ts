import type { Heap, WriteBarrier } from '../heap/heap';
import type { MarkBitmap } from '../heap/mark-bitmap';
import type { Address } from '../heap/values';

/** Hears what a trace has found dead in a range of the arena, while all of it can still be read. */
export type GarbageListener = (survivors: MarkBitmap, from: Address, to: Address) => void;

/** What a collector needs from the machine around it. `faults.ts` breaks one part at a time. */
export interface Runtime {
  readonly heap: Heap;
  /** To be called once a trace is over, before anything is cleared or freed. */
  readonly reportGarbage: GarbageListener;
  forEachRoot(visit: (slot: Address) => void): void;
  /** For a barrier that tracing relies on. */
  setBarrier(barrier: WriteBarrier): void;
  /** The last thing that a collection does. */
  clearMarks(from: Address, to: Address): void;
}

export function soundRuntime(heap: Heap, reportGarbage: GarbageListener = () => undefined): Runtime {
  return {
    heap,
    reportGarbage,
    forEachRoot: (visit) => heap.forEachRoot(visit),
    setBarrier: (barrier) => heap.setBarrier(barrier),
    clearMarks: (from, to) => heap.marks.clear(to, from),
  };
}
