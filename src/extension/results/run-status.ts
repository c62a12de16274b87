import type { Severity } from '../../gc/execution/run';
import { counted, formatBytes } from '../../text';
import type { RunOutcome } from '../run/runner';

export type RunStatus =
  | { readonly kind: 'running' | 'cancelled' }
  | { readonly kind: 'unchecked'; readonly reason: string }
  | {
      readonly kind: 'finished';
      readonly gravest: Severity | undefined;
      /** "1 warning, 2 notes" */
      readonly verdict: string;
      readonly detail: string;
    };

const NOUNS: readonly (readonly [Severity, string])[] = [
  ['error', 'error'],
  ['warning', 'warning'],
  ['information', 'note'],
];

export function statusOf(outcome: RunOutcome): RunStatus {
  if (outcome.kind === 'cancelled') return outcome;
  if (outcome.kind === 'crashed') {
    return { kind: 'unchecked', reason: `The engine stopped unexpectedly: ${outcome.reason}` };
  }
  const { findings, totals, failed } = outcome.result;
  const present = NOUNS.flatMap(([severity, noun]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [{ severity, text: counted(count, noun) }] : [];
  });
  const freed = counted(totals.freed, 'object');
  const live = formatBytes(totals.liveBytes);
  return {
    kind: 'finished',
    gravest: present.at(0)?.severity,
    verdict: present.map(({ text }) => text).join(', ') || 'no findings',
    detail: failed
      ? 'An error stopped the script.'
      : `${counted(totals.collections, 'collection')} freed ${freed}; ${live} live at the end.`,
  };
}
