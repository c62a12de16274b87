import type { Site } from '../../../heap/values';
import type { Periods } from './repetition';

interface Peak {
  bytes: number;
  time: number;
  /** Earlier peaks, each a good step above the one before, so that there are few. */
  readonly marks: { readonly bytes: number; readonly time: number }[];
}

const STEP = 1.1;

/** The largest string, buffer or array that each site has made. One that grows by being replaced has no other past. */
export class Peaks {
  private readonly bySite = new Map<Site, Peak>();

  note(site: Site, bytes: number, time: number): void {
    const peak = this.bySite.get(site);
    if (!peak) return void this.bySite.set(site, { bytes, time, marks: [{ bytes, time }] });
    if (bytes <= peak.bytes) return;
    peak.bytes = bytes;
    peak.time = time;
    if (bytes >= STEP * peak.marks[peak.marks.length - 1].bytes) peak.marks.push({ bytes, time });
  }

  /** The sites that made ever larger ones to the last, each with the size that it reached. */
  rising(periods: Periods): Map<Site, number> {
    const rising = new Map<Site, number>();
    for (const [site, { bytes, time, marks }] of this.bySite) {
      const rises = new Set(marks.map((mark) => periods.of(mark.time)));
      const halfway = marks.findLast((mark) => periods.of(mark.time) <= periods.count / 2)?.bytes ?? 0;
      if (rises.size >= 4 && periods.isLate(time) && halfway <= 0.75 * bytes) rising.set(site, bytes);
    }
    return rising;
  }
}
