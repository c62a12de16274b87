import { checkpointMap, type Restore } from '../checkpoint';
import { NO_ADDRESS, type Address } from '../values';

/** Where a block is after a collection, or `NO_ADDRESS` if it did not survive. */
export type Relocation = (block: Address) => Address;

/** Facts about blocks, kept outside the heap, that keep nothing alive and go when their block does. */
export class WeakTags<T> extends Map<Address, T> {
  update(relocate: Relocation): void {
    let moved: [Address, T][] | undefined;
    for (const [block, tag] of this) {
      const now = relocate(block);
      if (now === block) continue;
      this.delete(block);
      if (now !== NO_ADDRESS) (moved ??= []).push([now, tag]);
    }
    moved?.forEach(([block, tag]) => this.set(block, tag));
  }

  checkpoint(): Restore {
    return checkpointMap(this);
  }
}
