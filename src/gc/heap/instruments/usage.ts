import { checkpointFields, checkpointRange, restoreAll, type Restore } from '../checkpoint';
import type { Memory } from '../memory';
import type { Address, Site } from '../values';
import type { Provenance } from './provenance';

/** What is known about each place in the code. */
const enum Column {
  /** When it first allocated or stored. */
  FirstTime,
  /** When it last made a call. */
  CallTime,
  /** How many script objects it has made. */
  Made,
  /** An `Adding`, once it has added to a collection. */
  Adds,
  /** For the collections that it makes, the other place that last added to one. */
  Adder,
  Count,
}

const enum Adding {
  Itself = 1,
  /** In a package, all of whose stores and allocations share the site of the call. */
  ThroughPackage,
}

const MIN_SIZED = 128;

/**
 * What the script does with its objects, for the leak rules: when each was last used, when each element or entry
 * was last read, and when a variable let go of it. Times are on the provenance clock. Nothing is ever cleared, as
 * a note left by a block's earlier occupant is older than the block.
 */
export class Usage {
  /** Per word. For a slot, its last read. For a block's first two words, its last use and its `letGo` site. */
  private notes: Int32Array = new Int32Array(0);
  private sites = new Int32Array(0);
  /** Whether any variable has let go of the object that it was the first to hold. */
  hasLetGo = false;
  /** Whether the variable that was given `block` at `stored` was the first to hold it. */
  ownership: ((stored: Site, block: Address) => boolean) | undefined = undefined;
  isInPackage: (() => boolean) | undefined = undefined;
  /** Hears of each timer just before its callback runs. */
  onTimer: ((timer: Address) => void) | undefined = undefined;
  /** Hears of each string, buffer or array store that is made, unless it is small. */
  onSized: ((site: Site, bytes: number) => void) | undefined = undefined;

  constructor(
    private readonly memory: Memory,
    private readonly provenance: Provenance,
  ) {
    memory.addTable(1, 'by copying', (notes) => (this.notes = notes));
  }

  /** Makes room for sites up to this one. */
  reserve(site: Site): void {
    if (site * Column.Count < this.sites.length) return;
    const grown = new Int32Array(site * 2 * Column.Count);
    grown.set(this.sites);
    this.sites = grown;
  }

  /** A block was used, or a slot read. */
  touched(address: Address): void {
    this.notes[address] = this.provenance.clock;
  }

  fired(timer: Address): void {
    this.touched(timer);
    this.onTimer?.(timer);
  }

  sized(site: Site, bytes: number): void {
    if (bytes >= MIN_SIZED) this.onSized?.(site, bytes);
  }

  read(array: Address, slot: Address): void {
    this.notes[slot] = this.notes[array] = this.provenance.clock;
  }

  touchedAll(from: Address, count: number): void {
    this.notes.fill(this.provenance.clock, from, from + count);
  }

  lastTouch(address: Address): number {
    return this.notes[address];
  }

  moved(to: Address, from: Address, count: number): void {
    const { notes } = this;
    if (count > 8) notes.copyWithin(to, from, from + count);
    else if (to < from) for (let i = 0; i < count; i++) notes[to + i] = notes[from + i];
    else for (let i = count - 1; i >= 0; i--) notes[to + i] = notes[from + i];
  }

  /** The variable in `slot`, which holds `block`, is about to be set to null or undefined at `site`. Returns whether that lets it go. */
  clearing(slot: Address, block: Address, site: Site): boolean {
    const { provenance } = this;
    // A stack slot's note may be left over from another variable, if the value was put there without a store.
    if (provenance.timeOf(slot) < provenance.timeOf(block)) return false;
    if (!this.ownership?.(provenance.siteOf(slot), block)) return false;
    this.letGo(block, site);
    return true;
  }

  letGo(block: Address, site: Site): void {
    this.notes[block + 1] = site;
    this.hasLetGo = true;
    this.provenance.letGo(block);
  }

  /** Meaningful if `Provenance.letGoTime` is not 0. */
  letGoSite(block: Address): Site {
    return this.notes[block + 1];
  }

  acted(site: Site): void {
    const at = site * Column.Count + Column.FirstTime;
    if (this.sites[at] === 0) this.sites[at] = this.provenance.clock;
  }

  firstTime(site: Site): number {
    return this.sites[site * Column.Count + Column.FirstTime];
  }

  calling(site: Site): void {
    this.sites[site * Column.Count + Column.CallTime] = this.provenance.clock;
  }

  callTime(site: Site): number {
    return this.sites[site * Column.Count + Column.CallTime];
  }

  made(block: Address): void {
    this.sites[this.provenance.siteOf(block) * Column.Count + Column.Made]++;
  }

  madeAt(site: Site): number {
    return this.sites[site * Column.Count + Column.Made];
  }

  *makers(): Generator<Site> {
    for (let site = 1; site * Column.Count < this.sites.length; site++) if (this.madeAt(site) > 0) yield site;
  }

  /** The collection `holder` gained an element, an entry or a property at `site`. */
  added(holder: Address, site: Site): void {
    const maker = this.provenance.siteOf(holder);
    this.sites[site * Column.Count + Column.Adds] ||= this.isInPackage?.()
      ? Adding.ThroughPackage
      : Adding.Itself;
    if (maker !== site) this.sites[maker * Column.Count + Column.Adder] = site;
  }

  adds(site: Site): boolean {
    return this.sites[site * Column.Count + Column.Adds] !== 0;
  }

  addsThroughPackage(site: Site): boolean {
    return this.sites[site * Column.Count + Column.Adds] === Adding.ThroughPackage;
  }

  adderOf(maker: Site): Site {
    return this.sites[maker * Column.Count + Column.Adder];
  }

  checkpoint(): Restore {
    const { top, usedRanges } = this.memory;
    const sites = this.sites.slice();
    return restoreAll(
      checkpointFields<Usage>(this, ['hasLetGo']),
      ...usedRanges.map(([from, to]) => checkpointRange(() => this.notes, from, to)),
      () => {
        // What was noted since would be newer than the blocks that come to lie there.
        this.notes.fill(0, top, this.memory.capacity);
        this.sites.fill(0, sites.length).set(sites);
      },
    );
  }
}
