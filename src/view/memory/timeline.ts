import type { CollectionRecord, TimelineChart, TimelineBucket } from '../protocol';

const MAX_BUCKETS = 1000;

/** Shares the collections out evenly, in order, so that no peak and no long pause is averaged away. */
export function buildTimeline(records: readonly CollectionRecord[], room: number): TimelineChart {
  const count = Math.min(records.length, room, MAX_BUCKETS);
  const buckets: TimelineBucket[] = [];
  let totalPauseMs = 0;
  for (let bucket = 0; bucket < count; bucket++) {
    const first = Math.floor((bucket * records.length) / count);
    const last = Math.floor(((bucket + 1) * records.length) / count) - 1;
    let [peakBytes, lowBytes, freed, slowest] = [0, Infinity, 0, first];
    const kinds = new Set<CollectionRecord['kind']>();
    for (let index = first; index <= last; index++) {
      const record = records[index];
      peakBytes = Math.max(peakBytes, record.liveBytes + record.freedBytes);
      lowBytes = Math.min(lowBytes, record.liveBytes);
      freed += record.freed;
      kinds.add(record.kind);
      totalPauseMs += record.pauseMs;
      if (record.pauseMs > records[slowest].pauseMs) slowest = index;
    }
    const { pauseMs } = records[slowest];
    buckets.push({ first, last, peakBytes, lowBytes, freed, kinds: [...kinds], slowest, pauseMs });
  }
  return { buckets, totalPauseMs };
}
