import { counted, formatBytes, formatCount } from '../../../text';
import { collectorClassOf, DESCRIPTORS } from '../../collectors/catalogue';
import type { CollectorName, FaultName, RunOptions } from './options';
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
      : `${kind === 'release' ? '' : `${kind === 'slice' ? 'scanned' : 'marked'} ${counted(marked, 'object')}, `}freed ${lost}, ${formatBytes(liveBytes)} in use`;
  const deepest = depth
    ? `, stack ${formatCount(depth.stack)} deep (worklist: ${formatCount(depth.worklist)})`
    : '';
  return `Collection ${formatCount(index + 1)} (${cause}): ${outcome}${deepest}, in ${pauseMs.toFixed(2)} ms`;
}

/** One sentence on how it works. */
export function describeCollector(collector: CollectorName): string {
  return collectorClassOf(collector).descriptor.summary;
}

/** Those that have a part for this fault to break. */
export function collectorsBrokenBy(fault: FaultName): CollectorName[] {
  return DESCRIPTORS.filter(({ faults }) => faults.includes(fault)).map(({ name }) => name);
}

/** Something to tell the user, if the collector has no part that the fault breaks. */
export function describeIdleFault({ collector, fault }: RunOptions): string | undefined {
  if (!fault) return undefined;
  const affected = collectorsBrokenBy(fault);
  if (affected.includes(collector)) return undefined;
  return `The fault ${fault} changes nothing under ${collector}. It breaks: ${affected.join(', ')}.`;
}
