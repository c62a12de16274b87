import { entryCount, forEachGathered } from '../../../analysis/leaks/collections';
import { MIN_PERIODS } from '../../../analysis/leaks/survey';
import type { TrackedMachine } from '../../../analysis/tracked-machine';
import { Sign, type Trail, type Witness } from '../../../analysis/trail';
import { Op } from '../../../compiler/opcodes';
import { Kind } from '../../../heap/layout';
import { toAddress, type Address, type Site, type Value } from '../../../heap/values';
import { currentStack } from './call-stack';
import { hasRecurred, type Sighting } from './callers';
import { handoverOf } from './handover';

interface SightingAt extends Sighting {
  readonly site: Site;
  readonly witness: Witness;
}

/** What a store is into, going by the instruction. */
const enum Target {
  Local,
  /** Any other variable, or a field. */
  Named,
  Entry,
}

const TARGETS = new Map<Op, Target>([
  ...[Op.SetLocal, Op.InitLocal].map((op) => [op, Target.Local] as const),
  ...[
    ...[Op.SetGlobal, Op.InitGlobal, Op.SetScoped, Op.InitScoped, Op.SetOuter, Op.InitOuter],
    ...[Op.SetName, Op.SetField, Op.DefineField, Op.SetPrivate],
  ].map((op) => [op, Target.Named] as const),
]);

/** Waits, during a replay, for the stores that one trail's witnesses stand for, and notes the stack at each. */
export class Stakeout {
  /** The witnesses whose time has not come, the next one last. */
  private readonly coming: Witness[];
  /** By time of allocation: the blocks that exist by now, and whose stores are watched for. */
  private readonly awaited = new Map<number, Witness>();
  private next: Witness | undefined = undefined;
  private readonly seen: SightingAt[] = [];
  private readonly sightedAt = new Map<Witness, Site[]>();
  /** By store: when the last collection that it stored was made. */
  private readonly lastCollections = new Map<Site, number>();
  /** By time of allocation: where and when each collection that has awaited entries was stored. */
  private readonly versions = new Map<number, { readonly site: Site; readonly time: number }>();
  private firstRebuilder: Site | undefined = undefined;
  /** By store: those that have replaced a collection which it had stored or added to, or the other way round. */
  private readonly rivals = new Map<Site, Set<Site>>();

  constructor(
    private readonly watched: TrackedMachine,
    private readonly trail: Trail,
  ) {
    this.coming = trail.witnesses.toSorted((a, b) => b.time - a.time);
  }

  /** The time from which it must hear of allocations and stores. */
  get due(): number {
    return this.awaited.size > 0 || this.next ? 0 : (this.coming.at(-1)?.time ?? Infinity);
  }

  /** Whether it has seen enough to name a guilty caller, though perhaps not all. */
  get isSatisfied(): boolean {
    if (this.due === Infinity) return true;
    const underWay = this.coming.at(-1)?.period;
    const { sightings } = this.verdict();
    if (!this.trail.isGrowth) return sightings.length > 0;
    return hasRecurred(sightings.filter(({ period }) => period !== underWay));
  }

  /** `value` is about to be stored in `slot`. For an allocation it is undefined. */
  hear(site: Site, slot: Address, value: Value | undefined): void {
    const { coming, trail } = this;
    const { clock } = this.watched.provenance;
    for (let witness = coming.at(-1); witness && witness.time <= clock; witness = coming.at(-1)) {
      coming.pop();
      if (witness.sign === Sign.Next) this.next = witness;
      else if (witness.sign !== Sign.Store) this.awaited.set(witness.time, witness);
      else if (witness.time === clock && site === trail.site) this.sight(witness, site, value);
    }
    if (value === undefined) return;
    if (this.next && site === trail.site && this.mayBeGuilty(value)) {
      this.sight(this.next, site, value);
      this.next = undefined;
    }
    if (this.awaited.size > 0 && this.watched.vm.heap.isCollectable(value)) this.inspect(site, slot, value);
  }

  /**
   * The guilty store, and its sightings. Where copies replace each other in one place, the heap shows only the store
   * of the last. The guilty one is that which first put most of the entries there.
   */
  verdict(): { site: Site; sightings: Sighting[] } {
    const family = new Set([this.trail.site]);
    for (const site of family) this.rivals.get(site)?.forEach((rival) => family.add(rival));
    const known = new Set<Witness>();
    const bySite = new Map<Site, SightingAt[]>();
    const seen = this.seen.filter(({ site }) => family.has(site));
    const traced = seen.filter(({ witness }) => !witness.isLastResort);
    const isTelling = periodsOf(traced) > (this.trail.isGrowth ? 1 : 0);
    for (const sighting of isTelling ? traced : seen) {
      if (known.has(sighting.witness)) continue;
      known.add(sighting.witness);
      if (!bySite.get(sighting.site)?.push(sighting)) bySite.set(sighting.site, [sighting]);
    }
    const [best] = [...bySite].sort(([, a], [, b]) => periodsOf(b) - periodsOf(a) || b.length - a.length);
    return best ? { site: best[0], sightings: best[1] } : { site: this.trail.site, sightings: [] };
  }

  private inspect(site: Site, slot: Address, value: Value): void {
    const { provenance } = this.watched;
    const born = provenance.timeOf(toAddress(value));
    const target = this.target();
    const witness = this.awaited.get(born);
    if (witness?.sign === Sign.Entry && target === Target.Entry) this.sight(witness, site, value);
    if (witness?.sign === Sign.Value && site === this.trail.site && this.mayKeep(target)) {
      this.sight(witness, site, value);
      this.awaited.delete(born);
    }
    // Each collection is gone through once, which costs no more than making it did.
    if (target === Target.Local || !this.isCollection(value) || born <= (this.lastCollections.get(site) ?? 0))
      return;
    this.lastCollections.set(site, born);
    this.inspectReplacement(site, slot, value);
  }

  /** A new collection adds whatever the one in its place did not have. */
  private inspectReplacement(site: Site, slot: Address, collection: Value): void {
    const { vm, provenance } = this.watched;
    const old: Value = vm.heap.words[slot];
    const held = this.awaitedIn(collection);
    const had = this.isCollection(old) ? this.awaitedIn(old) : undefined;
    if (held.size === 0 && !had?.size) return;
    if (had) {
      const { site: storedAt, time } = this.versions.get(provenance.timeOf(toAddress(old))) ?? {
        site: provenance.siteOf(slot),
        time: provenance.timeOf(slot),
      };
      this.link(site, storedAt);
      forEachGathered(vm, toAddress(old), (key) => {
        if (provenance.timeOf(key) > time) this.link(site, provenance.siteOf(key));
      });
    } else if (periodsOf([...held]) >= MIN_PERIODS) {
      // Immutable state puts each version in a new place, so only what it has gathered tells that it is one.
      this.link(site, (this.firstRebuilder ??= site));
    }
    // The store that seems guilty may only be the one that fills each copy.
    forEachGathered(vm, toAddress(collection), (key) => {
      if (provenance.siteOf(key) === this.trail.site) this.link(site, this.trail.site);
    });
    this.versions.set(provenance.timeOf(toAddress(collection)), { site, time: provenance.clock });
    for (const witness of held) if (!had?.has(witness)) this.sight(witness, site, collection);
  }

  private sight(witness: Witness, site: Site, stored: Value | undefined): void {
    const sites = this.sightedAt.get(witness) ?? [];
    if (sites.includes(site)) return;
    this.sightedAt.set(witness, [...sites, site]);
    const { vm } = this.watched;
    const handover = stored === undefined ? undefined : handoverOf(vm, stored);
    this.seen.push({ witness, site, period: witness.period, stack: currentStack(vm), handover });
  }

  /** All of a package's stores share the site of the user's call, so there it matters what is stored, and where. */
  private mayBeGuilty(value: Value): boolean {
    const { vm, provenance } = this.watched;
    const { site, holderKind, addsEntries } = this.trail;
    if (!vm.heap.instruments.librarySites.has(site)) return true;
    const target = this.target();
    if (target === Target.Entry && addsEntries) return true;
    if (!this.mayKeep(target) || !vm.heap.isCollectable(value)) return false;
    const kind = vm.heap.kindOfValue(value);
    const isLikeHolder = kind === holderKind || (isText(kind) && isText(holderKind));
    return isLikeHolder && provenance.siteOf(toAddress(value)) === site;
  }

  /** A package's local does not outlive the user's call. */
  private mayKeep(target: Target): boolean {
    return target !== Target.Local || !this.watched.vm.heap.instruments.librarySites.has(this.trail.site);
  }

  private target(): Target {
    const { program, pc } = this.watched.vm;
    return TARGETS.get(program.code[pc]) ?? Target.Entry;
  }

  private link(a: Site, b: Site): void {
    if (a === b || b === 0) return;
    this.rivals.set(a, (this.rivals.get(a) ?? new Set<Site>()).add(b));
    this.rivals.set(b, (this.rivals.get(b) ?? new Set<Site>()).add(a));
  }

  private isCollection(value: Value): boolean {
    const { vm } = this.watched;
    const isObject = vm.heap.isCollectable(value) && vm.heap.kindOfValue(value) >= Kind.FirstObject;
    return isObject && entryCount(vm, toAddress(value)) > 0;
  }

  private awaitedIn(collection: Value): Set<Witness> {
    const { vm, provenance } = this.watched;
    const found = new Set<Witness>();
    const offer = (held: Value): void => {
      const witness = vm.heap.isCollectable(held) && this.awaited.get(provenance.timeOf(toAddress(held)));
      if (witness && witness.sign === Sign.Entry) found.add(witness);
    };
    forEachGathered(vm, toAddress(collection), (key, value) => {
      offer(vm.heap.words[key]);
      if (value !== key) offer(vm.heap.words[value]);
    });
    return found;
  }
}

function isText(kind: Kind | undefined): boolean {
  return kind === Kind.String || kind === Kind.Rope;
}

function periodsOf(events: readonly { readonly period: number }[]): number {
  return new Set(events.map(({ period }) => period)).size;
}
