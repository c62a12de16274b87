import { checkpointFields, checkpointRange, restoreAll, type Restore } from './checkpoint';
import type { Memory } from './memory';
import type { Address } from './values';

/**
 * If blocks can move, an address cannot serve as a hash. A block that becomes a key is given a number instead, which
 * moves with it, so no table has to be rebuilt after a collection. The entry for any other address is 0.
 */
export class IdentityHashes {
  private hashes: Int32Array = new Int32Array(0);
  last = 0;

  constructor(private readonly memory: Memory) {
    memory.addTable(1 / 2, 'in place', (hashes) => (this.hashes = hashes));
  }

  of(block: Address): number {
    return (this.hashes[block >> 1] ||= this.last = (this.last + 1) | 0 || 1);
  }

  moved(to: Address, from: Address, count: number): void {
    if (this.last !== 0) this.hashes.copyWithin(to >> 1, from >> 1, (from + count) >> 1);
  }

  vacated(from: Address, to: Address): void {
    if (this.last !== 0) this.hashes.fill(0, from >> 1, to >> 1);
  }

  checkpoint(): Restore {
    const { memory } = this;
    return restoreAll(
      () => this.vacated(memory.start, memory.top),
      this.last === 0 ? undefined : checkpointRange(() => this.hashes, memory.start >> 1, memory.top >> 1),
      checkpointFields<IdentityHashes>(this, ['last']),
    );
  }
}
