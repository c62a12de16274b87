import type { Provenance } from '../heap/instruments/provenance';
import type { Usage } from '../heap/instruments/usage';
import type { Machine } from '../vm/machine';

/** A machine whose heap notes where each word was written, and when it was last read. */
export interface TrackedMachine {
  readonly vm: Machine;
  readonly provenance: Provenance;
  readonly usage: Usage;
}
