import { Dominators, NO_NODE, type Node } from '../../../graph';
import { counted, objectsAndBytes, lineName } from '../../../text';
import { Header, Kind } from '../../heap/layout';
import { Entry, entryOfSlot } from '../../heap/tables';
import { NO_ADDRESS, type Address, type Site } from '../../heap/values';
import { isConstructing, isPropertyDefinition } from '../../vm/program/sites';
import type { ArenaPaths } from '../arena/arena-paths';
import { describeLinks, originOf, type SlotLink } from '../arena/slot-links';
import type { Cause } from '../causes/cause';
import { barelyViewed, findSmallViews } from '../causes/views';
import { evidenceOf, type Finding } from '../finding';
import type { HeapAtPause } from '../heap-at-pause';
import { type ClassShare, ClassTotals } from '../kept/classes';
import { measureKept } from '../kept/kept';
import { nameOf } from '../naming/names';
import { flowAlong, noteAt, noteOnAllocation, notesOnPath } from '../related';
import type { TrackedMachine } from '../tracked-machine';
import { WitnessSample, type Trail } from '../trail';
import { offerWitness } from './holding-witness';
import { causeOfLingering } from './lingering-causes';
import { OriginalPaths } from './original-paths';

/** How the script let go of an object: by `expectFreed`, or by clearing the variable that first held it. */
interface Release {
  readonly site: Site;
  readonly isExpected: boolean;
  /** It is a buffer, of which a small view may still be in use. */
  readonly isViewed?: boolean;
}

interface Tally {
  failures: number;
  objects: number;
  bytes: number;
  readonly kept: ClassTotals;
  cause: Cause | undefined;
  readonly subject: string;
  readonly holder: string;
  readonly release: Release;
  /** Every store on the path. */
  readonly stores: readonly Site[];
  readonly site: Site;
  readonly sample: WitnessSample;
  readonly copiedAt: Trail['copiedAt'];
  readonly finding: Omit<Finding, 'message' | 'objects' | 'bytes'>;
}

/** How far from the object the guilty link is looked for, which keeps long chains linear. */
const MAX_SUSPECTS = 64;

// An `expectFreed` that fails in every turn of a long loop would need the whole graph each time, so that is rationed,
// in words of heap. Past the ration, a failure is taken to have the same cause as the last one of its call.
const FIRST_ALLOWANCE = 10_000_000;
const SHARE_PER_ROUND = 1 / 50;

/** So many objects are told apart exactly. Past that, one that fails twice is counted twice. */
const MAX_REMEMBERED = 1_000_000;

interface Failure {
  readonly tally: Tally;
  readonly objects: number;
  readonly bytes: number;
  readonly shares: readonly ClassShare[];
}

/** Objects that were found in one inspection and have one guilty store. */
interface Group {
  readonly tally: Tally;
  /** False for an object that has failed before. */
  readonly isNew: boolean;
  /** If it is the one object that an `expectFreed` call last failed on, that call. */
  readonly expectation?: Site;
}

/** An object that was let go but is still held. */
interface Lingerer {
  readonly node: Node;
  readonly tally: Tally;
  readonly isNew: boolean;
  readonly release: Release;
}

/** Finds the objects that the script let go of but still holds, and puts each down to the store that holds it. */
export class LingeringReferences {
  private readonly bySite = new Map<Site, Tally>();
  /** By `expectFreed` call. Null if its object was last held only by way of another that failed. */
  private readonly lastFailures = new Map<Site, Failure | null>();
  /** By time of allocation, which a string has too and no move changes. */
  private readonly alreadyCounted = new Set<number>();
  private allowance = FIRST_ALLOWANCE;

  constructor(private readonly watched: TrackedMachine) {}

  /** At a `gc()` call or at the end. Only at the end is it known that an object is never used again. */
  inspect(moment: HeapAtPause, isEnd: boolean): void {
    if (!this.isAnyReleased(moment, isEnd) || (!isEnd && this.repeatsFailures(moment))) return;
    const { paths, collection } = moment;
    const { graph } = paths;
    const found: Lingerer[] = [];
    const originals = new OriginalPaths(this.watched, paths);
    const isBuffer = (node: Node): boolean =>
      this.watched.vm.heap.kindOf(graph.addresses[node]) === Kind.ArrayBuffer;
    const buffers = isEnd ? [...paths.order.filter(isBuffer)] : [];
    const wasted = barelyViewed(this.watched.vm, paths, buffers);
    // An object that is held only by way of another such object has the same cause as that one.
    const explained = new Uint8Array(graph.count);
    for (const node of paths.order) {
      explained[node] = explained[paths.parent[node]] ?? 0;
      const release = explained[node] ? undefined : this.releaseOf(graph.addresses[node], isEnd);
      if (!release) continue;
      if (!release.isExpected && !wasted.has(node) && !this.isForgotten(paths, node)) continue;
      explained[node] = 1;
      const tally = this.tallyFor(
        paths,
        originals,
        node,
        { ...release, isViewed: wasted.has(node) },
        collection,
      );
      if (tally) found.push({ node, tally, release, isNew: this.countOnce(tally, graph.addresses[node]) });
    }
    if (found.length > 0) this.measure(paths, found);
  }

  /** Without those whose path goes through a store that is already reported. */
  findings(reported: ReadonlySet<Site>): Finding[] {
    return [...this.bySite.values()]
      .filter(({ stores }) => !stores.some((site) => reported.has(site)))
      .map(
        ({
          failures,
          objects,
          bytes,
          kept,
          cause,
          subject,
          holder,
          release,
          finding,
          site,
          sample,
          copiedAt,
        }) => {
          const [who, it] =
            failures === 1 ? [`${subject} was`, 'it'] : [`${counted(failures, 'object')} were`, 'them'];
          const line = lineName(this.watched.vm.program.locate(release.site) ?? finding, finding.file);
          const use = release.isViewed ? '' : ' and never used again';
          const how = release.isExpected ? 'expected to be freed' : `let go on ${line}${use}`;
          const message = `${who} ${how}, but this keeps ${it} alive (${objectsAndBytes(objects, bytes)}): ${holder}.${cause ? ` ${cause.text}` : ''}`;
          const related = [...finding.related, ...(cause?.related ?? [])];
          const trail = { site, witnesses: sample.witnesses, isGrowth: false, copiedAt };
          return {
            ...finding,
            message,
            objects,
            bytes,
            related,
            kept: kept.kept,
            ...(trail.witnesses.length > 0 && { trail }),
          };
        },
      );
  }

  /** Counts this collection's failures without the graph, if that is not affordable and none is new. */
  private repeatsFailures({ reachable }: HeapAtPause): boolean {
    const { expectations } = this.watched.vm.heap.instruments;
    const { extent } = this.watched.vm.heap;
    const failed = [...expectations].filter(([block]) => reachable.has(block));
    this.allowance += extent * SHARE_PER_ROUND;
    if (this.allowance < extent && failed.every(([, site]) => this.lastFailures.has(site))) {
      for (const [block, site] of failed) {
        const failure = this.lastFailures.get(site);
        if (failure && this.countOnce(failure.tally, block)) add(failure);
      }
      return true;
    }
    this.allowance = Math.max(0, this.allowance - extent);
    for (const [, site] of failed) this.lastFailures.set(site, null);
    return false;
  }

  /** An object can fail at several collections, and again at the end if its variable was cleared too. */
  private countOnce(tally: Tally, block: Address): boolean {
    const born = this.watched.provenance.timeOf(block);
    if (tally.failures > 0 && this.alreadyCounted.has(born)) return false;
    if (this.alreadyCounted.size < MAX_REMEMBERED) this.alreadyCounted.add(born);
    tally.failures++;
    return true;
  }

  /** Each keeps what it dominates. They are measured in groups, so that a million of them take one pass. */
  private measure(paths: ArenaPaths, found: readonly Lingerer[]): void {
    const lastByCall = new Map(
      found.filter(({ release }) => release.isExpected).map((each) => [each.release.site, each]),
    );
    const claims = new Int32Array(paths.graph.count);
    const groups: Group[] = [];
    const shared = new Map<Tally, number>();
    for (const lingerer of found) {
      const { node, tally, isNew, release } = lingerer;
      if (lastByCall.get(release.site) === lingerer) {
        claims[node] = groups.push({ tally, isNew, expectation: release.site });
      } else if (isNew) {
        claims[node] = shared.get(tally) ?? groups.push({ tally, isNew });
        shared.set(tally, claims[node]);
      }
    }
    const { immediate } = new Dominators(paths.graph);
    for (const node of paths.order) if (immediate[node] !== NO_NODE) claims[node] ||= claims[immediate[node]];
    measureKept(this.watched, paths, claims, groups.length).forEach((kept, index) => {
      const { tally, isNew, expectation } = groups[index];
      const failure = { tally, objects: kept.objects, bytes: kept.bytes, shares: kept.shares };
      if (expectation !== undefined) this.lastFailures.set(expectation, failure);
      if (isNew) add(failure);
      tally.cause ??= findSmallViews(this.watched, paths, kept);
    });
  }

  private isAnyReleased(moment: HeapAtPause, isEnd: boolean): boolean {
    const { heap } = this.watched.vm;
    let found = [...heap.instruments.expectations.keys()].some((block) => moment.reachable.has(block));
    if (found || !isEnd || !this.watched.usage.hasLetGo) return found;
    heap.forEachBlock((block) => {
      found ||= moment.reachable.has(block) && this.releaseOf(block, true) !== undefined;
    });
    return found;
  }

  private releaseOf(block: Address, isEnd: boolean): Release | undefined {
    const { vm, provenance, usage } = this.watched;
    const { heap } = vm;
    const isCandidate = heap.isScriptObject(block) || heap.kindOf(block) === Kind.ArrayBuffer;
    if (!isCandidate && heap.instruments.expectations.size === 0) return undefined;
    const expectation = heap.instruments.expectations.get(block);
    if (expectation !== undefined) return { site: expectation, isExpected: true };
    // A prototype is used through the objects that inherit from it, which leaves no trace on it.
    if (!isEnd || !isCandidate || heap.words[block] & Header.Watched) return undefined;
    // Using a small view is no use of the rest of its buffer.
    const lastUse = heap.kindOf(block) === Kind.ArrayBuffer ? 0 : usage.lastTouch(block);
    return provenance.letGoTime(block) > lastUse
      ? { site: usage.letGoSite(block), isExpected: false }
      : undefined;
  }

  /** Whether the script, not the engine, holds it, and has not so much as fetched it since letting it go. */
  private isForgotten(paths: ArenaPaths, node: Node): boolean {
    const { vm, provenance, usage } = this.watched;
    const { block, slot, target } = paths.slotLinkTo(node);
    const kind = block === NO_ADDRESS ? Kind.Free : vm.heap.kindOf(block);
    const place = kind === Kind.Table ? entryOfSlot(vm.heap, block, slot) + Entry.Value : slot;
    const time = provenance.letGoTime(target);
    // A view has every right to its buffer, unless it shows little of it.
    if (
      vm.heap.kindOf(target) === Kind.ArrayBuffer &&
      (kind === Kind.TypedArray || kind === Kind.DataView || usage.lastTouch(target) >= time)
    )
      return false;
    const isKeptByEngine = paths.rootNameOf(node).isIncidental;
    return !isKeptByEngine && usage.lastTouch(place) < time && provenance.timeOf(slot) < time;
  }

  private tallyFor(
    paths: ArenaPaths,
    originals: OriginalPaths,
    node: Node,
    release: Release,
    collection: number,
  ): Tally | undefined {
    const { vm } = this.watched;
    const shortest = paths.slotLinksTo(node, MAX_SUSPECTS);
    const suspects = originals.insteadOf(shortest, MAX_SUSPECTS) ?? shortest;
    const guilty = this.guiltyLink(suspects);
    const store = this.storeOf(guilty);
    const site = store || release.site;
    const sample = this.bySite.get(site)?.sample ?? new WitnessSample();
    if (store !== 0)
      offerWitness(this.watched, sample, store, suspects.slice(suspects.indexOf(guilty)), collection);
    const location = vm.program.locate(site);
    if (this.bySite.has(site) || !location) return this.bySite.get(site);

    const whole = paths.slotLinksTo(node);
    const links = (suspects !== shortest && originals.insteadOf(whole)) || whole;
    const copied =
      suspects === shortest ? undefined : vm.program.locate(this.storeOf(this.guiltyLink(shortest)));
    const { addresses, rootNames } = paths.graph;
    const block = addresses[node];
    const subject = nameOf(vm, block);
    const { segments, text } = describeLinks(vm, rootNames, links);
    const related = [
      ...noteOnAllocation(vm, block, subject),
      ...noteAt(
        vm,
        release.site,
        `${subject} is ${release.isExpected ? 'expected to be freed' : 'let go'} here`,
      ),
      ...notesOnPath(vm, rootNames, links),
    ];
    const evidence = evidenceOf(
      vm.heap,
      collection,
      [block],
      links.map((link) => link.target),
    );
    const flow = flowAlong(vm, rootNames, links);
    const code = 'lingering-reference';
    const finding = {
      code,
      severity: 'warning',
      ...location,
      path: segments,
      related,
      flow,
      evidence,
    } as const;
    const stores = links.flatMap((link) => [originOf(vm, link).site, this.adderOf(link)]);
    const cause = causeOfLingering(this.watched, paths.graph, links, site);
    const sizes = { failures: 0, objects: 0, bytes: 0, kept: new ClassTotals() };
    const tally = {
      ...sizes,
      cause,
      subject,
      holder: text,
      release,
      stores,
      site,
      sample,
      copiedAt: copied ? [copied] : [],
      finding,
    };
    this.bySite.set(site, tally);
    return tally;
  }

  /**
   * The store nearest to the object that gave something to a holder that was there before. Failing that, the
   * newest link, which completed the path: until then, nothing held the object this way.
   */
  private guiltyLink(links: readonly SlotLink[]): SlotLink {
    const { vm, provenance } = this.watched;
    const newestFirst = links.toSorted((a, b) => originOf(vm, b).time - originOf(vm, a).time);
    const born = provenance.timeOf(links[links.length - 1].target);
    const handsOver = (link: SlotLink): boolean => {
      const { site, time } = originOf(vm, link);
      if (link.owner === NO_ADDRESS || vm.heap.kindOf(link.owner) === Kind.Scope) return false;
      if (this.adderOf(link) !== 0) return true;
      const isOlder = provenance.timeOf(link.owner) < Math.min(born, time);
      return isOlder && time > born && !isPropertyDefinition(vm, site) && !isConstructing(vm, site);
    };
    return links.findLast(handsOver) ?? newestFirst[0];
  }

  private storeOf(guilty: SlotLink): Site {
    return this.adderOf(guilty) || originOf(this.watched.vm, guilty).site;
  }

  /** If the holder is a copy, as `filter` makes, that replaces a collection which the script adds to: that store. */
  private adderOf(link: SlotLink): Site {
    const { vm, provenance, usage } = this.watched;
    if (link.owner === NO_ADDRESS) return 0;
    const maker = provenance.siteOf(link.owner);
    return originOf(vm, link).site === maker ? usage.adderOf(maker) : 0;
  }
}

function add({ tally, objects, bytes, shares }: Failure): void {
  tally.objects += objects;
  tally.bytes += bytes;
  for (const share of shares) tally.kept.add(share);
}
