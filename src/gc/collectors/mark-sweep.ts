import type { Address } from '../heap/values';
import { Collector, type Steps } from './collector';
import { Marker } from './parts/marker';
import { Sweeper } from './parts/sweeper';

/** Mark everything that the roots reach, then sweep the arena from end to end and free the rest. */
export class MarkSweep extends Collector {
  private readonly marker = new Marker(this);
  private readonly sweeper = new Sweeper(this);

  protected *collect(): Steps {
    this.marker.markRoots();
    yield* this.marker.trace();
    this.marker.clearWeakReferences();
    yield* this.sweeper.sweep();
  }

  override pointers(): Record<string, Address> {
    return this.sweeper.pointers();
  }
}
