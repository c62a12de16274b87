import { batch, useComputed, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { CollectionRecord, TimelineChart, TimelineBucket } from '../../../view/protocol';
import { counted, formatBytes, formatCount } from '../../../text';
import type { Store } from '../../store/store';
import { useResource } from '../../store/use-resource';
import { Icon } from '../../widgets/icon';
import { useSize } from '../../widgets/use-size';
import { formatPause } from '../memory/quantities';
import { Chart, CHART_HEIGHT, maxima } from './chart';
import './timeline.css';
import { useTimeline } from './use-timeline';

const MIN_BUCKET_WIDTH = 4;

export function TimelineView({ store }: { store: Store }): VNode {
  const isOpen = !useComputed(() => store.preferences.value.timelineCollapsed).value;
  const plot = useRef<HTMLDivElement>(null);
  const size = useSize(plot);
  const room = useComputed(() => Math.max(1, Math.floor((size.value?.width ?? 0) / MIN_BUCKET_WIDTH)));
  const timeline = useTimeline(store, room);
  const buckets = timeline?.buckets ?? [];
  const record = useResource<'collections'>(store, () => {
    return { name: 'collections', params: { from: store.collection.value ?? 0, count: 1 } };
  }).latest.value?.value.at(0);

  const [collection, count] = [store.collection.value ?? 0, store.collectionCount.value];
  const pointer = useSignal<number>();
  const hovered = pointer.value === undefined ? -1 : Math.floor(pointer.value * buckets.length);
  const pointed: TimelineBucket | undefined = buckets[hovered];
  const most = maxima(buckets);

  function point(event: MouseEvent & { currentTarget: HTMLElement }): number {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    return (pointer.value = Math.max(0, Math.min(0.9999, (event.clientX - left) / width)));
  }

  function replay(index: number | undefined): void {
    if (index === undefined) return;
    batch(() => {
      store.goToCollection(index);
      store.playing.value = true;
    });
  }

  function press(event: KeyboardEvent): void {
    const stride = event.shiftKey ? Math.ceil(count / 20) : 1;
    const [later, earlier] = [Math.min(count - 1, collection + stride), Math.max(0, collection - stride)];
    const targets: Partial<Record<string, number>> = {
      ArrowRight: later,
      ArrowUp: later,
      ArrowLeft: earlier,
      ArrowDown: earlier,
      Home: 0,
      End: count - 1,
      Enter: collection,
    };
    const target = targets[event.key];
    if (target === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    pointer.value = undefined;
    if (event.key === 'Enter') replay(target);
    else if (target !== collection) store.goToCollection(target);
  }

  const ofCurrent = record && describeBucket(bucketOf(record));
  const ofRun = timeline && describeRun(timeline);
  const readout = pointed ? describeBucket(pointed) : isOpen ? ofCurrent : ofRun;
  return (
    <div class="timeline">
      <div class="timeline-head">
        <button
          class="timeline-toggle"
          aria-expanded={isOpen}
          onClick={() => store.prefer({ timelineCollapsed: isOpen })}
        >
          <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
          Timeline
        </button>
        <span class="timeline-readout" title={ofRun}>
          {readout}
        </span>
      </div>
      <div class="timeline-body" hidden={!isOpen}>
        <div class="timeline-scale">
          <span title="The most that the heap held">peak {formatBytes(most.bytes)}</span>
          <span title="The longest pause">longest {formatPause(most.pauseMs)}</span>
        </div>
        <div
          ref={plot}
          class="timeline-plot"
          style={{ height: `${CHART_HEIGHT}px` }}
          role="slider"
          tabIndex={0}
          aria-label="Collection to replay"
          aria-valuemin={1}
          aria-valuemax={count}
          aria-valuenow={collection + 1}
          aria-valuetext={ofCurrent}
          onPointerMove={point}
          onPointerLeave={() => (pointer.value = undefined)}
          onClick={(event) => replay(buckets.at(Math.floor(point(event) * buckets.length))?.slowest)}
          onKeyDown={press}
        >
          {size.value && buckets.length > 0 && (
            <Chart
              buckets={buckets}
              width={size.value.width}
              current={buckets.findIndex(({ last }) => collection <= last)}
              hovered={hovered}
            />
          )}
        </div>
      </div>
    </div>
  );
}

function bucketOf({ index, kind, liveBytes, freedBytes, freed, pauseMs }: CollectionRecord): TimelineBucket {
  const peakBytes = liveBytes + freedBytes;
  return {
    first: index,
    last: index,
    slowest: index,
    peakBytes,
    lowBytes: liveBytes,
    freed,
    kinds: [kind],
    pauseMs,
  };
}

function describeBucket({ first, last, peakBytes, lowBytes, freed, kinds, pauseMs }: TimelineBucket): string {
  const kind = kinds.every((each) => each === 'full') ? '' : ` (${kinds.join(', ')})`;
  const [from, to] = [formatCount(first + 1), formatCount(last + 1)];
  const [peak, low, pause] = [formatBytes(peakBytes), formatBytes(lowBytes), formatPause(pauseMs)];
  if (first === last)
    return `GC ${from}${kind}: ${peak} → ${low}, freed ${formatCount(freed)}, pause ${pause}`;
  return `GC ${from}–${to}${kind}: ${low} to ${peak}, longest ${pause}`;
}

function describeRun({ buckets, totalPauseMs }: TimelineChart): string {
  const collections = counted((buckets.at(-1)?.last ?? -1) + 1, 'collection');
  return `${collections}, peak ${formatBytes(maxima(buckets).bytes)}, paused ${formatPause(totalPauseMs)}`;
}
