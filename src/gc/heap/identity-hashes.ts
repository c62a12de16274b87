import { checkpointFields, restoreAll, type Restore } from './checkpoint';
import type { Memory } from './memory';
import { SideTable } from './side-table';
import type { Address } from './values';

/**
 * Where blocks move, an address is no hash. A block that becomes a key is given a number instead, which moves
 * with it, so no table has to be rebuilt after a collection. Every entry but those of such blocks is 0.
 */
export class IdentityHashes {
  private readonly hashes = new SideTable();
  last = 0;

  of(block: Address): number {
    const known = this.hashes.get(block >> 1);
    if (known !== 0) return known;
    this.hashes.set(block >> 1, (this.last = (this.last + 1) | 0 || 1));
    return this.last;
  }

  moved(to: Address, from: Address, count: number): void {
    if (this.last !== 0) this.hashes.move(to >> 1, from >> 1, count >> 1);
  }

  vacated(from: Address, to: Address): void {
    if (this.last !== 0) this.hashes.fill(0, from >> 1, to >> 1);
  }

  checkpoint(memory: Memory): Restore {
    return restoreAll(
      () => this.vacated(memory.start, memory.top),
      this.last === 0 ? undefined : this.hashes.checkpoint(memory.start >> 1, memory.top >> 1),
      checkpointFields<IdentityHashes>(this, ['last']),
    );
  }
}
