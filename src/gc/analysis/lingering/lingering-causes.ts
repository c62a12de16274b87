import { Kind } from '../../heap/layout';
import { NO_ADDRESS, toReference, type Site } from '../../heap/values';
import { EngineRoot } from '../../vm/engine-roots';
import type { ArenaGraph } from '../arena/arena-graph';
import { nameOfLink, originOf, type SlotLink } from '../arena/slot-links';
import type { Cause } from '../causes/cause';
import { findUnclearedInterval } from '../causes/intervals';
import { findObjectKeys } from '../causes/object-keys';
import { findVainRemoval } from '../causes/vain-removals';
import type { TrackedMachine } from '../tracked-machine';

/** `links` lead from a root to the object that lingers, `store` is the guilty one. */
export function causeOfLingering(
  watched: TrackedMachine,
  graph: ArenaGraph,
  links: readonly SlotLink[],
  store: Site,
): Cause | undefined {
  const { vm, provenance } = watched;
  const { heap } = vm;
  const at = links.findLastIndex((link) => originOf(vm, link).site === store);
  if (at < 0) return undefined;
  const { owner, target } = links[at];
  const timer = links.find((link) => toReference(link.owner) === vm.engineRoot(EngineRoot.Timers))?.target;
  if (timer !== undefined && provenance.siteOf(timer) === store) return findUnclearedInterval(watched, timer);

  const functions = links
    .slice(at, at + 2)
    .map((link) => link.target)
    .filter((block) => heap.kindOf(block) >= Kind.Closure);
  const removal = findVainRemoval(watched, { store, functions, since: originOf(vm, links[at]).time });
  if (removal || owner === NO_ADDRESS || at === 0 || at < links.length - 1) return removal;
  const name = nameOfLink(vm, graph.rootNames, links[at - 1]).text;
  return findObjectKeys(watched, graph, { holder: owner, name, store, key: target });
}
