import type { Execution } from '../gc/execution/run';
import { formatBytes, formatCount } from '../text';

/** About a millisecond: how long printed text may wait in the buffer. */
export const SLICE_STEPS = 200_000;

export function howFar({ steps, usedBytes, hasEnded }: Execution): string {
  if (hasEnded) return 'the script has ended; confirming its findings';
  return `${formatCount(steps)} steps, heap ${formatBytes(usedBytes)}`;
}
