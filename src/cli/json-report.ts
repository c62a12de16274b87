// Each field is named here, so that nothing of the engine's becomes public by accident.
import type { CollectionRecord } from '../gc/execution';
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

function publicFinding(finding: ReportedFinding): object {
  const { code, severity, message, file, line, column, endLine, endColumn, objects, bytes, path } = finding;
  const related = finding.related.map(({ file, line, column, message }) => ({ file, line, column, message }));
  return { code, severity, message, file, line, column, endLine, endColumn, objects, bytes, path, related };
}

function publicCollection(record: CollectionRecord): object {
  const { reason, location, marked, freed, freedBytes, liveBytes } = record;
  const pauseMs = Number(record.pauseMs.toFixed(4));
  return { reason, line: location.line, marked, freed, freedBytes, liveBytes, pauseMs };
}
