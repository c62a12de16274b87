import { PATH_END_LINKS, type PathText } from '../../../graph';
import { counted, objectsAndBytes, type SourceLocation } from '../../../text';
import type { Heap } from '../../heap/heap';
import { BoundField, Header, Kind } from '../../heap/layout';
import type { MarkBitmap } from '../../heap/mark-bitmap';
import { NO_ADDRESS, toAddress, toReference, WORD_BYTES, type Address, type Site } from '../../heap/values';
import type { Machine } from '../../vm/machine';
import { isBuiltIn } from '../../vm/modules/built-in-modules';
import { codeOf } from '../../vm/objects/functions';
import { field } from '../../vm/objects/objects';
import { isPropertyStore } from '../../vm/program/sites';
import { describeLinks, nameOfLink, type SlotLink } from '../arena/slot-links';
import { evidenceOf, type Evidence, type Finding, type RelatedLocation } from '../finding';
import { Classes, type ClassShare, ClassTotals } from '../kept/classes';
import { nameOf } from '../naming/names';
import { RootNames } from '../naming/roots';
import { flowAlong, noteOnAllocation, noteOnReference } from '../related';
import { CycleFinder, type Cycle } from './cycle-finder';

/** What the cycles closed on one line add up to, and the first of them as an example. */
interface Tally {
  cycles: number;
  objects: number;
  bytes: number;
  readonly kept: ClassTotals;
  readonly location: SourceLocation;
  readonly example: PathText;
  readonly related: RelatedLocation[];
  readonly flow: RelatedLocation[];
  readonly evidence: Evidence;
}

/** Finds the cycles among each collection's garbage, and puts each down to the store that closed it. */
export class UnreachableCycles {
  private readonly finder: CycleFinder;
  private readonly bySite = new Map<Site, Tally | undefined>();
  private readonly byLine = new Map<string, Tally>();

  /** Where cycles leak, those that the language makes are as bad as the script's own. */
  constructor(
    private readonly vm: Machine,
    private readonly leak: boolean,
  ) {
    this.finder = new CycleFinder(vm, leak);
  }

  inspect(reachable: MarkBitmap, from: Address, to: Address, collection: number): void {
    let classes: Classes | undefined;
    this.finder.forEachDeadCycle(reachable, from, to, (cycle) => {
      const tally = this.count(cycle, collection);
      if (tally) addMembers(this.vm.heap, cycle, (classes ??= new Classes(this.vm)), tally.kept);
    });
  }

  findings(): Finding[] {
    return [...this.byLine.values()].map(
      ({ cycles, objects, bytes, kept, location, example, related, flow, evidence }) => {
        const size = objectsAndBytes(objects, bytes);
        const what =
          cycles === 1
            ? `This closes a cycle that became unreachable (${size}): ${example.text}.`
            : `This closes ${counted(cycles, 'cycle')} that became unreachable (${size} in all), such as ${example.text}.`;
        const message = this.leak
          ? `${what} Reference counting never frees such a cycle, so it leaks.`
          : `${what} Tracing frees such a cycle; reference counting would leak it.`;
        const path = example.segments;
        const code = 'unreachable-cycle';
        return {
          code,
          severity: this.leak ? 'warning' : 'information',
          message,
          ...location,
          objects,
          bytes,
          path,
          related,
          flow,
          evidence,
          kept: kept.kept,
        };
      },
    );
  }

  /** Undefined for a cycle that is not reported. */
  private count(cycle: Cycle, collection: number): Tally | undefined {
    const { vm } = this;
    const { heap } = vm;
    let objects = 0;
    let words = 0;
    let hasData = false;
    let hasPrototype = false;
    for (let i = 0; i < cycle.size; i++) {
      const block = cycle.member(i);
      const isPrototype = (heap.words[block] & Header.Watched) !== 0;
      words += heap.sizeOf(block);
      hasPrototype ||= isPrototype;
      if (!heap.isScriptObject(block)) continue;
      objects++;
      hasData ||= !isPrototype && heap.kindOf(block) < Kind.FirstCallable;
    }
    const { slot, site } = objects > 0 ? closingStore(heap, cycle, this.leak) : { slot: NO_ADDRESS, site: 0 };
    // Functions, their scopes and their prototypes make cycles by themselves, unless a property store did it.
    if (site === 0 || !(this.leak || hasData || (!hasPrototype && isPropertyStore(vm, site))))
      return undefined;
    if (!this.leak && isNodesOwn(vm, cycle)) return undefined;

    if (!this.bySite.has(site)) this.bySite.set(site, this.tallyFor(site, cycle, slot, collection));
    const tally = this.bySite.get(site);
    if (!tally) return undefined;
    tally.cycles++;
    tally.objects += objects;
    tally.bytes += words * WORD_BYTES;
    return tally;
  }

  private tallyFor(site: Site, cycle: Cycle, closing: Address, collection: number): Tally | undefined {
    const { vm } = this;
    const location = vm.program.locate(site);
    if (!location) return undefined;
    const line = `${location.line}:${location.file}`;
    const known = this.byLine.get(line);
    if (known) return known;

    const links = wayRound(vm.heap, cycle, closing);
    const first = nameOf(vm, links[0].owner);
    const roots = new RootNames(vm);
    const way = describeLinks(vm, roots, links);
    const joint = way.text.startsWith('[')
      ? ''
      : nameOfLink(vm, roots, links[0]).syntax === 'accessor'
        ? '.'
        : ' -> ';
    const example = {
      segments: [first, ...way.segments],
      text: `${first}${joint}${way.text} is ${first} again`,
    };
    const related = links.slice(0, PATH_END_LINKS).flatMap((link) => this.explain(link));
    const flow = flowAlong(vm, roots, links);
    const members = Array.from({ length: cycle.size }, (_, i) => cycle.member(i));
    const evidence = evidenceOf(vm.heap, collection, members, []);
    const tally = {
      cycles: 0,
      objects: 0,
      bytes: 0,
      kept: new ClassTotals(),
      location,
      example,
      related,
      flow,
      evidence,
    };
    this.byLine.set(line, tally);
    return tally;
  }

  private explain(link: SlotLink): RelatedLocation[] {
    const { vm } = this;
    if (vm.heap.kindOf(link.target) === Kind.Scope) return [];
    return [...noteOnAllocation(vm, link.target, nameOf(vm, link.target)), ...noteOnReference(vm, link)];
  }
}

/** A store or a scope counts with the object that comes before it in the search, which is mostly its holder. */
function addMembers(heap: Heap, cycle: Cycle, classes: Classes, totals: ClassTotals): void {
  let share: ClassShare | undefined;
  let words = 0;
  for (let i = 0; i < cycle.size; i++) {
    const block = cycle.member(i);
    words += heap.sizeOf(block);
    if (heap.isScriptObject(block)) (share = totals.of(classes.of(block))).count++;
    if (!share) continue;
    share.bytes += words * WORD_BYTES;
    words = 0;
  }
}

/** Whether it runs through closures of Node's modules and of nothing else, which the script cannot change. */
function isNodesOwn(vm: Machine, cycle: Cycle): boolean {
  let hasClosure = false;
  for (let i = 0; i < cycle.size; i++) {
    const member = toReference(cycle.member(i));
    const callee = vm.heap.kindOfValue(member) === Kind.Bound ? field(vm, member, BoundField.Target) : member;
    if (vm.heap.kindOfValue(callee) !== Kind.Closure) continue;
    if (!isBuiltIn(codeOf(vm, callee).file)) return false;
    hasClosure = true;
  }
  return hasClosure;
}

function forEachInnerSlot(
  heap: Heap,
  cycle: Cycle,
  block: Address,
  visit: (slot: Address, target: Address) => void,
): void {
  for (let slot = block + Header.Words, end = block + heap.sizeOf(block); slot < end; slot++) {
    const value = heap.words[slot];
    if (heap.isCollectable(value) && cycle.has(toAddress(value))) visit(slot, toAddress(value));
  }
}

/**
 * The cycle's newest reference. Growing a backing store is not the script's doing, so that never counts. With
 * `orAllocation`, a reference that a block was made with does, at the place that made the block.
 */
function closingStore(heap: Heap, cycle: Cycle, orAllocation: boolean): { slot: Address; site: Site } {
  const newest = { slot: NO_ADDRESS, site: 0 };
  let newestTime = 0;
  let holder = NO_ADDRESS;
  const consider = (slot: Address, target: Address): void => {
    const noted = orAllocation && heap.instruments.provenance?.timeOf(slot) === 0 ? holder : slot;
    const time = heap.instruments.provenance?.timeOf(noted) ?? 0;
    if (time <= newestTime || heap.kindOf(target) < Kind.Scope) return;
    newest.slot = slot;
    newest.site = heap.instruments.provenance?.siteOf(noted) ?? 0;
    newestTime = time;
  };
  for (let i = 0; i < cycle.size; i++) forEachInnerSlot(heap, cycle, (holder = cycle.member(i)), consider);
  return newest;
}

/** The shortest way round that goes through `closing`, told from an object that is no function if it has one. */
function wayRound(heap: Heap, cycle: Cycle, closing: Address): SlotLink[] {
  const start = toAddress(heap.words[closing]);
  const cameBy = new Map<Address, [holder: Address, slot: Address]>([[start, [NO_ADDRESS, NO_ADDRESS]]]);
  let last = start;
  for (last of cameBy.keys()) {
    if (last <= closing && closing < last + heap.sizeOf(last)) break;
    forEachInnerSlot(
      heap,
      cycle,
      last,
      (slot, target) => cameBy.has(target) || cameBy.set(target, [last, slot]),
    );
  }
  const steps: [Address, Address][] = [];
  for (let step: [Address, Address] | undefined = [last, closing]; step?.[0]; step = cameBy.get(step[0]))
    steps.push(step);

  const links: SlotLink[] = [];
  let owner = start;
  for (const [block, slot] of steps.reverse()) {
    const target = toAddress(heap.words[slot]);
    if (heap.kindOf(target) < Kind.Scope) continue;
    links.push({ owner, block, slot, target });
    owner = target;
  }
  const isData = (link: SlotLink): boolean =>
    heap.isScriptObject(link.owner) && heap.kindOf(link.owner) < Kind.FirstCallable;
  return [...links.splice(Math.max(0, links.findIndex(isData))), ...links];
}
