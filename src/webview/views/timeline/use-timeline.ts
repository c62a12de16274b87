import { type ReadonlySignal, useSignal, useSignalEffect } from '@preact/signals';
import { useRef } from 'preact/hooks';
import type { TimelineChart } from '../../../view/protocol';
import type { Store } from '../../store/store';

const REFRESH_MS = 100;

/**
 * The run so far, in at most `room` buckets. Not a resource: playback waits for those, and a running script
 * would keep this one loading for ever. One request is out at a time, and the latest wish goes next.
 */
export function useTimeline(store: Store, room: ReadonlySignal<number>): TimelineChart | undefined {
  const answer = useSignal<{ run: number; timeline: TimelineChart }>();
  const asking = useRef({ isBusy: false, isStale: false }).current;

  async function refresh(): Promise<void> {
    asking.isStale = true;
    if (asking.isBusy) return;
    asking.isBusy = true;
    while (asking.isStale) {
      asking.isStale = false;
      const run = store.run.peek();
      if (!run) break;
      const params = { buckets: room.peek() };
      const reply = await store.host.request<'timeline'>(run.id, { name: 'timeline', params });
      if (reply.status === 'ok') answer.value = { run: run.id, timeline: reply.value };
      if (run.status === 'running') await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    }
    asking.isBusy = false;
  }

  useSignalEffect(() => {
    if (store.run.value && room.value > 0) void refresh();
  });
  return answer.value?.run === store.run.value?.id ? answer.value?.timeline : undefined;
}
