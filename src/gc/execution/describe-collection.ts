import { counted, formatBytes, formatCount } from '../analysis/wording';
import type { CollectionRecord } from './report';

export function describeCollection(record: CollectionRecord): string {
  const { index, reason, location, marked, freed, freedBytes, liveBytes, pauseMs } = record;
  const causes = {
    explicit: `gc() on line ${location.line}`,
    allocation: `allocation on line ${location.line}`,
    end: 'end of script',
  };
  const kept = `marked ${counted(marked, 'object')} (${formatBytes(liveBytes)})`;
  const lost = `freed ${formatCount(freed)} (${formatBytes(freedBytes)})`;
  return `Collection ${formatCount(index + 1)} (${causes[reason]}): ${kept}, ${lost}, in ${pauseMs.toFixed(2)} ms`;
}
