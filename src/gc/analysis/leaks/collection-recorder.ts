import { NO_NODE } from '../../../graph';
import { Kind } from '../../heap/layout';
import { NO_ADDRESS, type Address } from '../../heap/values';
import { entryCount, forEachGathered } from './collections';
import { Copies } from './copies';
import { Gathering } from './gathering';
import { UNCLAIMED, type Leak, type Survey, type Suspect } from './survey';

/** Records growing collections in a survey, so that those which hold the same things are one leak. */
export class CollectionRecorder {
  readonly copies: Copies;
  /** The collections that were recorded when a copy of them was met. */
  private readonly originals = new Set<Address>();

  constructor(private readonly survey: Survey) {
    this.copies = new Copies(survey);
  }

  /**
   * A collection that mostly holds what another leak does is part of that leak. A copy is part of its original's, if
   * that `grows` too.
   */
  record(suspect: Suspect, grows: (holder: Address) => boolean = () => true): void {
    const { holder, site } = suspect;
    if (this.originals.has(holder)) return;
    const earlier = this.sharedClaim(suspect);
    if (earlier > UNCLAIMED && (this.survey.leaks[earlier - 1].site !== site || this.copies.isCopy(holder)))
      return this.join(suspect, this.survey.leaks[earlier - 1]);
    const originals = this.copies.originalsOf(
      holder,
      (home, node) => this.survey.claims[node] === UNCLAIMED && grows(home),
    );
    if (originals.length === 0) return this.survey.claimContents(holder, this.survey.record(suspect));
    const claims = originals.map((original) => {
      const claim = this.survey.record(new Gathering(this.survey, original).suspect);
      this.originals.add(original);
      this.survey.claimContents(original, claim);
      return claim;
    });
    for (const claim of claims) {
      this.survey.leaks[claim - 1].copiedAt.add(site);
      this.survey.leaks[claim - 1].makers.add(this.survey.watched.provenance.siteOf(holder));
      this.join(suspect, this.survey.leaks[claim - 1]);
    }
  }

  /** Copies whose entries do not tell their age: numbers, strings, or wrappers that are made along with the copy. */
  recordAgeless(holders: readonly Address[]): void {
    const { copies, survey } = this;
    const { graph, paths } = survey;
    const depthOf = (holder: Address): number => paths.order.indexOf(graph.nodeAt(holder));
    for (const holder of holders.toSorted((a, b) => copies.compare(a, b))) {
      const { suspect } = new Gathering(survey, holder);
      const original = survey.leaks.find(
        (leak) => leak.shape === 'collection' && copies.repeats(holder, leak),
      );
      if (!original || (original.site === suspect.site && copies.isSuccessor(holder))) {
        this.record(suspect);
        continue;
      }
      const seemsGuilty = this.sharedClaim(suspect) > UNCLAIMED && original.site !== suspect.site;
      if (seemsGuilty && depthOf(holder) < depthOf(original.holder)) original.copiedAt.add(suspect.site);
      this.join(suspect, original);
    }
  }

  /** An array of numbers is only one more column of a leak, if one object has both, and they are as long but for one. */
  recordNumbers(suspect: Suspect, grows: (holder: Address) => boolean): void {
    const { graph, paths, leaks, watched } = this.survey;
    const ownerOf = (holder: Address): Address =>
      graph.nodeAt(holder) === NO_NODE ? NO_ADDRESS : paths.slotLinkTo(graph.nodeAt(holder)).owner;
    const owner = ownerOf(suspect.holder);
    const isColumn = (holder: Address): boolean =>
      ownerOf(holder) === owner && Math.abs(entryCount(watched.vm, holder) - suspect.length) <= 1;
    const isField = owner !== NO_ADDRESS && watched.vm.heap.kindOf(owner) === Kind.Object;
    const table =
      isField &&
      leaks.find((leak) => leak.site !== suspect.site && this.survey.holdersOf(leak).some(isColumn));
    if (table) this.join(suspect, table);
    else this.record(suspect, grows);
  }

  /** Makes a collection part of another's leak. */
  private join({ holder, site }: Suspect, leak: Leak): void {
    if (site !== leak.site) leak.alsoAt.add(site);
    this.survey.claimContents(holder, this.survey.leaks.indexOf(leak) + 1);
  }

  /** The claim that most of a collection's entries are under, if they are a leak's. */
  private sharedClaim({ holder, length }: Suspect): number {
    const { graph, claims } = this.survey;
    if (this.survey.leaks.length === 0) return UNCLAIMED;
    const { words } = this.survey.watched.vm.heap;
    let claim = UNCLAIMED;
    let shared = 0;
    forEachGathered(this.survey.watched.vm, holder, (key, value) => {
      const found = Math.max(claims[graph.nodeOf(words[key])] ?? 0, claims[graph.nodeOf(words[value])] ?? 0);
      if (found <= UNCLAIMED) return;
      claim = found;
      shared++;
    });
    return shared * 2 > length ? claim : UNCLAIMED;
  }
}
