import { buildPlayback, type TracedCollection } from '../../gc/execution/replay';
import type { Node } from '../../graph';
import { factsOf } from '../collectors/collector-facts';
import { leaksOf } from '../collectors/leaks';
import type { CollectorWork, ShownHeap, SourceTexts } from '../shown-heap';
import { StoppedHeap } from './stop-seeker';

/** A heap that was reached by replay has every extra, and keeps its trace for the memory map and the narration. */
export interface ReplayedHeap extends ShownHeap {
  readonly trace: TracedCollection;
}

export function replayedHeap(trace: TracedCollection, sources: SourceTexts): ReplayedHeap {
  let work: CollectorWork | undefined;
  return {
    trace,
    graph: trace.graph,
    retention: trace.retention,
    sources,
    addressOf: (node) => trace.arena.address(node),
    stop: trace instanceof StoppedHeap ? trace : undefined,
    // It takes passes over the heap that the memory map and a search can do without.
    get collection(): CollectorWork {
      return (work ??= workOf(trace));
    },
  };
}

function workOf(trace: TracedCollection): CollectorWork {
  const { record, recording } = trace;
  const facts = factsOf(trace);
  const isWhole = !(trace instanceof StoppedHeap) && (record.kind === 'full' || record.kind === 'major');
  return {
    collector: recording.collector,
    kind: record.kind,
    survivors: isWhole && recording.damage === undefined ? record.marked : undefined,
    shadings: facts.shadings,
    leaks: leaksOf(trace),
    steps: (around) => buildPlayback(trace, around).steps,
    fate: (node) => trace.fate(node),
    discovery: (node) => trace.discovery(node),
    traitsOf: (nodes, times) => facts.traitsOf(nodes, times),
    markOf: (holder, target) => facts.markOf(holder, target),
    whySpared: (node) => (facts.isSpared(node) ? whySpared(trace, node) : undefined),
    isCondemned: (node) => trace.arena.isCondemned(node),
  };
}

function whySpared(trace: TracedCollection, node: Node): string {
  if (trace.isPassedOver(node)) {
    return 'It is old, and a minor collection takes every old object for alive. No root leads to it, which a major collection will find out.';
  }
  if (trace.recording.damage !== undefined)
    return 'No root leads to it, but the broken collector takes it for alive.';
  return trace.record.kind === 'minor'
    ? 'No root leads to it, but an old object does, and a minor collection takes every old object for alive.'
    : 'No root leads to it any more, but this collection cycle already counts it as alive. The next one will free it.';
}
