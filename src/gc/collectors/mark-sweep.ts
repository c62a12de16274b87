import { Collector, type Pointers, type Steps } from './collector';
import { Marker } from './components/marker';
import { Sweeper } from './components/sweeper';
import { defineDescriptor } from './descriptor';

/** Mark everything that the roots reach, then sweep the arena from end to end and free the rest. */
export class MarkSweep extends Collector {
  static readonly descriptor = defineDescriptor({
    name: 'mark-sweep',
    summary: 'Marks what the roots reach with a worklist, then sweeps away the rest.',
  });

  private readonly marker = new Marker(this);
  private readonly sweeper = new Sweeper(this);

  protected *collect(): Steps {
    this.marker.markRoots();
    yield* this.marker.trace();
    this.marker.clearWeakReferences();
    yield* this.sweeper.sweep();
  }

  override pointers(): Pointers {
    return this.sweeper.pointers();
  }
}
