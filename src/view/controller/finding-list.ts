import type { Finding, Severity } from '../../gc/execution/run';
import { clipped } from '../../text';
import type { ListedFinding, Page } from '../protocol';

const MAX_LISTED = 200;
const PAGE_SIZE = 5;
const MAX_MESSAGE_LENGTH = 500;
const GRAVEST_FIRST: readonly Severity[] = ['error', 'warning', 'information'];

/** As many as are worth keeping with the panel: the gravest, and among those the biggest. */
export function listFindings(findings: readonly Finding[]): ListedFinding[] {
  const rank = ({ severity }: Finding): number => GRAVEST_FIRST.indexOf(severity);
  return findings
    .toSorted((a, b) => rank(a) - rank(b) || b.bytes - a.bytes)
    .slice(0, MAX_LISTED)
    .map(({ code, severity, message, evidence, file, line, column, endLine, endColumn }) => ({
      code,
      severity,
      message: clipped(message, MAX_MESSAGE_LENGTH),
      location: { file, line, column, endLine, endColumn },
      evidence,
    }));
}

export function pageOfFindings(findings: readonly ListedFinding[], from: number): Page<ListedFinding> {
  return { total: findings.length, size: PAGE_SIZE, items: findings.slice(from, from + PAGE_SIZE) };
}
