import { NodeKind, type ObjectGraph, RetainingPaths } from '../../graph';
import { lineName, clipped } from '../../text';
import type { Grouping, Params, Summary, SummaryOrder, SummaryRow } from '../protocol';
import type { ShownHeap } from '../shown-heap';
import { runSliced, type Sliced } from '../slices';
import { type Census, type CensusGroup, takeCensus } from './census';
import { measureRetained, type RetainedSizes } from './retained-sizes';

const MAX_ROWS = 50;
const MAX_TEXT_LENGTH = 120;
const MAX_CACHED = 32;

/** The heaps of a source in which each follows the last, as the collections of a run do. */
export interface HeapSeries {
  /** The graph is valid until the next call. */
  graphAt(index: number): Sliced<ObjectGraph>;
}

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

/** Sums up the heaps of one source, in slices, so that other queries never wait long behind it. */
export class Summariser {
  private readonly tallies = new Map<number, HeapTally>();
  private readonly censuses = new Map<number, Census>();
  private readonly tallying = new WeakMap<ShownHeap, Promise<HeapTally | undefined>>();
  private readonly lookingBack = new WeakMap<ShownHeap, Promise<Census | undefined>>();
  private readonly lines = new Map<string, string[]>();

  /** `isOnShow` must turn false before a heap is spoiled, and stay so. With a `series`, each row tells its change. */
  constructor(
    private readonly isOnShow: (heap: ShownHeap) => boolean,
    private readonly series?: HeapSeries,
  ) {}

  /** Null if the view has moved on before the work was done. */
  async summarise(heap: ShownHeap, params: Params<'summary'>): Promise<Summary | null> {
    const index = params.collection;
    const series = index > 0 ? this.series : undefined;
    const tally = this.tallies.get(index) ?? (await this.once(this.tallying, heap, this.tally(heap, index)));
    if (!tally) return null;
    let before = series ? this.censuses.get(index - 1) : undefined;
    if (!before && series && params.awaitsChange) {
      before = await this.once(this.lookingBack, heap, this.lookBack(series, index - 1));
      if (!before) return null;
    }

    const { by, order } = params;
    const measure = MEASURES[order];
    const rows = [...tally.census[by].values()]
      .map((group): SummaryRow => {
        const { count, bytes } = before?.[by].get(group.key) ?? { count: 0, bytes: 0 };
        return {
          ...this.describe(heap, group, by),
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
      lacksChange: series !== undefined && !before,
      retainers: tally.retained.retainers,
    };
  }

  private describe(
    { graph, sources }: ShownHeap,
    { key, location }: CensusGroup,
    by: Grouping,
  ): Pick<SummaryRow, 'title' | 'code' | 'location'> {
    if (by === 'type') return { title: clipped(key, MAX_TEXT_LENGTH) };
    if (!location) return { title: graph.origins ? 'Built-in code' : 'Origin unknown' };
    const title = lineName(location, sources?.script).replace('line', 'Line');
    if (!sources) return { title, location };
    const { file, line } = location;
    const lines = this.lines.get(file) ?? sources.textOf(file).split(/\r\n?|\n/);
    this.lines.set(file, lines);
    return { title, code: clipped(lines.at(line - 1)?.trim() ?? '', MAX_TEXT_LENGTH), location };
  }

  private once<Value>(
    jobs: WeakMap<ShownHeap, Promise<Value | undefined>>,
    heap: ShownHeap,
    work: Sliced<Value>,
  ): Promise<Value | undefined> {
    const job = jobs.get(heap) ?? runSliced(work, () => this.isOnShow(heap));
    jobs.set(heap, job);
    return job;
  }

  private *tally(heap: ShownHeap, index: number): Sliced<HeapTally> {
    const { census, membership } = yield* takeCensus(heap.graph, heap.retention.paths);
    remember(this.censuses, index, census);
    yield;
    const retained = yield* measureRetained(heap, census, membership);
    const survivors = heap.collection?.survivors;
    const [objects, isWhatStays] = [survivors ?? countLive(heap), survivors !== undefined];
    return remember(this.tallies, index, { objects, isWhatStays, census, retained });
  }

  private *lookBack(series: HeapSeries, index: number): Sliced<Census> {
    const graph = yield* series.graphAt(index);
    const { census } = yield* takeCensus(graph, new RetainingPaths(graph));
    return remember(this.censuses, index, census);
  }
}

function countLive({ graph, retention }: ShownHeap): number {
  return retention.paths.order.reduce(
    (count, node) => count + Number(graph.kinds[node] === NodeKind.Object),
    0,
  );
}

function remember<Value>(cache: Map<number, Value>, index: number, value: Value): Value {
  cache.set(index, value);
  for (const oldest of cache.keys()) if (cache.size > MAX_CACHED) cache.delete(oldest);
  return value;
}
