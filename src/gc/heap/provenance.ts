import { checkpointFields, restoreAll, type Restore } from './checkpoint';
import { Kind } from './layout';
import type { Range } from './memory';
import { Page, SideTable } from './side-table';
import type { Address, ObjectId, Site } from './values';

/**
 * Where and when each word of memory was written: a side table of (site, time) per word, which exists only while
 * findings are on. A block's first two words hold no values, so their entries describe the block instead: where
 * and when it was allocated, its id, and when the variable that first held it let it go.
 */
export class Provenance {
  private readonly notes = new SideTable();
  /** Ticks at each allocation and store, so that any two can be put in order. */
  clock = 0;
  lastId: ObjectId = 0;

  allocated(block: Address, size: number, kind: Kind, site: Site): void {
    const page = this.notes.pageFor(block * 2);
    const at = (block * 2) & Page.Mask;
    page[at] = site;
    page[at + 1] = ++this.clock;
    page[at + 3] = 0;
    page[at + 2] = kind >= Kind.Scope ? ++this.lastId : 0;
    if (kind <= Kind.Number) return;
    const end = at + size * 2;
    if (size > 32 || end > Page.Size) this.notes.fill(0, block * 2 + 4, (block + size) * 2);
    else for (let i = at + 4; i < end; i++) page[i] = 0;
  }

  stored(slot: Address, site: Site): void {
    const page = this.notes.pageFor(slot * 2);
    const at = (slot * 2) & Page.Mask;
    page[at] = site;
    page[at + 1] = ++this.clock;
  }

  moved(to: Address, from: Address, count: number): void {
    this.notes.move(to * 2, from * 2, count * 2);
  }

  /** Of a block, its allocation. Of a slot, its last store, or 0 if it still holds what it was made with. */
  siteOf(address: Address): Site {
    return this.notes.get(address * 2);
  }

  timeOf(address: Address): number {
    return this.notes.get(address * 2 + 1);
  }

  idOf(block: Address): ObjectId {
    return this.notes.get(block * 2 + 2);
  }

  letGo(block: Address): void {
    this.notes.set(block * 2 + 3, ++this.clock);
  }

  /** 0 if that has not happened. */
  letGoTime(block: Address): number {
    return this.notes.get(block * 2 + 3);
  }

  checkpoint(ranges: readonly Range[]): Restore {
    return restoreAll(
      checkpointFields<Provenance>(this, ['clock', 'lastId']),
      ...ranges.map(([from, to]) => this.notes.checkpoint(from * 2, to * 2)),
    );
  }
}
