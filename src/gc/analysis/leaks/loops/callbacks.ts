import { NO_NODE, type Node } from '../../../../graph';
import { Kind } from '../../../heap/layout';
import type { Address } from '../../../heap/values';
import { nameOfLink } from '../../arena/slot-links';
import { forEachGathered, isTimerTable, objectOfEntry } from '../collections';
import type { Survey } from '../survey';

/** Observers are objects like any others, and only the name of their list tells what they are. */
const AUDIENCE = /listener|observer|subscri|handler|callback|watcher/i;
/** How many links back from the holder its name may be, as in `listeners.get(topic)`. */
const NAMING_LINKS = 2;

/** Whether a collection's entries wait to be called. Calling them is then no sign that they are wanted. */
export function holdsCallbacks(survey: Survey, holder: Address): boolean {
  const { graph, paths, watched } = survey;
  const { vm } = watched;
  if (isTimerTable(vm, holder) || vm.heap.kindOf(holder) === Kind.Promise) return true;
  let newest: Address | undefined;
  forEachGathered(vm, holder, (key, value) => (newest = objectOfEntry(vm.heap, key, value)));
  if (newest === undefined) return false;
  if (vm.heap.kindOf(newest) >= Kind.FirstCallable || wrapsCallback(survey, graph.nodeAt(newest)))
    return true;
  if (graph.nodeAt(holder) === NO_NODE) return false;
  return paths
    .slotLinksTo(graph.nodeAt(holder))
    .slice(-NAMING_LINKS)
    .some((link) => AUDIENCE.test(nameOfLink(vm, graph.rootNames, link).text));
}

/** As `{ listener, once }` does. The function was handed to it, and so is older, which a method of its own is not. */
function wrapsCallback({ graph, growth, watched: { vm, provenance } }: Survey, node: Node): boolean {
  if (node === NO_NODE) return false;
  const born = provenance.timeOf(graph.addresses[node]);
  return graph.edgeTarget.subarray(graph.edgeStart[node], graph.edgeStart[node + 1]).some((target) => {
    const block = graph.addresses[target];
    const isCallable = vm.heap.kindOf(block) >= Kind.FirstCallable;
    return isCallable && provenance.timeOf(block) < born && growth.multiplies(provenance.siteOf(block));
  });
}
