import { NO_NODE, type Node } from '../../../graph';
import type { Address, Site } from '../../heap/values';
import type { ArenaGraph } from '../arena/arena-graph';
import type { ArenaPaths } from '../arena/arena-paths';
import { originOf } from '../arena/slot-links';
import type { TrackedMachine } from '../tracked-machine';
import { isCounted, type Measure } from './census';
import { forEachGathered, mayHoldLeak } from './collections';

/** What a rule knows about the run so far. */
export interface GrowthSoFar {
  /** Whether ever more of the objects that this site makes are reachable. */
  multiplies(site: Site): boolean;
  /** Which round, or which stretch of the run, a time falls in. */
  periodOf(time: number): number;
  /** Whether only extra rounds showed this growth, so that the heap has little of it to show. */
  isSlow?(site: Site, measure: Measure): boolean;
}

export interface RoundGrowth extends GrowthSoFar {
  grows(site: Site, measure: Measure): boolean;
  /** Whether this very collection keeps growing, if it was followed by itself. */
  holderGrows?(holder: Address): boolean | undefined;
}

export interface Leak {
  readonly shape: 'collection' | 'chain' | 'string' | 'bytes';
  /** The guilty store. */
  readonly site: Site;
  /** The collection, the string, the buffer or its view, or the link of the chain that is nearest to a root. */
  holder: Address;
  /** Entries, links, characters or bytes: of `holder`, and of all that the guilty store adds to. */
  length: number;
  total: number;
  holders: number;
  /** One of the things that are kept. */
  example: Address | undefined;
  /** The sites whose growth gave it away. */
  readonly makers: Set<Site>;
  /** Stores that put the same things into other growing holders. */
  readonly alsoAt: Set<Site>;
  /** Of those, the ones that could seem guilty: they fill a copy that is nearer to a root, or set the entries' timeouts. */
  readonly copiedAt: Set<Site>;
  /** Each entry has a timeout pending, which may be there to remove it. */
  hasTimeouts?: boolean;
}

export type Suspect = Pick<Leak, 'shape' | 'site' | 'holder' | 'length' | 'example'>;

/** Growth is only that if it comes from at least this many periods. */
export const MIN_PERIODS = 3;

export const UNCLAIMED = 0;
/** Claimed by something that grows but is no leak. */
export const INNOCENT = -1;

/** One look at the heap for leaks. Each thing that is kept is claimed once, so that one cause gives one leak. */
export class Survey {
  readonly graph: ArenaGraph;
  readonly leaks: Leak[] = [];
  /** By node: one more than the index of its leak, or one of the constants. */
  readonly claims: Int32Array;
  private readonly bySite = new Map<Site, number>();
  private readonly holders = new Map<Leak, Address[]>();

  constructor(
    readonly watched: TrackedMachine,
    readonly paths: ArenaPaths,
    readonly growth: GrowthSoFar,
  ) {
    this.graph = paths.graph;
    this.claims = new Int32Array(this.graph.count);
  }

  /** The store that put a reachable block where it is; 0 if that is not known. */
  storeOf(block: Address): Site {
    const node = this.graph.nodeAt(block);
    return node === NO_NODE ? 0 : originOf(this.watched.vm, this.paths.slotLinkTo(node)).site;
  }

  spansPeriods(count: number, timeAt: (index: number) => number, least = MIN_PERIODS): boolean {
    const periods: number[] = [];
    for (let i = 0; i < count && periods.length < least; i++) {
      const period = this.growth.periodOf(timeAt(i));
      if (!periods.includes(period)) periods.push(period);
    }
    return periods.length >= least;
  }

  /** Returns the claim. Suspects with one guilty store are one leak, told by the largest. */
  record(suspect: Suspect): number {
    const maker = this.watched.provenance.siteOf(suspect.holder);
    let claim = this.bySite.get(suspect.site);
    if (claim === undefined) {
      claim = this.leaks.push({
        ...suspect,
        total: 0,
        holders: 0,
        makers: new Set(),
        alsoAt: new Set(),
        copiedAt: new Set(),
      });
      this.bySite.set(suspect.site, claim);
    }
    const leak = this.leaks[claim - 1];
    if (suspect.length > leak.length) Object.assign(leak, suspect);
    leak.total += suspect.length;
    leak.holders++;
    if (!this.holders.get(leak)?.push(suspect.holder)) this.holders.set(leak, [suspect.holder]);
    leak.makers.add(maker);
    return claim;
  }

  /** All that its guilty store adds to. */
  holdersOf(leak: Leak): readonly Address[] {
    return this.holders.get(leak) ?? [];
  }

  /** Claims what a collection holds, and whatever multiplies along with that. */
  claimContents(holder: Address, claim: number): void {
    const { graph, claims, growth } = this;
    const { vm, provenance } = this.watched;
    const { heap } = vm;
    const pending: Node[] = [];
    const offer = (node: Node): void => {
      if (node === NO_NODE || claims[node] !== UNCLAIMED) return;
      const block = graph.addresses[node];
      if (isCounted(heap.kindOf(block)) && !growth.multiplies(provenance.siteOf(block))) return;
      claims[node] = claim;
      pending.push(node);
    };
    const follow = (node: Node): void => {
      for (let edge = graph.edgeStart[node]; edge < graph.edgeStart[node + 1]; edge++)
        offer(graph.edgeTarget[edge]);
    };
    if (graph.nodeAt(holder) !== NO_NODE) follow(graph.nodeAt(holder));
    else forEachGathered(vm, holder, (_key, value) => offer(graph.nodeOf(heap.words[value])));
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) follow(node);
  }

  blocksOf(leak: Leak): Address[] {
    const claim = this.leaks.indexOf(leak) + 1;
    return [...this.graph.addresses.filter((_, node) => this.claims[node] === claim)];
  }

  /** The script's reachable objects that nothing has claimed when their turn comes, nearest the roots first. */
  forEachUnclaimedObject(visit: (block: Address) => void): void {
    const { addresses } = this.graph;
    const { order } = this.paths;
    for (let i = 0; i < order.length; i++) {
      const node = order[i];
      const block = addresses[node];
      if (this.claims[node] === UNCLAIMED && mayHoldLeak(this.watched.vm, block)) visit(block);
    }
  }
}
