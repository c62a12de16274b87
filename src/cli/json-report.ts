// Each field is named here, so that nothing of the engine's becomes public by accident.
import { type CollectionRecord, type ComparisonRow, printable } from '../gc/execution';
import type { FileReport } from './check-command';
import type { ReportedFinding } from './read-script';

/** A piece for each file, as all of them could be longer than a string can be. */
export function* formatJson(reports: readonly FileReport[]): Generator<string> {
  for (const [index, report] of reports.entries())
    yield (index === 0 ? '[' : ',') + jsonText([publicReport(report)]).slice(1, -'\n]\n'.length);
  yield reports.length === 0 ? '[]\n' : '\n]\n';
}

export function formatComparisonJson(rows: readonly ComparisonRow[]): string {
  return jsonText(rows.map(publicRow));
}

/** `JSON.stringify` leaves raw some characters that a terminal obeys. Escaping them changes no value. */
export function jsonText(value: object): string {
  return `${JSON.stringify(value, undefined, 2).replace(/[^\n -~]+/g, printable)}\n`;
}

function publicReport({ file, collector, output, findings, collections, totals }: FileReport): object {
  const omitted = (totals?.collections ?? 0) - collections.length;
  return {
    ...{ file, collector, output },
    findings: findings.map(publicFinding),
    collections: collections.map(publicCollection),
    ...(omitted > 0 && { collectionsOmitted: omitted }),
  };
}

function publicFinding(finding: ReportedFinding): object {
  const { code, severity, message, file, line, column, endLine, endColumn, objects, bytes, path } = finding;
  const related = finding.related.map(({ file, line, column, message }) => ({ file, line, column, message }));
  return { code, severity, message, file, line, column, endLine, endColumn, objects, bytes, path, related };
}

function publicCollection(record: CollectionRecord): object {
  const { reason, kind, location, marked, freed, freedBytes, liveBytes, depth } = record;
  const pauseMs = rounded(record.pauseMs);
  const { file, line } = location;
  return { reason, kind, file, line, marked, freed, freedBytes, liveBytes, pauseMs, depth };
}

function publicRow(row: ComparisonRow): object {
  const { collector, collections, freed, leakedObjects, peakBytes, error } = row;
  return {
    ...{ collector, collections, freed, leakedObjects, peakBytes },
    maxPauseMs: rounded(row.maxPauseMs),
    totalPauseMs: rounded(row.totalPauseMs),
    fragmentation: rounded(row.fragmentation),
    error: error && publicFinding(error),
  };
}

function rounded(figure: number): number {
  return Number(figure.toFixed(4));
}
