import { NO_NODE, type Node } from '../../../graph';
import { Kind } from '../../heap/layout';
import { isInt, NO_ADDRESS, toReference, type Address, type Value } from '../../heap/values';
import { isSelfUpdate } from '../../vm/program/sites';
import { entryCount, forEachGathered, objectOfEntry } from './collections';
import type { Leak, Survey } from './survey';

/** How a collection came by its entries, from the likeliest to be the original. */
const enum Lineage {
  /** It was given each when that was new. */
  Original,
  /** It is older than they are, but has stored them again, as sorting in place does. */
  Rearranged,
  /** It is a copy that took the place of an earlier one, and gains entries of its own. */
  Successor,
  Copy,
}

interface Pedigree {
  readonly lineage: Lineage;
  /** How long it took to get its newest entry. A copy gets that after its original does. */
  readonly delay: number;
  readonly hasFresh: boolean;
}

/** The host's sets hold only twice as many. */
const MAX_VALUES = 2 ** 23;

/** Tells a snapshot, a sorted view or any other copy of a collection from the collection that it was made of. */
export class Copies {
  private readonly pedigrees = new Map<Address, Pedigree>();
  /** What each leak's holders have, and how many of them have been read for it. */
  private readonly values = new Map<Leak, { readonly values: Set<Value>; readonly read: number }>();
  /** By node: the likeliest original among the collections that have it. */
  private homes: Int32Array | undefined = undefined;

  constructor(private readonly survey: Survey) {}

  /** Whether it got most of its objects long after they were made. */
  isCopy(holder: Address): boolean {
    const { lineage, hasFresh } = this.pedigreeOf(holder);
    return hasFresh && lineage !== Lineage.Original;
  }

  isSuccessor(holder: Address): boolean {
    return this.pedigreeOf(holder).lineage === Lineage.Successor;
  }

  /** Whether any of its entries is an object of which there are ever more, and which so tells when it came. */
  hasFresh(holder: Address): boolean {
    return this.pedigreeOf(holder).hasFresh;
  }

  /** Sorts the likelier original first. */
  compare(a: Address, b: Address): number {
    const [first, second] = [this.pedigreeOf(a), this.pedigreeOf(b)];
    return first.lineage - second.lineage || first.delay - second.delay;
  }

  /** The collections that a copy has most of its objects from, if they are still alive and gathered them over time. */
  originalsOf(copy: Address, mayBe: (original: Address, entry: Node) => boolean): Address[] {
    if (!this.hasFresh(copy) || this.pedigreeOf(copy).lineage !== Lineage.Copy) return [];
    const { graph, watched } = this.survey;
    const homes = (this.homes ??= this.findHomes());
    const births = new Map<Address, number[]>();
    this.forEachFresh(copy, (object) => {
      const node = graph.nodeAt(object);
      const home = homes[node];
      const born = watched.provenance.timeOf(object);
      if (home !== NO_ADDRESS && home !== copy && mayBe(home, node) && !births.get(home)?.push(born))
        births.set(home, [born]);
    });
    const originals = [...births].filter(
      ([home, times]) =>
        this.compare(home, copy) < 0 && this.survey.spansPeriods(times.length, (i) => times[i]),
    );
    const shared = originals.reduce((sum, [, times]) => sum + times.length, 0);
    return shared * 2 > entryCount(watched.vm, copy) ? originals.map(([home]) => home) : [];
  }

  /**
   * For a holder that is built anew each time, and whose entries do not tell their age: whether it mostly has the
   * values that a leak's holders have, bare or each in a wrapper, as the pairs of `[...map]` are.
   */
  repeats(holder: Address, leak: Leak): boolean {
    const { vm } = this.survey.watched;
    const { words } = vm.heap;
    // Small numbers are alike by chance, so a list that gains entries of its own has not copied them.
    const takesNumbers = !this.isSuccessor(holder);
    const values = this.valuesOf(leak);
    const isKnown = (word: Value): boolean =>
      (vm.heap.isCollectable(word) || (takesNumbers && isInt(word))) && values.has(word);
    let repeated = 0;
    forEachGathered(vm, holder, (key, value) => {
      const wrapper = objectOfEntry(vm.heap, key, value);
      if (isKnown(words[key]) || isKnown(words[value]) || (wrapper && this.wraps(wrapper, isKnown)))
        repeated++;
    });
    return repeated * 2 > entryCount(vm, holder);
  }

  private valuesOf(leak: Leak): ReadonlySet<Value> {
    const { vm } = this.survey.watched;
    const holders = this.survey.holdersOf(leak);
    const { values, read } = this.values.get(leak) ?? { values: new Set<Value>(), read: 0 };
    for (const holder of holders.slice(read)) {
      forEachGathered(vm, holder, (key, value) => {
        if (values.size < MAX_VALUES) values.add(vm.heap.words[key]).add(vm.heap.words[value]);
      });
    }
    this.values.set(leak, { values, read: holders.length });
    return values;
  }

  private wraps(wrapper: Address, isKnown: (word: Value) => boolean): boolean {
    const { graph, watched } = this.survey;
    const { heap } = watched.vm;
    let found = false;
    if (heap.kindOf(wrapper) === Kind.Array)
      forEachGathered(watched.vm, wrapper, (slot) => (found ||= isKnown(heap.words[slot])));
    const node = graph.nodeAt(wrapper);
    if (node === NO_NODE) return found;
    for (let edge = graph.edgeStart[node]; edge < graph.edgeStart[node + 1]; edge++)
      found ||= isKnown(toReference(graph.addresses[graph.edgeTarget[edge]]));
    return found;
  }

  private findHomes(): Int32Array {
    const { graph, paths, watched } = this.survey;
    const { heap } = watched.vm;
    const homes = new Int32Array(graph.count).fill(NO_ADDRESS);
    for (const node of paths.order) {
      const holder = graph.addresses[node];
      if (!heap.isScriptObject(holder) || heap.kindOf(holder) < Kind.FirstObject) continue;
      if (entryCount(watched.vm, holder) === 0) continue;
      const births: number[] = [];
      this.forEachFresh(holder, (object) => births.push(watched.provenance.timeOf(object)));
      if (!this.survey.spansPeriods(births.length, (i) => births[i])) continue;
      this.forEachFresh(holder, (object) => {
        const entry = graph.nodeAt(object);
        if (homes[entry] === NO_ADDRESS || this.compare(holder, homes[entry]) < 0) homes[entry] = holder;
      });
    }
    return homes;
  }

  private pedigreeOf(holder: Address): Pedigree {
    const pedigree = this.pedigrees.get(holder) ?? this.trace(holder);
    this.pedigrees.set(holder, pedigree);
    return pedigree;
  }

  private trace(holder: Address): Pedigree {
    const { growth } = this.survey;
    const { provenance } = this.survey.watched;
    const made = provenance.timeOf(holder);
    let [count, late, older, newest, delay] = [0, 0, 0, 0, made];
    this.forEachFresh(holder, (object, key) => {
      const born = provenance.timeOf(object);
      const stored = Math.max(made, provenance.timeOf(key));
      count++;
      if (growth.periodOf(born) < growth.periodOf(stored)) late++;
      if (born < made) older++;
      if (born > newest) [newest, delay] = [born, stored - born];
    });
    const hasFresh = count > 0;
    if (hasFresh && older * 2 <= count)
      return { lineage: this.ofElder(holder, late * 2 > count), delay, hasFresh };
    return { lineage: this.gainsItsOwn(holder) ? Lineage.Successor : Lineage.Copy, delay, hasFresh };
  }

  /** An old holder that is emptied and filled again at one time is as much a copy as a new one. */
  private ofElder(holder: Address, isLate: boolean): Lineage {
    if (!isLate) return Lineage.Original;
    const { vm, provenance, usage } = this.survey.watched;
    let refilled = 0;
    this.forEachFresh(holder, (_object, key) => (refilled += Number(usage.adds(provenance.siteOf(key)))));
    return refilled * 2 > entryCount(vm, holder) ? Lineage.Copy : Lineage.Rearranged;
  }

  private gainsItsOwn(holder: Address): boolean {
    const { vm, provenance, usage } = this.survey.watched;
    const maker = provenance.siteOf(holder);
    const adder = usage.adderOf(maker);
    // A loop that fills a new copy adds to it too, but in the function that made it.
    const isAddedTo = adder !== 0 && vm.program.functionAt(adder) !== vm.program.functionAt(maker);
    return isAddedTo || isSelfUpdate(vm, this.survey.storeOf(holder));
  }

  /** The entries that are objects of which there are ever more. */
  private forEachFresh(holder: Address, visit: (object: Address, key: Address) => void): void {
    const { vm, provenance } = this.survey.watched;
    forEachGathered(vm, holder, (key, value) => {
      const object = objectOfEntry(vm.heap, key, value);
      if (object !== undefined && this.survey.growth.multiplies(provenance.siteOf(object)))
        visit(object, key);
    });
  }
}
