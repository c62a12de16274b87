import type { Address, Site } from '../../heap/values';
import type { SlotLink } from '../arena/slot-links';
import type { Finding } from '../finding';
import { nameOf } from '../naming/names';
import { flowAlong, noteAt, notesOnPath } from '../related';
import { isTimerTable } from './collections';
import type { Leak, Survey } from './survey';

/** The other places that a leak's finding points to. `links` lead from a root to its example, or else to its holder. */
export function notesOnLeak(
  { graph: { rootNames }, watched: { vm, provenance } }: Survey,
  leak: Leak,
  holderName: string,
  links: readonly SlotLink[],
): Pick<Finding, 'related' | 'flow'> {
  const allocation = (block: Address | undefined): Site =>
    block === undefined ? 0 : provenance.siteOf(block);
  const example = leak.example !== undefined && nameOf(vm, leak.example);
  const related = [
    ...noteAt(vm, allocation(leak.example), `${example} is allocated here`),
    ...(leak.shape === 'collection' && !isTimerTable(vm, leak.holder)
      ? noteAt(vm, allocation(leak.holder), `${holderName} is allocated here`)
      : []),
    ...notesOnPath(vm, rootNames, links),
    ...[...leak.alsoAt].flatMap((site) => noteAt(vm, site, 'the same things are also kept here')),
  ];
  return { related, flow: flowAlong(vm, rootNames, links) };
}
