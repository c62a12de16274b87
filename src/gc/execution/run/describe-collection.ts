import { counted, formatBytes, formatCount } from '../../../text';
import { COLLECTORS } from '../../collectors/catalogue';
import { COLLECTOR_NAMES, type CollectorName, type RunOptions } from './options';
import type { CollectionRecord } from './report';

export function describeCollection(record: CollectionRecord): string {
  const { index, reason, kind, where, marked, freed, freedBytes, liveBytes, pauseMs, depth } = record;
  const causes = {
    explicit: `gc() on ${where}`,
    allocation: `${kind === 'release' ? 'a count reached zero' : 'allocation'} on ${where}`,
    end: 'end of script',
  };
  const cause = kind === 'full' || kind === 'release' ? causes[reason] : `${kind}, ${causes[reason]}`;
  const lost = `${formatCount(freed)} (${formatBytes(freedBytes)})`;
  const outcome =
    kind === 'full' || kind === 'major'
      ? `marked ${counted(marked, 'object')} (${formatBytes(liveBytes)}), freed ${lost}`
      : `${kind === 'release' ? '' : `marked ${counted(marked, 'object')}, `}freed ${lost}, ${formatBytes(liveBytes)} in use`;
  const deepest = depth
    ? `, stack ${formatCount(depth.stack)} deep (worklist: ${formatCount(depth.worklist)})`
    : '';
  return `Collection ${formatCount(index + 1)} (${cause}): ${outcome}${deepest}, in ${pauseMs.toFixed(2)} ms`;
}

/** One sentence on how it works. */
export function describeCollector(collector: CollectorName): string {
  return COLLECTORS[collector].summary;
}

/** Something to tell the user, if the collector has no part that the fault breaks. */
export function describeIdleFault({ collector, fault }: RunOptions): string | undefined {
  const affected = COLLECTOR_NAMES.filter((name) => COLLECTORS[name].faults.some((each) => each === fault));
  if (!fault || affected.includes(collector)) return undefined;
  return `The fault ${fault} changes nothing under ${collector}. It breaks: ${affected.join(', ')}.`;
}
