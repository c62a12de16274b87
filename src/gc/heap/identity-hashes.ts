import { checkpointFields, checkpointRange, restoreAll, type Restore } from './checkpoint';
import type { Address } from './values';

/**
 * Where blocks move, an address is no hash. A block that becomes a key is given a number instead, which moves
 * with it, so no table has to be rebuilt after a collection. Every entry but those of such blocks is 0.
 */
export class IdentityHashes {
  private readonly hashes: Int32Array;
  last = 0;

  constructor(limit: Address) {
    this.hashes = new Int32Array(limit / 2);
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

  checkpoint(limit: Address, currentLimit: () => Address): Restore {
    return restoreAll(
      () => this.vacated(0, currentLimit()),
      checkpointRange(this.hashes, 0, this.last === 0 ? 0 : limit >> 1),
      checkpointFields<IdentityHashes>(this, ['last']),
    );
  }
}
