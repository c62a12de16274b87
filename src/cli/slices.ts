import { type Execution, formatBytes, formatCount } from '../gc/execution';

/** About a millisecond: how long printed text may wait in the buffer. */
export const SLICE_STEPS = 200_000;

export function howFar({ steps, usedBytes }: Execution): string {
  return `${formatCount(steps)} steps, heap ${formatBytes(usedBytes)}`;
}
