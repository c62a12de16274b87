import type { SlotLink } from '../arena/slot-links';
import type { Finding } from '../finding';
import { nameOf } from '../naming/names';
import { flowAlong, noteOnAllocation, noteOnKeeper, notesOnPath } from '../related';
import { isTimerTable } from './collections';
import type { Leak, Survey } from './survey';
import { witnessesOf } from './witnesses';

/** The other places that a leak's finding points to. `links` lead from a root to its example, or else to its holder. */
export function notesOnLeak(
  survey: Survey,
  leak: Leak,
  holderName: string,
  links: readonly SlotLink[],
): Pick<Finding, 'related' | 'flow' | 'trail'> {
  const { rootNames } = survey.graph;
  const { vm } = survey.watched;
  const { site, shape, holder, example, alsoAt, copiedAt } = leak;
  const related = [
    ...(example === undefined ? [] : noteOnAllocation(vm, example, nameOf(vm, example))),
    ...(shape === 'collection' && !isTimerTable(vm, holder) ? noteOnAllocation(vm, holder, holderName) : []),
    ...notesOnPath(vm, rootNames, links),
    ...[...alsoAt].flatMap((other) => noteOnKeeper(vm, other)),
  ];
  const copies = [...copiedAt].flatMap((other) => vm.program.locate(other) ?? []);
  const trail = {
    site,
    witnesses: witnessesOf(survey, leak),
    isGrowth: true,
    holderKind: vm.heap.kindOf(holder),
    addsEntries: shape === 'collection',
    copiedAt: copies,
  };
  return { related, flow: flowAlong(vm, rootNames, links), trail };
}
