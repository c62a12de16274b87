import { Collector, type Pointers, type Steps } from './collector';
import { Compactor } from './components/compactor';
import { Marker } from './components/marker';
import { defineDescriptor } from './descriptor';

/**
 * Mark, then slide the survivors down over the gaps, keeping their order. The free space ends up in one piece, so
 * allocating is only adding to the top.
 */
export class MarkCompact extends Collector {
  static readonly descriptor = defineDescriptor({
    name: 'mark-compact',
    summary: 'Marks, then slides the survivors together, which leaves no fragmentation.',
    moving: 'sliding',
  });

  private readonly marker = new Marker(this);
  private readonly compactor = new Compactor(this);

  protected *collect(): Steps {
    this.marker.markRoots();
    yield* this.marker.trace();
    this.marker.clearWeakReferences();
    yield* this.compactor.compact();
  }

  override pointers(): Pointers {
    return this.compactor.pointers();
  }
}
