import { Kind } from '../heap/layout';
import type { Runtime } from './runtime';

export const FAULT_NAMES = ['missed-root', 'no-barrier', 'stale-marks'] as const;
export type FaultName = (typeof FAULT_NAMES)[number];

/** The three classic mistakes. Each breaks one thing that a collector relies on, and leaves its own code alone. */
const FAULTS: Readonly<Record<FaultName, (sound: Runtime) => Partial<Runtime>>> = {
  /** The globals are scanned, and the stack is forgotten. */
  'missed-root': ({ heap, forEachRoot }) => ({
    forEachRoot: (visit) =>
      forEachRoot((slot) => {
        if (slot < heap.stackStart || slot >= heap.stackLimit) visit(slot);
      }),
  }),

  'no-barrier': () => ({ setBarrier: () => undefined }),

  /** Survivors keep their marks, wherever they have moved to. */
  'stale-marks': ({ heap, clearMarks }) => ({
    clearMarks: (from, to) => {
      clearMarks(from, to);
      heap.allocator.usedWords = heap.scriptObjects = 0;
      heap.forEachBlock((block) => {
        if (heap.kindOf(block) === Kind.Free) return;
        heap.marks.add(block, heap.sizeOf(block));
        heap.allocator.usedWords += heap.sizeOf(block);
        heap.scriptObjects += Number(heap.isScriptObject(block));
      });
    },
  }),
};

export function withFault(runtime: Runtime, fault: FaultName | undefined): Runtime {
  return fault ? { ...runtime, ...FAULTS[fault](runtime) } : runtime;
}
