import type { Address, Site } from '../../heap/values';
import { forEachGathered, objectOfEntry } from './collections';
import type { Survey, Suspect } from './survey';

/** When something was gathered, and when it was last used. A time of 0 is never. */
export interface Gathered {
  readonly added: number;
  /** Its place in the holder was read. */
  readonly read: number;
  /** The object itself was used, by whatever path. */
  readonly used: number;
}

/** The history of one collection's entries. */
export class Gathering {
  readonly entries: Gathered[] = [];
  /** Some of its entries are older than it is: it is a copy that took the place of an earlier holder. */
  isCopy = false;
  hasObjects = false;
  private example: Address | undefined = undefined;
  /** For each store, in how many periods it added something that is still there. */
  private readonly votes = new Map<Site, { periods: number; last: number }>();

  constructor(
    private readonly survey: Survey,
    readonly holder: Address,
  ) {
    const { vm, provenance, usage } = survey.watched;
    const born = provenance.timeOf(holder);
    forEachGathered(vm, holder, (key, value) => {
      const stored = provenance.timeOf(key) || born;
      const object = objectOfEntry(vm.heap, key, value);
      const isFresh = object !== undefined && survey.growth.multiplies(provenance.siteOf(object));
      const added = isFresh ? Math.min(stored, provenance.timeOf(object)) : stored;
      const read = usage.lastTouch(value) >= stored ? usage.lastTouch(value) : 0;
      this.entries.push({ added, read, used: isFresh ? usage.lastTouch(object) : 0 });
      this.isCopy ||= added < born && survey.growth.periodOf(added) < survey.growth.periodOf(born);
      this.hasObjects ||= object !== undefined;
      if (isFresh) this.example = object;
      this.vote(provenance.siteOf(key), survey.growth.periodOf(added));
    });
  }

  get suspect(): Suspect {
    const { holder, entries, example } = this;
    return { shape: 'collection', site: this.guiltyStore(), holder, length: entries.length, example };
  }

  private vote(site: Site, period: number): void {
    const tally = this.votes.get(site);
    if (!tally) return void this.votes.set(site, { periods: 1, last: period });
    if (tally.last !== period) tally.periods++;
    tally.last = period;
  }

  /** Copying and sorting store every entry again, but the guilty store is the one that adds. */
  private guiltyStore(): Site {
    const { provenance, usage } = this.survey.watched;
    const maker = provenance.siteOf(this.holder);
    const [winner] = [...this.votes].reduce((a, b) => (b[1].periods >= a[1].periods ? b : a));
    const isReplaced = usage.madeAt(maker) >= 3;
    if (usage.adds(winner) && winner !== maker && !(this.isCopy && isReplaced)) return winner;
    return usage.adderOf(maker) || (isReplaced && this.survey.storeOf(this.holder)) || winner || maker;
  }
}
