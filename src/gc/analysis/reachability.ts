import { soundRuntime } from '../collectors/collector';
import { MarkSweep } from '../collectors/mark-sweep';
import type { Heap } from '../heap/heap';
import { MarkBitmap } from '../heap/mark-bitmap';

/** More than any heap has. The marker counts in 32-bit integers, so this cannot be infinite. */
const ALL_BLOCKS = 2 ** 30 - 1;

/** Finds what the roots reach without touching the heap, whichever collector is managing it. */
export class Reachability {
  private readonly marks: MarkBitmap;
  private readonly marker: MarkSweep;
  private markedUpTo = 0;

  constructor(private readonly heap: Heap) {
    this.marks = new MarkBitmap(heap);
    this.marker = new MarkSweep(soundRuntime(heap), this.marks);
  }

  /** Valid until the next call. */
  trace(): MarkBitmap {
    this.start();
    this.marker.mark(ALL_BLOCKS);
    return this.marks;
  }

  /** The most blocks that mark-and-sweep's worklist would hold at once. */
  longestWorklist(): number {
    const { marker } = this;
    this.start();
    let longest = marker.worklist.length;
    while (!marker.mark(1)) longest = Math.max(longest, marker.worklist.length);
    return longest;
  }

  /** How many of the script's objects are allocated though nothing reaches them. */
  unreachableObjects(): number {
    this.trace();
    return this.heap.scriptObjects - this.marker.markedObjects;
  }

  private start(): void {
    this.marks.clear(this.markedUpTo);
    this.marks.cover();
    this.markedUpTo = this.heap.top;
    this.marker.start();
  }
}
