import { Header } from '../heap/layout';
import { MarkBitmap } from '../heap/mark-bitmap';
import { NO_ADDRESS } from '../heap/values';
import type { Runtime } from './collector';
import { MarkSweep } from './mark-sweep';

/**
 * Mark-and-sweep for a machine that cannot tell pointers from numbers among its roots, as in C. Any word that
 * equals the address of an allocated block keeps it alive, in case. That is safe, but a number that merely looks
 * like a pointer keeps garbage, and no block may ever move, as the "pointer" to it could not be changed.
 */
export class Conservative extends MarkSweep {
  /** Where allocated blocks start. A word that names any other place is no pointer. */
  private readonly starts: MarkBitmap;

  constructor(runtime: Runtime) {
    super(runtime);
    this.starts = new MarkBitmap(this.heap);
    this.heap.hasRawRoots = true;
  }

  protected override scanRoots(): void {
    const { heap, starts } = this;
    starts.cover();
    heap.forEachIntactBlock((block) => starts.add(block, Header.Words));
    this.runtime.forEachRoot((slot) => {
      const block = heap.rawTarget(heap.words[slot]);
      if (block !== NO_ADDRESS && starts.has(block)) this.shade(block, NO_ADDRESS, slot);
    });
    starts.clear(heap.top);
  }
}
