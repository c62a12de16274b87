import { Allocator } from './allocator';
import { checkpointFields, checkpointSet, restoreAll, type Restore } from './checkpoint';
import { Instruments } from './instruments/instruments';
import { Header, Kind, kindIn, makeHeader, MAX_BLOCK_WORDS, sizeIn } from './layout';
import { MarkBitmap } from './mark-bitmap';
import { HeapFull, Memory, type MemorySizes } from './memory';
import { Mover } from './mover';
import { isReference, Special, toAddress, WORD_BYTES, type Address, type Value } from './values';

/** Called before `value` replaces what `slot`, a field of `block`, holds. */
export type WriteBarrier = (block: Address, slot: Address, value: Value) => void;

/** The part of the arena that a lazy sweep has yet to reach, and the marks that it goes by. */
export interface Unswept {
  readonly from: Address;
  readonly to: Address;
  readonly marks: MarkBitmap;
}

/** In steps, on top of what grows with the block. */
const ALLOCATION_COST = 3;

/**
 * The blocks in a script's memory. Up to `top`, the arena is a sequence of them, each allocated or free, that can be
 * walked by their sizes. The `allocator` decides where they go, and the `instruments` take notes for the findings.
 *
 * A block allocated by the current instruction may be filled through `words`, and must be before anything else
 * is allocated. Every other write of a value goes through `store` or `moveFields`.
 */
export class Heap extends Memory {
  readonly allocator: Allocator;
  readonly instruments: Instruments;
  /** Only under a collector that moves blocks. */
  mover: Mover | undefined = undefined;
  readonly marks: MarkBitmap;
  unswept: Unswept | undefined = undefined;
  /** Slots of the boot space that the script has pointed into the arena. They are roots. */
  readonly bootRoots = new Set<Address>();
  /** Whether a number in a root can keep a block alive. */
  hasRawRoots = false;
  scriptObjects = 0;
  /** Steps that the current instruction owes for work that grows with its data. */
  work = 0;
  /** Stores into blocks below this take the slow path: those of the boot space, or all. */
  barrierBelow: Address;
  private barrier: WriteBarrier | undefined = undefined;
  private booting = false;

  constructor(sizes: MemorySizes, tracking: boolean) {
    super(sizes);
    this.marks = new MarkBitmap(this);
    this.allocator = new Allocator(this);
    this.instruments = new Instruments(this, tracking);
    this.barrierBelow = tracking ? this.end : this.start;
  }

  kindOf(block: Address): Kind {
    return kindIn(this.words[block]);
  }

  /** In words. */
  sizeOf(block: Address): number {
    return sizeIn(this.words[block]);
  }

  /** `Kind.Free` for a value that is not a reference. */
  kindOfValue(value: Value): Kind {
    return isReference(value) ? kindIn(this.words[toAddress(value)]) : Kind.Free;
  }

  isScriptObject(block: Address): boolean {
    return (this.words[block] & Header.ScriptObject) !== 0;
  }

  /** Dead, but not yet swept. What it points to may be gone, so its fields must not be followed. */
  isCondemned(block: Address): boolean {
    const { unswept } = this;
    if (unswept === undefined || block < unswept.from || block >= unswept.to) return false;
    return !unswept.marks.has(block);
  }

  /** The same for a block's whole life. */
  identityHash(block: Address): number {
    return this.mover && this.inArena(block) ? this.mover.hashes.of(block) : this.byteAddress(block) >>> 2;
  }

  /** A block of at least `size` words. Its second word is 0 and a word of padding is undefined. */
  allocate(kind: Kind, size: number): Address {
    if (size > MAX_BLOCK_WORDS) throw new HeapFull(size * WORD_BYTES, 'arena');
    size = (size + 1) & ~1;
    const block = this.booting ? this.takeFromBoot(size) : this.allocator.take(size);
    const { words } = this;
    words[block + size - 1] = Special.Undefined;
    words[block] = makeHeader(kind, size);
    words[block + 1] = 0;
    if (this.booting) return block;
    this.work += ALLOCATION_COST + (size >> 3);
    if (this.instruments.provenance) this.instruments.allocated(block, size, kind);
    return block;
  }

  /** Makes a block count as one of the script's own objects. */
  adopt(block: Address): void {
    if (!this.inArena(block) || this.isScriptObject(block)) return;
    this.words[block] |= Header.ScriptObject;
    this.scriptObjects++;
    this.instruments.usage?.made(block);
  }

  /** For the leak rules: the script has added an element, an entry or a property to this collection. */
  noteAddition(holder: Address): void {
    const { usage, site } = this.instruments;
    if (usage === undefined || this.booting) return;
    if (!this.inArena(holder) || this.isScriptObject(holder)) usage.added(holder, site);
  }

  /** Runs `create` with all its allocations in the boot space. */
  inBootSpace<T>(create: () => T): T {
    const { booting, work } = this;
    this.booting = true;
    try {
      return create();
    } finally {
      this.booting = booting;
      this.work = work;
    }
  }

  store(block: Address, offset: number, value: Value): void {
    if (block < this.barrierBelow) this.beforeStore(block, block + offset, value);
    this.words[block + offset] = value;
  }

  beforeStore(block: Address, slot: Address, value: Value): void {
    // Making a built-in on its first use must not move the clock that the leak rules read.
    if (!this.booting || this.isCollectable(value)) this.instruments.storing(slot, value);
    this.applyBarrier(block, slot, value);
  }

  /** Copies values to slots of `block`, keeping the record of who stored them. The ranges may overlap. */
  moveFields(block: Address, to: Address, from: Address, count: number): void {
    const { words } = this;
    if (count > 8 && this.inArena(block) && !this.barrier && !this.instruments.watcher) {
      words.copyWithin(to, from, from + count);
    } else {
      for (let n = 0; n < count; n++) {
        const i = to < from ? n : count - 1 - n;
        if (block < this.barrierBelow) this.applyBarrier(block, to + i, words[from + i]);
        words[to + i] = words[from + i];
      }
    }
    this.instruments.moved(to, from, count);
    this.work += count >> 3;
  }

  /** Says that a backing store has been replaced. One in the boot space would otherwise stay a root. */
  discardStore(block: Address): void {
    if (this.inArena(block) || this.bootRoots.size === 0) return;
    for (let slot = block + Header.Words; slot < block + this.sizeOf(block); slot++) {
      if (this.bootRoots.delete(slot)) this.store(block, slot - block, Special.Undefined);
    }
  }

  /** To be called before anything is allocated, by a collector that moves blocks. */
  allowMoving(): Mover {
    return (this.mover ??= new Mover(this, this.allocator, this.instruments));
  }

  setBarrier(barrier: WriteBarrier): void {
    this.barrier = barrier;
    this.barrierBelow = this.end;
  }

  /** Every slot outside the arena that can point into it. */
  forEachRoot(visit: (slot: Address) => void): void {
    for (let slot = this.globalsStart; slot < this.globalsTop; slot++) visit(slot);
    for (let slot = this.stackStart; slot < this.stackTop; slot++) visit(slot);
    for (const slot of this.bootRoots) visit(slot);
  }

  /** Visits each block of the arena, allocated or free, in address order. */
  forEachBlock(visit: (block: Address) => void): void {
    this.allocator.seal();
    for (let block = this.start; block < this.top; block += this.sizeOf(block)) visit(block);
  }

  /** Visits the allocated blocks whose fields can be followed. */
  forEachIntactBlock(visit: (block: Address) => void): void {
    this.forEachBlock((block) => {
      if (this.kindOf(block) !== Kind.Free && !this.isCondemned(block)) visit(block);
    });
  }

  checkpoint(withProvenance: boolean): Restore {
    return restoreAll(
      // These two first clear what is in use now, so they go before the memory's top is put back.
      this.marks.checkpoint(),
      this.mover?.hashes.checkpoint(),
      this.checkpointMemory(),
      checkpointFields<Heap>(this, ['unswept', 'scriptObjects']),
      checkpointSet(this.bootRoots),
      this.allocator.checkpoint(),
      this.instruments.checkpoint(withProvenance),
    );
  }

  override reserve(end: Address): void {
    super.reserve(end);
    this.marks.cover();
  }

  /** The annex is above the arena, so one comparison no longer tells the boot space from it. */
  protected override openAnnex(size: number): void {
    super.openAnnex(size);
    this.barrierBelow = this.end;
    this.interrupted = true;
  }

  private applyBarrier(block: Address, slot: Address, value: Value): void {
    if (!this.inArena(block) && this.isCollectable(value)) this.bootRoots.add(slot);
    this.barrier?.(block, slot, value);
    if (!this.booting) this.instruments.watcher?.(block);
  }
}
