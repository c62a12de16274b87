import { objectsAndBytes } from '../../../text';
import { isInt, NO_ADDRESS, toInt, WORD_BYTES, type Address, type Site } from '../../heap/values';
import { ArenaGraph } from '../arena/arena-graph';
import { ArenaPaths } from '../arena/arena-paths';
import { originOf } from '../arena/slot-links';
import { evidenceOf, type Finding } from '../finding';
import type { HeapAtPause } from '../heap-at-pause';
import { measureKept } from '../kept/kept';
import { nameOf } from '../naming/names';
import { flowAlong, noteOnAllocation } from '../related';
import type { TrackedMachine } from '../tracked-machine';
import { trailOfStore } from '../trail';

/** Finds the garbage that a conservative collector is about to keep because a number looks like its address. */
export class FalsePointers {
  private readonly bySite = new Map<Site, Finding>();

  constructor(private readonly watched: TrackedMachine) {}

  inspect({ reachable, collection }: HeapAtPause): void {
    const { heap } = this.watched.vm;
    let isSuspected = false;
    heap.forEachRoot((slot) => {
      const block = isInt(heap.words[slot]) ? heap.rawTarget(heap.words[slot]) : NO_ADDRESS;
      isSuspected ||= block !== NO_ADDRESS && !reachable.has(block);
    });
    if (!isSuspected) return;
    const paths = new ArenaPaths(new ArenaGraph(this.watched.vm, true));
    const keptBySlot = new Map<Address, Address[]>();
    for (const node of paths.order) {
      const slot = paths.graph.rootSlots[paths.rootOf(node)];
      const block = paths.graph.addresses[node];
      if (isInt(heap.words[slot]) && !keptBySlot.get(slot)?.push(block)) keptBySlot.set(slot, [block]);
    }
    keptBySlot.forEach((kept, slot) => this.report(paths, slot, kept, collection));
  }

  findings(): Finding[] {
    return [...this.bySite.values()];
  }

  private report(paths: ArenaPaths, slot: Address, kept: Address[], collection: number): void {
    const { vm } = this.watched;
    const { heap } = vm;
    const { provenance } = heap.instruments;
    const [target] = kept;
    const made = provenance?.siteOf(target) ?? 0;
    const site =
      originOf(vm, paths.slotLinkTo(paths.graph.nodeAt(target))).site || provenance?.siteOf(slot) || made;
    const location = vm.program.locate(site);
    const objects = kept.filter((block) => heap.isScriptObject(block)).length;
    if (!location || objects === 0 || this.bySite.has(site)) return;
    const bytes = kept.reduce((sum, block) => sum + heap.sizeOf(block) * WORD_BYTES, 0);
    const claims = new Int32Array(paths.graph.count);
    for (const block of kept) claims[paths.graph.nodeAt(block)] = 1;
    const { name } = paths.graph.rootNames.of(slot);
    const subject = nameOf(vm, target);
    const message =
      `${subject} is garbage, but a false pointer keeps it alive (${objectsAndBytes(objects, bytes)}): ` +
      `the number ${toInt(heap.words[slot])} in ${name} equals its address, and a conservative collector cannot tell the two apart.`;
    this.bySite.set(site, {
      ...{ code: 'lingering-reference', severity: 'warning', message, ...location, objects, bytes },
      path: [name],
      ...(site === provenance?.siteOf(slot) && { trail: trailOfStore(site, provenance.timeOf(slot)) }),
      related: noteOnAllocation(vm, target, subject),
      kept: measureKept(this.watched, paths, claims, 1)[0].classes,
      flow: flowAlong(vm, paths.graph.rootNames, paths.slotLinksTo(paths.graph.nodeAt(target))),
      evidence: evidenceOf(heap, collection, kept, [target]),
    });
  }
}
