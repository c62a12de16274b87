import { PATH_END_LINKS } from '../../graph';
import { counted } from '../../text';
import { Kind } from '../heap/layout';
import type { Address, Site } from '../heap/values';
import type { Machine } from '../vm/machine';
import { nameOfLink, originOf, type SlotLink } from './arena/slot-links';
import type { RelatedLocation } from './finding';
import { nameOf } from './naming/names';
import type { RootNames } from './naming/roots';

/** A long flow keeps this many links at each end. */
const FLOW_END_LINKS = 25;

/** An allocation or a store. Its time is 0 if that is not known. */
interface Event {
  readonly site: Site;
  readonly time: number;
}

/** Nothing if the site is not in the script. */
export function noteAt(vm: Machine, site: Site, message: string): RelatedLocation[] {
  const location = vm.program.locate(site);
  return location ? [{ ...location, message }] : [];
}

/** Where a block was allocated. */
export function noteOnAllocation(vm: Machine, block: Address, name: string): RelatedLocation[] {
  return noteOnEvent(vm, allocationOf(vm, block), `${name} is allocated`, `${name} is made`);
}

/** A store that keeps the same things as the guilty one. */
export function noteOnKeeper(vm: Machine, site: Site): RelatedLocation[] {
  return noteOnEvent(vm, { site, time: 0 }, 'the same things are also kept');
}

/** The store that made a link, told from its owner's side. */
export function noteOnReference(vm: Machine, link: SlotLink): RelatedLocation[] {
  const event = `${nameOf(vm, link.owner)} is given its reference to ${nameOf(vm, link.target)}`;
  return noteOnEvent(vm, originOf(vm, link), event);
}

/** The store that made each link, as far as a path's text shows them. */
export function notesOnPath(vm: Machine, roots: RootNames, links: readonly SlotLink[]): RelatedLocation[] {
  const shown = links.toSpliced(PATH_END_LINKS, Math.max(0, links.length - 2 * PATH_END_LINKS));
  return shown
    .filter((link) => vm.heap.kindOf(link.target) !== Kind.Scope)
    .flatMap((link) =>
      noteOnEvent(vm, originOf(vm, link), `${placeOf(vm, roots, link)} is set to ${nameOf(vm, link.target)}`),
    );
}

/** A step for each link. One whose store is not known is shown where its target was allocated. */
export function flowAlong(vm: Machine, roots: RootNames, links: readonly SlotLink[]): RelatedLocation[] {
  const visible = links.filter((link) => vm.heap.kindOf(link.target) !== Kind.Scope);
  const skipped = Math.max(0, visible.length - 2 * FLOW_END_LINKS);
  return visible.toSpliced(FLOW_END_LINKS, skipped).flatMap((link, index) => {
    const gap = skipped > 0 && index === FLOW_END_LINKS ? `after ${counted(skipped, 'more link')}, ` : '';
    const [place, target] = [gap + placeOf(vm, roots, link), nameOf(vm, link.target)];
    const stored = noteOnEvent(vm, originOf(vm, link), `${place} is set to ${target}`);
    return stored.length > 0 ? stored : noteOnAllocation(vm, link.target, `${place} holds ${target}, which`);
  });
}

/** What a library does is put down to the user's call or `import`, but must not be said to happen there. */
function noteOnEvent(
  vm: Machine,
  { site, time }: Event,
  event: string,
  byLibrary = event,
): RelatedLocation[] {
  const message = `${event} here`;
  if (!vm.heap.instruments.librarySites.has(site)) return noteAt(vm, site, message);
  const notes = noteAt(vm, site, `${byLibrary} by library code that this line runs`);
  return time === 0 ? notes : notes.map((note) => ({ ...note, origin: { time, message } }));
}

function allocationOf(vm: Machine, block: Address): Event {
  const { provenance } = vm.heap.instruments;
  return { site: provenance?.siteOf(block) ?? 0, time: provenance?.timeOf(block) ?? 0 };
}

function placeOf(vm: Machine, roots: RootNames, link: SlotLink): string {
  const { syntax, text } = nameOfLink(vm, roots, link);
  return syntax !== 'variable' && link.owner !== 0 ? `${text} of ${nameOf(vm, link.owner)}` : text;
}
