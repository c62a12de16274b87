// Each field is named here, so that nothing of the engine's becomes public by accident.
import type { CollectionRecord, ComparisonRow } from '../gc/execution';
import type { FileReport } from './check-command';
import type { ReportedFinding } from './read-script';

export function formatJson(reports: readonly FileReport[]): string {
  const elements = reports.map(({ file, collector, output, findings, collections }) => ({
    file,
    collector,
    output,
    findings: findings.map(publicFinding),
    collections: collections.map(publicCollection),
  }));
  return `${JSON.stringify(elements, undefined, 2)}\n`;
}

export function formatComparisonJson(rows: readonly ComparisonRow[]): string {
  return `${JSON.stringify(rows.map(publicRow), undefined, 2)}\n`;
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
