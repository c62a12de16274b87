import type { Address } from '../heap/values';
import { Collector, type Steps } from './collector';
import { Compactor } from './parts/compactor';
import { Marker } from './parts/marker';

/**
 * Mark, then slide the survivors down over the gaps, keeping their order. The free space ends up in one piece, so
 * allocating is only adding to the top.
 */
export class MarkCompact extends Collector {
  private readonly marker = new Marker(this);
  private readonly compactor = new Compactor(this);

  protected *collect(): Steps {
    this.marker.markRoots();
    yield* this.marker.trace();
    this.marker.clearWeakReferences();
    yield* this.compactor.compact();
  }

  override pointers(): Record<string, Address> {
    return this.compactor.pointers();
  }
}
