import { NO_NODE, NodeKind } from '../../graph';
import { lineName, clipped, formatCount } from '../../text';
import type { EventTime, Group, Row, Tally } from '../protocol';
import type { ShownHeap } from '../shown-heap';
import type { Cluster, Folding } from './folding';

const MAX_TYPE_LENGTH = 20;
const EVENTS = ['reached', 'scanned', 'kept', 'freed', 'passed'] as const;

export type DiagramGroup = Omit<Group, 'box'>;

/** `times` are those of the steps, and `watched` are the nodes whose group the page needs to know. */
export function describeGroups(
  heap: ShownHeap,
  folding: Folding,
  times: readonly EventTime[],
  watched: readonly number[],
): DiagramGroup[] {
  if (folding.clusters.length === 0) return [];
  const { graph } = heap;
  const { objects, leaked, tally } = countEvents(heap, folding, times);
  return folding.clusters.flatMap((cluster, index): DiagramGroup[] => {
    if (cluster.size === 0) return [];
    return [
      {
        id: folding.placeOf(cluster.firstMembers[0]),
        ...wordingOf(heap, cluster, objects[index]),
        size: cluster.size,
        objects: objects[index],
        parent: cluster.parent === NO_NODE ? undefined : graph.id(cluster.parent),
        firstIds: cluster.firstMembers.map((node) => graph.id(node)),
        watchedIds: watched.filter((node) => folding.clusterOf[node] === index).map((node) => graph.id(node)),
        progress: {
          reached: tally(index, 0),
          scanned: tally(index, 1),
          kept: tally(index, 2),
          freed: tally(index, 3),
          passed: tally(index, 4),
        },
        leaked: leaked[index],
        fate: heap.collection?.fate(cluster.firstMembers[0]) ?? {},
      },
    ];
  });
}

/** Counts script objects only, as the collector's record does. */
function countEvents(
  { graph, collection }: ShownHeap,
  { clusters, clusterOf }: Folding,
  times: readonly EventTime[],
): { objects: Int32Array; leaked: Int32Array; tally: (cluster: number, event: number) => Tally } {
  const stepAt = new Uint16Array(times[times.length - 1] + 1);
  for (let step = 1; step < times.length; step++) stepAt.fill(step, times[step - 1] + 1, times[step] + 1);
  const objects = new Int32Array(clusters.length);
  const leaked = new Int32Array(clusters.length);
  const leaks = collection?.leaks;
  const counts = new Int32Array(clusters.length * EVENTS.length * times.length);
  const start = (cluster: number, event: number): number => (cluster * EVENTS.length + event) * times.length;
  // What an earlier pause did counts from the first step.
  const add = (cluster: number, event: number, time: EventTime | undefined): void => {
    if (time !== undefined) counts[start(cluster, event) + stepAt[Math.max(0, time)]]++;
  };
  for (let node = 0; node < graph.count; node++) {
    const cluster = clusterOf[node];
    if (cluster < 0 || graph.kinds[node] !== NodeKind.Object) continue;
    objects[cluster]++;
    if (!collection) continue;
    const { reached, scanned, kept, freed } = collection.fate(node);
    const passed = scanned ?? kept ?? freed;
    add(cluster, 0, reached ?? passed);
    add(cluster, 1, scanned);
    add(cluster, 2, kept);
    add(cluster, 3, freed);
    add(cluster, 4, passed);
    if (leaks?.[node] && !freed) leaked[cluster]++;
  }
  const tally = (cluster: number, event: number): Tally => {
    let total = 0;
    return times.flatMap((time, step): Tally => {
      const count = counts[start(cluster, event) + step];
      return count === 0 ? [] : [[time, (total += count)]];
    });
  };
  return { objects, leaked, tally };
}

function wordingOf(
  { graph, sources }: ShownHeap,
  cluster: Cluster,
  objects: number,
): Pick<Group, 'title' | 'rows'> {
  const { size, heads, firstMembers } = cluster;
  const [first] = firstMembers;
  const type = clipped(graph.typeName(first), MAX_TYPE_LENGTH);
  const notes: string[] = [];
  let title: string;
  if (graph.belongsToNode(first) && !cluster.headsShareType) {
    title = `${formatCount(size)} in Node's modules`;
  } else if (heads === 1 && size > 2 && cluster.forks === 0 && cluster.sharesType) {
    title = `${formatCount(size)} more ${/^pair$/i.test(type) ? 'pairs' : `× ${type}`} in a chain`;
  } else if (cluster.sharesType) {
    title = `${formatCount(size)} × ${type}`;
  } else if (cluster.headsShareType) {
    title = `${formatCount(heads)} × ${type}`;
    notes.push(`and ${formatCount(size - heads)} more that ${heads === 1 ? 'it holds' : 'they hold'}`);
  } else {
    title = `${formatCount(size)} of several types`;
  }
  if (objects < size) notes.push(`scopes and prototypes: ${formatCount(size - objects)}`);
  const made = cluster.headsShareSite ? graph.origins?.allocatedAt(first) : undefined;
  if (made)
    notes.push(`${heads === 1 && size > 1 ? 'first ' : ''}made on ${lineName(made, sources?.script)}`);
  return { title, rows: notes.map((name): Row => ({ name, text: '', kind: 'note' })) };
}
