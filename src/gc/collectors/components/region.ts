import { NO_ADDRESS, type Address } from '../../heap/values';
import type { Runtime } from '../runtime';

/** The part of the arena that a pause collects. */
export interface Region {
  /** It runs from here to the top. Blocks below neither die nor move. */
  readonly from: Address;
  /** Visits every slot outside the region that may point into it. `holder` is the slot's block, if it has one. */
  forEachRoot(visit: (slot: Address, holder: Address) => void): void;
}

export function wholeArena(runtime: Runtime): Region {
  return {
    from: runtime.heap.start,
    forEachRoot: (visit) => runtime.forEachRoot((slot) => visit(slot, NO_ADDRESS)),
  };
}
