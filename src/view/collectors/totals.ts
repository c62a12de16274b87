import type { EventTime, TracedCollection } from '../../gc/execution/replay';
import type { ObjectState, Totals } from '../protocol';
import { leaksOf } from './leaks';

const counted = new WeakMap<TracedCollection, Totals>();

export function totalsOf(collection: TracedCollection): Totals {
  const totals = counted.get(collection) ?? count(collection);
  counted.set(collection, totals);
  return totals;
}

function count(collection: TracedCollection): Totals {
  const { graph, recording } = collection;
  const leaks = leaksOf(collection);
  const stateAt = (node: number, time: EventTime): ObjectState => {
    if (collection.isPassedOver(node)) return 'old';
    const progress = collection.progressAt(node, time);
    return progress === 'counted' && leaks?.[node] ? 'leaked' : progress;
  };
  const before = { white: 0, grey: 0, black: 0, counted: 0, zero: 0, kept: 0, freed: 0, old: 0, leaked: 0 };
  const after = { ...before };
  const end = recording.eventCount;
  let leakedBytes = 0;
  for (let node = 0; node < graph.count; node++) {
    if (leaks?.[node]) leakedBytes += graph.sizes[node];
    if (graph.role(node) !== 'object') continue;
    before[stateAt(node, 0)]++;
    after[stateAt(node, end)]++;
  }
  return { before, after, leakedBytes };
}
