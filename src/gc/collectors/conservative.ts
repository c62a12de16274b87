import { Header } from '../heap/layout';
import { MarkBitmap } from '../heap/mark-bitmap';
import { NO_ADDRESS } from '../heap/values';
import { Collector, type Pointers, type Steps } from './collector';
import { Marker } from './components/marker';
import { Sweeper } from './components/sweeper';
import { defineDescriptor } from './descriptor';

/**
 * Mark-and-sweep for a machine that cannot tell pointers from numbers among its roots, as in C. Any word that
 * equals the address of an allocated block keeps it alive, in case. That is safe, but a number that merely looks
 * like a pointer keeps garbage, and no block may ever move, as the "pointer" to it could not be changed.
 */
export class Conservative extends Collector {
  static readonly descriptor = defineDescriptor({
    name: 'conservative',
    summary: 'Takes any word among the roots that looks like an address for a pointer.',
    roots: 'raw',
    openings: {
      mark: 'The roots are scanned as raw words: any that equals the address of a block counts as a pointer to it.',
    },
  });

  private readonly marker = new Marker(this);
  private readonly sweeper = new Sweeper(this);
  /** Where allocated blocks start. A word that names any other place is no pointer. */
  private readonly starts = new MarkBitmap(this.heap);

  protected *collect(): Steps {
    this.markAmbiguousRoots();
    yield* this.marker.trace();
    this.marker.clearWeakReferences();
    yield* this.sweeper.sweep();
  }

  override pointers(): Pointers {
    return this.sweeper.pointers();
  }

  private markAmbiguousRoots(): void {
    const { heap, marker, starts } = this;
    marker.start();
    starts.cover();
    heap.forEachIntactBlock((block) => starts.add(block, Header.Words));
    this.runtime.forEachRoot((slot) => {
      const block = heap.rawTarget(heap.words[slot]);
      if (block !== NO_ADDRESS && starts.has(block)) marker.shade(block, NO_ADDRESS, slot);
    });
    starts.clear(heap.top);
  }
}
