import { checkpointFields, checkpointSet, restoreAll, type Restore } from './checkpoint';
import { FreeLists } from './free-lists';
import { IdentityHashes } from './identity-hashes';
import { Header, Kind, kindIn, makeHeader, MAX_BLOCK_WORDS, sizeIn } from './layout';
import { MarkBitmap } from './mark-bitmap';
import { HeapFull, Memory, type MemorySizes } from './memory';
import { Provenance } from './provenance';
import type { Usage } from './usage';
import { isReference, NO_ADDRESS, Special, toAddress, WORD_BYTES } from './values';
import type { Address, ObjectId, Site, Value } from './values';
import { WeakTags, type Relocation } from './weak-tags';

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
 * walked by their sizes.
 *
 * A block allocated by the current instruction may be filled through `words`, and must be before anything else
 * is allocated. Every other write of a value goes through `store` or `moveFields`.
 */
export class Heap extends Memory {
  readonly marks: MarkBitmap;
  readonly freeLists: FreeLists;
  readonly provenance: Provenance | undefined;
  /** Only while the leak rules are watching. */
  usage: Usage | undefined = undefined;

  /** Blocks are allocated between these two. Below `floor` is a copying collector's idle half, as free blocks. */
  floor: Address = this.start;
  ceiling: Address = this.limit;
  unswept: Unswept | undefined = undefined;

  /** Slots of the boot space that the script has pointed into the arena. */
  readonly remembered = new Set<Address>();
  readonly labels = new WeakTags<string>();
  /** Where `expectFreed` was called. */
  readonly expectations = new WeakTags<Site>();
  /** The objects that a debugger has data breakpoints on. A checkpoint leaves them alone. */
  readonly watched = new WeakTags<ObjectId>();
  /** A debugger's own barrier, which needs findings to be on. */
  watcher: WriteBarrier | undefined = undefined;
  /** Told of each block of the arena before it is filled. */
  onAllocate: ((block: Address) => void) | undefined = undefined;
  /** Whether a number in a root can keep a block alive. */
  hasRawRoots = false;

  usedWords = 0;
  scriptObjects = 0;
  /** An allocation that brings `usedWords` up to this asks for a safepoint. */
  threshold = 2 ** 30 - 1;
  safepointDue = false;
  /** The place in the script that allocations and stores are put down to. */
  site: Site = 0;
  /** Steps that the current instruction owes for work that grows with its data. */
  work = 0;
  /** Stores into blocks below this take the slow path: those of the boot space, or all. */
  barrierBelow: Address;

  /** What is left of the free block that allocation is working through. It has no header until `seal`. */
  cursor: Address = NO_ADDRESS;
  cursorEnd: Address = NO_ADDRESS;
  private barrier: WriteBarrier | undefined = undefined;
  private hashes: IdentityHashes | undefined = undefined;
  private booting = false;

  constructor(sizes: MemorySizes, tracking: boolean) {
    super(sizes);
    this.marks = new MarkBitmap(this);
    this.freeLists = new FreeLists(this);
    this.provenance = tracking ? new Provenance(this) : undefined;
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
    return this.hashes && this.inArena(block) ? this.hashes.of(block) : this.byteAddress(block) >>> 2;
  }

  /** A block of at least `size` words. Its second word is 0 and a word of padding is undefined. */
  allocate(kind: Kind, size: number): Address {
    if (size > MAX_BLOCK_WORDS) throw new HeapFull(size * WORD_BYTES, 'arena');
    size = (size + 1) & ~1;
    const block = this.booting ? this.takeFromBoot(size) : this.takeFromArena(size);
    const { words } = this;
    words[block + size - 1] = Special.Undefined;
    words[block] = makeHeader(kind, size);
    words[block + 1] = 0;
    if (this.provenance && !this.booting) {
      this.provenance.allocated(block, size, kind, this.site);
      this.usage?.acted(this.site);
    }
    return block;
  }

  /** Makes a block count as one of the script's own objects. */
  adopt(block: Address): void {
    if (!this.inArena(block) || this.isScriptObject(block)) return;
    this.words[block] |= Header.ScriptObject;
    this.scriptObjects++;
    this.usage?.made(block);
  }

  /** For the leak rules: the script has added an element, an entry or a property to this collection. */
  noteAddition(holder: Address): void {
    if (this.usage === undefined || this.booting) return;
    if (!this.inArena(holder) || this.isScriptObject(holder)) this.usage.added(holder, this.site);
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
    if (this.booting && !this.isCollectable(value)) return this.applyBarrier(block, slot, value);
    // Storing the reference that is already there, as `node.left = remove(node.left)` does, makes no new link.
    if (this.words[slot] !== value || !isReference(value)) this.provenance?.stored(slot, this.site);
    this.usage?.acted(this.site);
    this.applyBarrier(block, slot, value);
  }

  /** Copies values to slots of `block`, keeping the record of who stored them. The ranges may overlap. */
  moveFields(block: Address, to: Address, from: Address, count: number): void {
    const { words } = this;
    if (count > 8 && this.inArena(block) && !this.barrier && !this.watcher) {
      words.copyWithin(to, from, from + count);
    } else {
      for (let n = 0; n < count; n++) {
        const i = to < from ? n : count - 1 - n;
        if (block < this.barrierBelow) this.applyBarrier(block, to + i, words[from + i]);
        words[to + i] = words[from + i];
      }
    }
    this.provenance?.moved(to, from, count);
    this.usage?.moved(to, from, count);
    this.work += count >> 3;
  }

  /** Says that a backing store has been replaced. One in the boot space would otherwise stay a root. */
  abandon(block: Address): void {
    if (this.inArena(block) || this.remembered.size === 0) return;
    for (let slot = block + Header.Words; slot < block + this.sizeOf(block); slot++) {
      if (this.remembered.delete(slot)) this.store(block, slot - block, Special.Undefined);
    }
  }

  /** To be called before anything is allocated, by a collector that moves blocks. */
  allowMoving(): void {
    this.hashes = new IdentityHashes(this);
  }

  get mayMove(): boolean {
    return this.hashes !== undefined;
  }

  /** Copies whole blocks, with their ids and all else that is known of them. An overlap must be downwards. */
  moveBlocks(to: Address, from: Address, count: number): void {
    const { words } = this;
    if (count > 24) words.copyWithin(to, from, from + count);
    else for (let i = 0; i < count; i++) words[to + i] = words[from + i];
    this.hashes?.moved(to, from, count);
    this.provenance?.moved(to, from, count);
    this.usage?.moved(to, from, count);
  }

  /** After moving: all the blocks are now in this range, with no gaps. */
  packInto(floor: Address, top: Address): void {
    this.hashes?.vacated(this.floor, Math.min(this.top, floor));
    this.hashes?.vacated(Math.max(this.floor, top), this.top);
    for (let block = this.start; block < floor; block += MAX_BLOCK_WORDS) {
      this.words[block] = makeHeader(Kind.Free, Math.min(MAX_BLOCK_WORDS, floor - block));
    }
    this.floor = floor;
    this.top = top;
    this.usedWords = top - floor;
  }

  setBarrier(barrier: WriteBarrier): void {
    this.barrier = barrier;
    this.barrierBelow = this.end;
  }

  /** Every slot outside the arena that can point into it. */
  forEachRoot(visit: (slot: Address) => void): void {
    for (let slot = this.globalsStart; slot < this.globalsTop; slot++) visit(slot);
    for (let slot = this.stackStart; slot < this.stackTop; slot++) visit(slot);
    for (const slot of this.remembered) visit(slot);
  }

  /** Makes the arena walkable, without changing where anything will be allocated. */
  seal(): void {
    if (this.cursor < this.cursorEnd)
      this.words[this.cursor] = makeHeader(Kind.Free, this.cursorEnd - this.cursor);
  }

  /** Visits each block of the arena, allocated or free, in address order. */
  forEachBlock(visit: (block: Address) => void): void {
    this.seal();
    for (let block = this.start; block < this.top; block += this.sizeOf(block)) visit(block);
  }

  /** Visits the allocated blocks whose fields can be followed. */
  forEachIntactBlock(visit: (block: Address) => void): void {
    this.forEachBlock((block) => {
      if (this.kindOf(block) !== Kind.Free && !this.isCondemned(block)) visit(block);
    });
  }

  /** A sweep starts with this, and then finds all the free memory again. */
  forgetFreeSpace(): void {
    this.seal();
    this.cursor = this.cursorEnd = NO_ADDRESS;
    this.freeLists.clear();
  }

  /** Turns a run of dead and free blocks into one free block, or gives it back if it ends the arena. */
  release(from: Address, to: Address): void {
    if (to === this.top) this.top = from;
    else this.freeLists.add(from, to);
  }

  updateTags(relocate: Relocation): void {
    const unlessImmortal: Relocation = (block) => (this.inArena(block) ? relocate(block) : block);
    this.labels.update(unlessImmortal);
    this.expectations.update(unlessImmortal);
    this.watched.update(unlessImmortal);
  }

  dropTags(block: Address): void {
    this.labels.delete(block);
    this.expectations.delete(block);
    this.watched.delete(block);
  }

  checkpoint(withProvenance: boolean): Restore {
    return restoreAll(
      this.marks.checkpoint(),
      this.hashes?.checkpoint(),
      this.checkpointMemory(),
      checkpointFields<Heap>(this, ['floor', 'ceiling', 'unswept', 'cursor', 'cursorEnd']),
      checkpointFields<Heap>(this, ['usedWords', 'scriptObjects', 'threshold', 'safepointDue', 'site']),
      checkpointSet(this.remembered),
      this.freeLists.checkpoint(),
      this.labels.checkpoint(),
      this.expectations.checkpoint(),
      withProvenance ? this.provenance?.checkpoint(this.usedRanges) : undefined,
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
    if (!this.inArena(block) && this.isCollectable(value)) this.remembered.add(slot);
    this.barrier?.(block, slot, value);
    if (!this.booting) this.watcher?.(block, slot, value);
  }

  private takeFromArena(size: number): Address {
    let block = this.cursor;
    if (block + size <= this.cursorEnd) this.cursor = block + size;
    else block = this.takeElsewhere(size);
    if ((this.usedWords += size) >= this.threshold) this.safepointDue = true;
    this.work += ALLOCATION_COST + (size >> 3);
    this.onAllocate?.(block);
    return block;
  }

  /** Reuses a free block if one fits, and only otherwise grows the arena. */
  private takeElsewhere(size: number): Address {
    const canGrow = this.top + size <= this.ceiling;
    const free = this.freeLists.isEmpty ? NO_ADDRESS : this.freeLists.take(size, !canGrow);
    if (free !== NO_ADDRESS) {
      if (this.cursor < this.cursorEnd) this.freeLists.add(this.cursor, this.cursorEnd);
      this.cursor = free + size;
      this.cursorEnd = free + this.sizeOf(free);
      return free;
    }
    if (!canGrow) throw new HeapFull(size * WORD_BYTES, 'arena');
    if (this.top + size > this.capacity) this.reserve(this.top + size);
    this.top += size;
    return this.top - size;
  }
}
