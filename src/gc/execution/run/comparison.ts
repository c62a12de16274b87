import { Reachability } from '../../analysis/arena/reachability';
import type { Finding } from '../../analysis/finding';
import type { Heap } from '../../heap/heap';
import { Kind } from '../../heap/layout';
import { WORD_BYTES } from '../../heap/values';
import { compileFinding, haltFinding, ranOutOfSteps } from './error-findings';
import { COLLECTOR_NAMES, type CollectorName, type OptionLayers } from './options';
import { prepare, type Runnable } from './prepare';
import type { Script } from './report';
import { Session } from './session';

/** How one collector did on a script. */
export interface ComparisonRow {
  readonly collector: CollectorName;
  /** Each slice, minor collection or release counts as one. */
  readonly collections: number;
  readonly freed: number;
  /** Unreachable, and still allocated when the run is over. */
  readonly leakedObjects: number;
  /** The most that was allocated at once, with a copying collector's copies. */
  readonly peakBytes: number;
  /** Of the pauses that the script waited through, so not the collection after its end. */
  readonly maxPauseMs: number;
  readonly totalPauseMs: number;
  /** When the run is over, the share of the free space between blocks that is not in its largest piece. */
  readonly fragmentation: number;
  /** What stopped the script early. The figures are those of the run up to there. */
  readonly error?: Finding;
}

export interface Comparison {
  readonly rows: readonly ComparisonRow[];
  /** Set if the script failed under every collector. If the cause has nothing to do with them, there are no rows. */
  readonly error?: Finding;
}

const SLICE_STEPS = 2_000_000;
/** Without this, a collector's first pauses would mostly be the host compiling it. */
const WARM_UP: Script = {
  file: 'warm-up.heap',
  text: `
    let kept = null;
    for (let i = 0; i < 60000; i++) {
      if (i % 20000 === 0) kept = gc();
      if (i & 1) kept = pair(kept, [i]);
      else pair(i);
    }`,
};

/** Runs a script under each collector, with findings off. Between slices it yields the collector that is running. */
export function* compareCollectors(
  script: Script,
  layers: OptionLayers = {},
): Generator<CollectorName, Comparison> {
  const rows: ComparisonRow[] = [];
  for (const collector of COLLECTOR_NAMES) {
    const prepared = prepare(script, {
      ...layers,
      overrides: { ...layers.overrides, collector, findings: false },
    });
    if (prepared.error) return { rows, error: compileFinding(prepared.file, prepared.error) };
    const warmUp = prepare(WARM_UP, { overrides: { collector, findings: false, heapSize: 2 ** 23 } });
    if (!warmUp.error) yield* measure(warmUp);
    const { isOutOfSteps, ...row } = yield* measure(prepared);
    // An endless loop would use up the step limit under each collector in turn.
    const isHopeless = row.collections === 0 || isOutOfSteps;
    if (row.error && isHopeless && rows.length === 0) return { rows, error: row.error };
    rows.push(row);
  }
  return { rows, error: rows.every(({ error }) => error) ? rows[0].error : undefined };
}

function* measure(runnable: Runnable): Generator<CollectorName, ComparisonRow & { isOutOfSteps: boolean }> {
  const session = new Session(runnable, () => undefined);
  const { heap, vm, collector, options } = session;
  const total = { freed: 0, peakWords: 0, maxPauseMs: 0, totalPauseMs: 0 };
  for (let rested = 0; !session.finished;) {
    const used = heap.allocator.usedWords;
    try {
      if (session.pending) {
        const { reason, freed, pauseMs } = session.collect();
        const waited = reason === 'end' ? 0 : pauseMs;
        total.freed += freed;
        total.peakWords = Math.max(total.peakWords, used + collector.extraWords);
        total.maxPauseMs = Math.max(total.maxPauseMs, waited);
        total.totalPauseMs += waited;
      } else {
        session.runScript(SLICE_STEPS);
      }
    } catch (error) {
      session.abandon(error);
    }
    if (vm.steps - rested < SLICE_STEPS) continue;
    rested = vm.steps;
    yield options.collector;
  }
  const { freed, peakWords, maxPauseMs, totalPauseMs } = total;
  return {
    collector: options.collector,
    collections: session.collectionCount,
    freed,
    leakedObjects: session.isAbandoned ? 0 : new Reachability(heap).unreachableObjects(),
    peakBytes: Math.max(peakWords, heap.allocator.usedWords) * WORD_BYTES,
    maxPauseMs,
    totalPauseMs,
    fragmentation: session.isAbandoned ? 0 : fragmentationOf(heap),
    error: session.halt && haltFinding(session, session.halt),
    isOutOfSteps: ranOutOfSteps(session),
  };
}

function fragmentationOf(heap: Heap): number {
  let free = 0;
  let largest = 0;
  heap.forEachBlock((block) => {
    if (block < heap.allocator.floor || heap.kindOf(block) !== Kind.Free) return;
    free += heap.sizeOf(block);
    largest = Math.max(largest, heap.sizeOf(block));
  });
  return free && 1 - largest / free;
}
