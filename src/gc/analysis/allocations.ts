import type { Node } from '../../graph';
import type { ArenaPaths } from './arena/arena-paths';
import { describeLinks } from './arena/slot-links';
import type { RelatedLocation } from './finding';
import { nameOf } from './naming/names';
import { notesOnPath } from './related';
import type { TrackedMachine } from './tracked-machine';

/** The script objects that one line made, and what became of them by the end of the run. */
export interface LineAllocation {
  readonly file: string;
  readonly line: number;
  readonly allocated: number;
  readonly live: number;
  /** Why the live one nearest to a root is alive. */
  readonly example?: {
    readonly name: string;
    /** `bus.handlers[3] -> closure onTick -> widget` */
    readonly path: string;
    /** The store that made each link. */
    readonly related: readonly RelatedLocation[];
  };
}

/** Explaining takes time in proportion to the path, so only this many lines get an example. */
const MAX_EXAMPLES = 500;

export function allocationsByLine(
  { vm, provenance, usage }: TrackedMachine,
  paths: ArenaPaths,
): LineAllocation[] {
  const { heap } = vm;
  const { addresses, rootNames } = paths.graph;
  type Tally = { file: string; line: number; allocated: number; live: number; nearest?: Node };
  const byLine = new Map<string, Tally>();
  const bySite = new Map<number, Tally>();
  for (const site of usage.makers()) {
    const location = vm.program.locate(site);
    if (!location) continue;
    const { file, line } = location;
    const tally = byLine.get(`${line}:${file}`) ?? { file, line, allocated: 0, live: 0 };
    tally.allocated += usage.madeAt(site);
    byLine.set(`${line}:${file}`, tally);
    bySite.set(site, tally);
  }
  for (const node of paths.order) {
    const tally = heap.isScriptObject(addresses[node]) && bySite.get(provenance.siteOf(addresses[node]));
    if (!tally) continue;
    tally.live++;
    tally.nearest ??= node;
  }
  return [...byLine.values()]
    .sort((a, b) => b.live - a.live)
    .map(({ nearest, ...counts }, rank): LineAllocation => {
      if (nearest === undefined || rank >= MAX_EXAMPLES) return counts;
      const links = paths.slotLinksTo(nearest);
      const related = notesOnPath(vm, rootNames, links);
      return {
        ...counts,
        example: {
          name: nameOf(vm, addresses[nearest]),
          path: describeLinks(vm, rootNames, links).text,
          related,
        },
      };
    })
    .sort((a, b) => a.line - b.line);
}
