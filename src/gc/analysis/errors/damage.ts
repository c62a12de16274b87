import { NO_NODE } from '../../../graph';
import type { FaultName } from '../../collectors/faults';
import type { Heap } from '../../heap/heap';
import { Kind, KIND_NAMES } from '../../heap/layout';
import type { OutlineEdge } from '../../heap/outline';
import { NO_ADDRESS, toAddress, toReference, type Address, type Site } from '../../heap/values';
import type { Damage } from '../../heap/verifier';
import type { Machine } from '../../vm/machine';
import { ArenaGraph } from '../arena/arena-graph';
import { ArenaPaths } from '../arena/arena-paths';
import { describeLinks, originOf, type SlotLink } from '../arena/slot-links';
import { nameOf, preview } from '../naming/names';

/** What a broken collection did, and under what conditions. */
export interface Accident {
  readonly damage: Damage;
  readonly fault: FaultName;
  /** Whether the fault lost a remembered set, and not a marking barrier. */
  readonly hasGenerations: boolean;
  /** When each block that came through the collection was made. */
  readonly survivors: ReadonlySet<number>;
}

export interface Explanation {
  readonly message: string;
  /** The store that the collector lost track of; 0 if the place to show is the collection's. */
  readonly site: Site;
}

export function birthsIn(heap: Heap): Set<number> {
  const births = new Set<number>();
  heap.forEachIntactBlock((block) => births.add(heap.instruments.provenance?.timeOf(block) ?? 0));
  return births;
}

/** Puts the verifier's finding in the script's own names. The heap must be back as it was before the collection. */
export function explainDamage(vm: Machine, accident: Accident): Explanation {
  const { heap } = vm;
  const { damage, fault, survivors } = accident;
  if (damage.type === 'spared') {
    const subject = subjectOf(vm, bornAt(heap, damage.birth));
    const message = `${subject} survived though nothing reaches it: ${fault === 'stale-marks' ? 'its mark was left over from the collection before' : causeOf(accident)}.`;
    return { message, site: 0 };
  }
  const edge =
    damage.type === 'broken' ? damage.edge : edgeAt(heap, bornAt(heap, damage.holderBirth), damage.offset);
  const paths = new ArenaPaths(new ArenaGraph(vm));
  const links = linksThrough(paths, edge);
  const last = links[links.length - 1];
  const isPart = heap.kindOf(edge.target) < Kind.Scope && last.owner !== NO_ADDRESS;
  const isOfLiving = edge.holder === NO_ADDRESS || paths.isReachable(paths.graph.nodeAt(edge.holder));
  const way = describeLinks(
    vm,
    paths.graph.rootNames,
    isPart && !isValue(heap, edge.target) && links.length > 1 ? links.slice(0, -1) : links,
  );
  const pointer = isOfLiving ? `\`${way.text}\`` : `the unreachable ${nameOf(vm, last.owner)}`;
  const what = survivors.has(heap.instruments.provenance?.timeOf(edge.target) ?? 0)
    ? `was moved while ${pointer} still points to its old address`
    : `was freed while ${pointer} still points to it`;
  return {
    message: `${subjectOf(vm, edge.target)} ${what}: ${causeOf(accident)}.`,
    site: fault === 'missed-root' ? 0 : originOf(vm, last).site,
  };
}

function causeOf({ fault, hasGenerations }: Accident): string {
  switch (fault) {
    case 'missed-root':
      return 'the collector forgot that the stack holds roots';
    case 'no-barrier':
      return hasGenerations
        ? 'it was stored into an old object with no barrier, so the remembered set missed it'
        : 'it was stored into a black object with no barrier';
    case 'stale-marks':
      return 'its holder was still marked from the collection before, so it was never scanned';
  }
}

function isValue(heap: Heap, block: Address): boolean {
  return [Kind.String, Kind.Rope, Kind.Number, Kind.Symbol].includes(heap.kindOf(block));
}

function subjectOf(vm: Machine, block: Address): string {
  const kind = vm.heap.kindOf(block);
  if (kind >= Kind.Scope) return nameOf(vm, block);
  return isValue(vm.heap, block)
    ? `The ${KIND_NAMES[kind]} ${preview(vm, toReference(block))}`
    : 'A backing store';
}

function bornAt(heap: Heap, birth: number): Address {
  let found = NO_ADDRESS;
  heap.forEachIntactBlock((block) => {
    if (heap.instruments.provenance?.timeOf(block) === birth) found = block;
  });
  return found;
}

function edgeAt(heap: Heap, holder: Address, offset: number): OutlineEdge {
  return { holder, slot: holder + offset, target: toAddress(heap.words[holder + offset]) };
}

/** From a root, if the holder is reachable, and ending with this very reference. */
function linksThrough(paths: ArenaPaths, { holder, slot, target }: OutlineEdge): SlotLink[] {
  const node = holder === NO_ADDRESS ? NO_NODE : paths.graph.nodeAt(holder);
  const above = node === NO_NODE ? [] : paths.slotLinksTo(node);
  const store = above.length > 1 && paths.graph.isPart(node) ? above.pop() : undefined;
  return [...above, { owner: store?.owner ?? holder, block: holder, slot, target }];
}
