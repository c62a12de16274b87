import { type HeapSnapshot, Replay, type TracedCollection } from '../../gc/execution/replay';
import type { OptionLayers } from '../../gc/execution/run';
import { lineName, clipped } from '../../text';
import type { RecordedModules } from '../../modules/loaded';
import type { Grouping, Params, Summary, SummaryOrder, SummaryRow } from '../protocol';
import { StoppedHeap } from '../stop-seeker';
import { type Census, type Group, takeCensus } from './census';
import { measureRetained, type RetainedSizes } from './retained-sizes';
import { runSliced, type Sliced } from './slices';

const MAX_ROWS = 50;
const MAX_TEXT_LENGTH = 120;
const MAX_CACHED = 32;
const STEPS_PER_SLICE = 2_000_000;

interface HeapTally {
  /** Script objects that are alive. */
  readonly objects: number;
  readonly isWhatStays: boolean;
  readonly census: Census;
  readonly retained: RetainedSizes;
}

const MEASURES: Record<SummaryOrder, (row: SummaryRow) => number> = {
  count: (row) => row.count,
  bytes: (row) => row.bytes,
  retained: (row) => row.retained,
  change: (row) => row.change?.bytes ?? 0,
};

/** Sums up the collections of one run, in slices, so that other queries never wait long behind it. */
export class Summariser {
  private readonly tallies = new Map<number, HeapTally>();
  private readonly censuses = new Map<number, Census>();
  private readonly tallying = new WeakMap<TracedCollection, Promise<HeapTally | undefined>>();
  private readonly lookingBack = new WeakMap<TracedCollection, Promise<Census | undefined>>();
  /** A replay of its own, so that looking back leaves the collection on show where it is. */
  private replay: Replay | undefined;
  private readonly lines = new Map<string, string[]>();

  /** `isOnShow` must turn false before a collection's heap is spoiled, and stay so. */
  constructor(
    private readonly modules: RecordedModules,
    private readonly layers: OptionLayers,
    private readonly isOnShow: (collection: TracedCollection) => boolean,
    /** Whether each heap is the collection after the last. A debugger's stops are not. */
    private readonly compares = true,
  ) {}

  /** Null if the view has moved on before the work was done. */
  async summarise(collection: TracedCollection, params: Params<'summary'>): Promise<Summary | null> {
    const index = params.collection;
    const hasBefore = this.compares && index > 0;
    const tally =
      this.tallies.get(index) ?? (await this.once(this.tallying, collection, this.tally(collection, index)));
    if (!tally) return null;
    let before = hasBefore ? this.censuses.get(index - 1) : undefined;
    if (!before && hasBefore && params.awaitsChange) {
      before = await this.once(this.lookingBack, collection, this.lookBack(index - 1));
      if (!before) return null;
    }

    const { by, order } = params;
    const measure = MEASURES[order];
    const rows = [...tally.census[by].values()]
      .map((group): SummaryRow => {
        const { count, bytes } = before?.[by].get(group.key) ?? { count: 0, bytes: 0 };
        return {
          ...this.describe(group, by),
          count: group.count,
          bytes: group.bytes,
          retained: tally.retained.groups[by][group.index],
          change: before && { count: group.count - count, bytes: group.bytes - bytes },
          ids: group.sample,
        };
      })
      .sort((a, b) => measure(b) - measure(a) || b.retained - a.retained);
    return {
      isWhatStays: tally.isWhatStays,
      objects: tally.objects,
      bytes: rows.reduce((sum, { bytes }) => sum + bytes, 0),
      rows: rows.slice(0, MAX_ROWS),
      omittedRows: Math.max(0, rows.length - MAX_ROWS),
      lacksChange: hasBefore && !before,
      retainers: tally.retained.retainers,
    };
  }

  private describe({ key, location }: Group, by: Grouping): Pick<SummaryRow, 'title' | 'code' | 'location'> {
    if (by === 'type') return { title: clipped(key, MAX_TEXT_LENGTH) };
    if (!location) return { title: 'Built-in code' };
    const { file, line } = location;
    const lines = this.lines.get(file) ?? this.modules.textOf(file).split(/\r\n?|\n/);
    this.lines.set(file, lines);
    const title = lineName(location, this.modules.script.file).replace('line', 'Line');
    return { title, code: clipped(lines.at(line - 1)?.trim() ?? '', MAX_TEXT_LENGTH), location };
  }

  private once<Value>(
    jobs: WeakMap<TracedCollection, Promise<Value | undefined>>,
    collection: TracedCollection,
    work: Sliced<Value>,
  ): Promise<Value | undefined> {
    const job = jobs.get(collection) ?? runSliced(work, () => this.isOnShow(collection));
    jobs.set(collection, job);
    return job;
  }

  private *tally(collection: TracedCollection, index: number): Sliced<HeapTally> {
    const { heap } = collection;
    const { census, membership } = yield* takeCensus(heap);
    remember(this.censuses, index, census);
    yield;
    const retained = yield* measureRetained(heap, census, membership);
    const { kind, marked } = collection.record;
    const isWhole = !(collection instanceof StoppedHeap) && (kind === 'full' || kind === 'major');
    const isWhatStays = isWhole && collection.recording.damage === undefined;
    const objects = isWhatStays ? marked : countLive(heap);
    return remember(this.tallies, index, { objects, isWhatStays, census, retained });
  }

  private *lookBack(index: number): Sliced<Census> {
    this.replay ??= new Replay(this.modules.script, this.layers);
    for (;;) {
      const recording = this.replay.seek(index, STEPS_PER_SLICE);
      yield;
      if (recording) return remember(this.censuses, index, (yield* takeCensus(recording.heap)).census);
    }
  }
}

function countLive(heap: HeapSnapshot): number {
  return heap.retention.paths.order.reduce((count, node) => count + Number(heap.role(node) === 'object'), 0);
}

function remember<Value>(cache: Map<number, Value>, index: number, value: Value): Value {
  cache.set(index, value);
  for (const oldest of cache.keys()) if (cache.size > MAX_CACHED) cache.delete(oldest);
  return value;
}
