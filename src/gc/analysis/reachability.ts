import { MarkSweep } from '../collectors/mark-sweep';
import type { Heap } from '../heap/heap';
import { MarkBitmap } from '../heap/mark-bitmap';

/** Finds what the roots reach without touching the heap, whichever collector is managing it. */
export class Reachability {
  private readonly marks: MarkBitmap;
  private readonly marker: MarkSweep;
  private markedUpTo = 0;

  constructor(private readonly heap: Heap) {
    this.marks = new MarkBitmap(heap.limit);
    this.marker = new MarkSweep(heap, this.marks);
  }

  /** Valid until the next call. */
  trace(): MarkBitmap {
    this.marks.clear(this.markedUpTo);
    this.markedUpTo = this.heap.top;
    this.marker.start();
    this.marker.mark(Infinity);
    return this.marks;
  }
}
