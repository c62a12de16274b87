import type { VNode } from 'preact';
import type { TimelineBucket } from '../../../view/protocol';

const HEAP_HEIGHT = 26;
const PAUSE_HEIGHT = 10;
export const CHART_HEIGHT = HEAP_HEIGHT + PAUSE_HEIGHT + 4;
const MAX_BAR_WIDTH = 8;
const MIN_SPIKE_HEIGHT = 3;

interface ChartProps {
  readonly buckets: readonly TimelineBucket[];
  readonly width: number;
  /** Indexes of buckets, or -1. */
  readonly current: number;
  readonly hovered: number;
}

export function maxima(buckets: readonly TimelineBucket[]): { bytes: number; pauseMs: number } {
  return {
    bytes: Math.max(0, ...buckets.map(({ peakBytes }) => peakBytes)),
    pauseMs: Math.max(0, ...buckets.map(({ pauseMs }) => pauseMs)),
  };
}

/** Each bucket has an equal slot. The heap climbs to it and drops there, and its pause hangs below. */
export function Chart({ buckets, width, current, hovered }: ChartProps): VNode {
  const most = maxima(buckets);
  const slot = width / buckets.length;
  const middle = (index: number): number => (index + 0.5) * slot;
  const level = (bytes: number): number => 1 + HEAP_HEIGHT * (1 - bytes / (most.bytes || 1));
  const floor = level(0);

  const teeth = buckets.map(
    ({ peakBytes, lowBytes }, index) => `L${middle(index)},${level(peakBytes)}V${level(lowBytes)}`,
  );
  const outline = `M0,${floor}${teeth.join('')}`;
  const barWidth = Math.max(1, Math.min(MAX_BAR_WIDTH, slot - 2));
  // A collection of the whole heap is a bar, and a minor one, a slice or a release is a spike.
  const [bars, spikes]: string[][] = [[], []];
  buckets.forEach(({ pauseMs, kinds }, index) => {
    const height = Math.max(1, (PAUSE_HEIGHT * pauseMs) / (most.pauseMs || 1));
    const top = `M${middle(index) - barWidth / 2},${floor + 2}h${barWidth}`;
    if (kinds.includes('full') || kinds.includes('major')) bars.push(`${top}v${height}h${-barWidth}z`);
    else spikes.push(`${top}l${-barWidth / 2},${Math.max(MIN_SPIKE_HEIGHT, height)}z`);
  });
  const band = (index: number, name: string, bandWidth: number): VNode | false =>
    index >= 0 && (
      <rect
        class={name}
        x={middle(index) - bandWidth / 2}
        y={0.5}
        width={bandWidth}
        height={CHART_HEIGHT - 1}
        rx={2}
      />
    );

  return (
    <svg width={width} height={CHART_HEIGHT} aria-hidden="true">
      {band(hovered, 'timeline-hovered', slot)}
      <path class="timeline-area" d={`${outline}V${floor}z`} />
      <path class="timeline-axis" d={`M0,${floor + 0.5}H${width}`} />
      <path class="timeline-heap" d={outline} />
      <path class="timeline-pauses" d={bars.join('')} />
      <path class="timeline-spikes" d={spikes.join('')} />
      {band(current, 'timeline-current', barWidth + 6)}
    </svg>
  );
}
