import { checkpointFields, checkpointRange, restoreAll, type Restore } from './checkpoint';
import { GrowingArray, type Growth } from './growing-array';
import { isReference, NO_ADDRESS, toAddress, WORD_BYTES, type Address, type Value } from './values';

/** The most that each part may take, in bytes. */
export interface MemorySizes {
  readonly arena: number;
  readonly boot: number;
  /** For what does not fit in `boot`. */
  readonly annex: number;
  readonly globals: number;
  readonly stack: number;
}

export type Range = readonly [from: Address, to: Address];

/** Thrown out of an instruction, which has changed nothing yet and is tried again after a collection. */
export class HeapFull extends Error {
  constructor(
    readonly bytes: number,
    readonly space: 'arena' | 'boot',
  ) {
    super('The heap is full.');
  }
}

/** Words left out before the first block, so that 0 can mean none. */
const MARGIN = 4;
const FIRST_ARENA_WORDS = 2 ** 20;
/** The factors by which `capacity` grows, and by which an array grows if it must be copied to do so. */
const GROWTH = 1.25;
const AMPLE_GROWTH = 4;

/**
 * All of a script's memory, in one array of words:
 *
 *     | boot space: built-ins, never freed | globals | stack | arena: what is collected | annex to the boot space |
 *
 * The array ends some way past the part of the arena that has been used, and is replaced by a longer one when that is
 * not enough. No address changes, but `words`, `units`, `doubles` and any view of them are out of date after an
 * allocation. Only a script with megabytes of constants opens the annex, and so takes the whole array.
 *
 * Users are shown the arena first: see `byteAddress`.
 */
export class Memory {
  // V8 takes a field that is set just once for a constant, and would throw away all compiled code at the first growth.
  words: Int32Array = new Int32Array(0);
  units: Uint16Array = new Uint16Array(0);
  doubles: Float64Array = new Float64Array(0);

  readonly globalsStart: Address;
  readonly stackStart: Address;
  readonly stackLimit: Address;
  /** The arena's byte address 0. */
  readonly origin: Address;
  /** The arena's first block, and the end of the room that it may ever have. */
  readonly start: Address;
  readonly limit: Address;
  /** No address is this high. */
  readonly end: Address;

  /** The array, and each side table, reaches at least this far. */
  capacity: Address;
  /** The arena is in use up to here. */
  top: Address;
  bootTop: Address = MARGIN;
  /** Where the boot space stopped when it went on in the annex. */
  bootBreak: Address = NO_ADDRESS;
  globalsTop: Address;
  stackTop: Address;
  /** Set to have the VM return after this instruction. It changes nothing else. */
  interrupted = false;
  private readonly arrays: [array: GrowingArray, perWord: number][] = [];

  constructor(sizes: MemorySizes) {
    const words = (bytes: number): number => Math.floor(bytes / (2 * WORD_BYTES)) * 2;
    this.globalsStart = this.globalsTop = MARGIN + words(sizes.boot);
    this.stackStart = this.stackTop = this.globalsStart + words(sizes.globals);
    this.origin = this.stackLimit = this.stackStart + words(sizes.stack);
    this.start = this.top = this.origin + MARGIN;
    this.limit = this.start + words(sizes.arena);
    this.end = this.annexStart + words(sizes.annex);
    this.capacity = Math.min(this.limit, this.start + FIRST_ARENA_WORDS);
    this.addTable(1, 'by copying', (array) => this.use(array));
  }

  /** The words from the arena's byte address 0 to its top. */
  get extent(): number {
    return this.top - this.origin;
  }

  /** The same, to its limit. */
  get greatestExtent(): number {
    return this.limit - this.origin;
  }

  get bootRanges(): Range[] {
    if (this.bootBreak === NO_ADDRESS) return [[MARGIN, this.bootTop]];
    return [
      [MARGIN, this.bootBreak],
      [this.annexStart, this.bootTop],
    ];
  }

  get bootWords(): number {
    const skipped = this.bootBreak === NO_ADDRESS ? 0 : this.annexStart - this.bootBreak;
    return this.bootTop - MARGIN - skipped;
  }

  /** All that is in use. */
  get usedRanges(): Range[] {
    return [
      ...this.bootRanges,
      [this.globalsStart, this.globalsTop],
      [this.stackStart, this.stackTop],
      [this.start, this.top],
    ];
  }

  inArena(address: Address): boolean {
    return address >= this.start && address < this.limit;
  }

  /** Whether this value refers to a block of the arena. */
  isCollectable(value: Value): boolean {
    return isReference(value) && this.inArena(toAddress(value));
  }

  /** What users see. The arena comes first, so its addresses are small and do not depend on the other parts' sizes. */
  byteAddress(address: Address): number {
    if (address > this.limit) return address * WORD_BYTES;
    return (
      (address < this.origin ? address - MARGIN + this.greatestExtent : address - this.origin) * WORD_BYTES
    );
  }

  /** Where a word points in the used arena, if a number is taken for a byte address. There may be no block there. */
  rawTarget(word: Value): Address {
    const address = isReference(word)
      ? toAddress(word)
      : (word & 15) === 0
        ? this.origin + (word >>> 3)
        : NO_ADDRESS;
    return address >= this.start && address < this.top ? address : NO_ADDRESS;
  }

  /** Adds a table of so many entries for each word, which grows with the memory. `use` is given it now, and each time. */
  addTable(perWord: number, growth: Growth, use: (table: Int32Array) => void): void {
    const table = new GrowingArray(this.end * perWord, growth, use);
    table.grow(this.capacity * perWord, this.capacity * perWord);
    this.arrays.push([table, perWord]);
  }

  /** Raises `capacity` to this address. Throws the host's own error if it has no memory for that. */
  reserve(end: Address): void {
    if (end <= this.capacity) return;
    const { start, limit, words } = this;
    const grown = (from: Address, factor: number): Address =>
      Math.max(end, Math.min(limit, start + 2 * Math.ceil(((from - start) * factor) / 2)));
    const ample = grown(words.length, AMPLE_GROWTH);
    // What the array has spare is used up before it is copied again.
    const capacity = Math.min(grown(this.capacity, GROWTH), end <= words.length ? words.length : ample);
    for (const [array, perWord] of this.arrays) array.grow(capacity * perWord, ample * perWord);
    this.capacity = capacity;
  }

  protected takeFromBoot(size: number): Address {
    if (this.bootBreak === NO_ADDRESS && this.bootTop + size > this.globalsStart) this.openAnnex(size);
    if (this.bootTop + size > this.end) throw new HeapFull(size * WORD_BYTES, 'boot');
    this.bootTop += size;
    return this.bootTop - size;
  }

  /** Gives back the block that was last taken from the boot space. */
  returnToBoot(block: Address): void {
    this.bootTop = block;
  }

  protected openAnnex(size: number): void {
    if (this.annexStart + size > this.end) throw new HeapFull(size * WORD_BYTES, 'boot');
    this.reserve(this.end);
    this.bootBreak = this.bootTop;
    this.bootTop = this.annexStart;
  }

  /** The array never gets shorter, so what is saved will fit. */
  protected checkpointMemory(): Restore {
    return restoreAll(
      ...this.usedRanges.map(([from, to]) => checkpointRange(() => this.words, from, to)),
      checkpointFields<Memory>(this, ['top', 'bootTop', 'bootBreak', 'globalsTop', 'stackTop']),
    );
  }

  private use(words: Int32Array): void {
    this.words = words;
    this.units = new Uint16Array(words.buffer);
    this.doubles = new Float64Array(words.buffer);
    // The interpreter holds the old array.
    this.interrupted = true;
  }

  private get annexStart(): Address {
    return this.limit + MARGIN;
  }
}
