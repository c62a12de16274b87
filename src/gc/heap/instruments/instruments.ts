import { checkpointFields, restoreAll, type Restore } from '../checkpoint';
import { Kind } from '../layout';
import type { Memory } from '../memory';
import { isReference, WORD_BYTES, type Address, type ObjectId, type Site, type Value } from '../values';
import { Provenance } from './provenance';
import { SiteSet } from './site-set';
import type { Usage } from './usage';
import { WeakTags, type Relocation } from './weak-tags';

/** Notes about the heap, for findings and the debugger. None of them keeps a block alive or decides where it goes. */
export class Instruments {
  /** The place in the script that allocations and stores are put down to. */
  site: Site = 0;
  /** Only while findings are on. */
  readonly provenance: Provenance | undefined;
  /** Only while the leak rules are watching. */
  usage: Usage | undefined = undefined;
  /** The places that have run the code of a package or of one of Node's modules, whose doings are put down to them. */
  readonly librarySites = new SiteSet();
  readonly labels = new WeakTags<string>();
  /** Where `expectFreed` was called. */
  readonly expectations = new WeakTags<Site>();
  /** The objects that a debugger has data breakpoints on. A checkpoint leaves them alone. */
  readonly watched = new WeakTags<ObjectId>();
  /** Tells a debugger of each block that is about to be stored into. It needs findings to be on. */
  watcher: ((block: Address) => void) | undefined = undefined;

  constructor(
    private readonly memory: Memory,
    tracking: boolean,
  ) {
    this.provenance = tracking ? new Provenance(memory) : undefined;
  }

  allocated(block: Address, size: number, kind: Kind): void {
    this.provenance?.allocated(block, size, kind, this.site);
    this.usage?.acted(this.site);
    if (kind <= Kind.Bytes || kind === Kind.Elements) this.usage?.sized(this.site, size * WORD_BYTES);
  }

  storing(slot: Address, value: Value): void {
    // Storing the reference that is already there, as `node.left = remove(node.left)` does, makes no new link.
    if (this.memory.words[slot] !== value || !isReference(value))
      this.provenance?.stored(slot, this.site, value);
    this.usage?.acted(this.site);
  }

  /** What is known of these words goes along with them. */
  moved(to: Address, from: Address, count: number): void {
    this.provenance?.moved(to, from, count);
    this.usage?.moved(to, from, count);
  }

  /** A collector calls this once it knows which blocks survive, and where. */
  updateTags(relocate: Relocation): void {
    const unlessImmortal: Relocation = (block) => (this.memory.inArena(block) ? relocate(block) : block);
    this.labels.update(unlessImmortal);
    this.expectations.update(unlessImmortal);
    this.watched.update(unlessImmortal);
  }

  /** For a collector that frees one block at a time. */
  dropTags(block: Address): void {
    this.labels.delete(block);
    this.expectations.delete(block);
    this.watched.delete(block);
  }

  checkpoint(withProvenance: boolean): Restore {
    return restoreAll(
      checkpointFields<Instruments>(this, ['site']),
      this.labels.checkpoint(),
      this.expectations.checkpoint(),
      withProvenance ? this.provenance?.checkpoint() : undefined,
      this.usage?.checkpoint(),
    );
  }
}
