import { checkpointFields, checkpointRange, restoreAll, type Restore } from '../checkpoint';
import { Kind } from '../layout';
import type { Memory, Range } from '../memory';
import type { Address, ObjectId, Site, Value } from '../values';

/** `value` is about to be stored in `address`. It is undefined if `address` is a new block. */
type Listener = (site: Site, address: Address, value: Value | undefined) => void;

const NEVER = 2 ** 31 - 1;

/**
 * Where and when each word of memory was written: a side table of (site, time) per word, which exists only while
 * findings are on. A block's first two words hold no values, so their entries describe the block instead: where
 * and when it was allocated, its id, and when the variable that first held it let it go.
 */
export class Provenance {
  private notes: Int32Array = new Int32Array(0);
  /** Ticks at each allocation and store, so that any two can be put in order. */
  clock = 0;
  lastId: ObjectId = 0;
  /** For a replay that fetches stacks. It is told before the slot's note changes. */
  listener: Listener | undefined = undefined;
  private listensFrom = NEVER;
  /** No slot of the stack from here up has a note. */
  private stackReach: Address;

  constructor(private readonly memory: Memory) {
    this.stackReach = memory.stackStart;
    memory.addTable(2, 'in place', (notes) => (this.notes = notes));
  }

  /** The listener hears of nothing before this time. */
  listenFrom(time: number): void {
    this.listensFrom = Math.min(time, NEVER) | 0;
  }

  allocated(block: Address, size: number, kind: Kind, site: Site): void {
    const { notes } = this;
    const at = block * 2;
    notes[at] = site;
    notes[at + 1] = ++this.clock;
    notes[at + 3] = 0;
    notes[at + 2] = kind >= Kind.Scope ? ++this.lastId : 0;
    if (this.clock >= this.listensFrom) this.listener?.(site, block, undefined);
    if (kind <= Kind.Number) return;
    const end = at + size * 2;
    if (size > 32) notes.fill(0, at + 4, end);
    else for (let i = at + 4; i < end; i++) notes[i] = 0;
  }

  stored(slot: Address, site: Site, value: Value): void {
    if (++this.clock >= this.listensFrom) this.listener?.(site, slot, value);
    this.notes[slot * 2] = site;
    this.notes[slot * 2 + 1] = this.clock;
    this.reach(slot + 1);
  }

  moved(to: Address, from: Address, count: number): void {
    const { notes } = this;
    this.reach(to + count);
    if (count === 1) {
      notes[to * 2] = notes[from * 2];
      notes[to * 2 + 1] = notes[from * 2 + 1];
    } else {
      notes.copyWithin(to * 2, from * 2, (from + count) * 2);
    }
  }

  /** Of a block, its allocation. Of a slot, its last store, or 0 if it still holds what it was made with. */
  siteOf(address: Address): Site {
    return this.notes[address * 2];
  }

  timeOf(address: Address): number {
    return this.notes[address * 2 + 1];
  }

  idOf(block: Address): ObjectId {
    return this.notes[block * 2 + 2];
  }

  letGo(block: Address): void {
    this.notes[block * 2 + 3] = ++this.clock;
  }

  /** When the variable that first held the block let it go, or 0 if it has not. */
  letGoTime(block: Address): number {
    return this.notes[block * 2 + 3];
  }

  /** The notes that calls have left above the stack's top are saved too, since later calls go by them. */
  checkpoint(): Restore {
    const { stackReach } = this;
    const { usedRanges, stackTop } = this.memory;
    const ranges: Range[] = [...usedRanges, [stackTop, stackReach]];
    return restoreAll(
      () => void this.notes.fill(0, stackReach * 2, this.stackReach * 2),
      ...ranges.map(([from, to]) => checkpointRange(() => this.notes, from * 2, to * 2)),
      checkpointFields<Provenance>(this, ['clock', 'lastId']),
      () => (this.stackReach = stackReach),
    );
  }

  private reach(end: Address): void {
    if (end <= this.memory.stackLimit && end > this.stackReach) this.stackReach = end;
  }
}
