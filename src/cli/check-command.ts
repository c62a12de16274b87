import { counted, DEFAULT_OPTIONS, runScript, type RunOptions, type RunResult } from '../gc/execution';
import type { CheckRequest } from './arguments';
import { ExitStatus } from './exit-status';
import { formatJson } from './json-report';
import { readScript, type ReportedFinding } from './read-script';
import type { Terminal } from './terminal';
import { formatFinding } from './text-report';

export interface FileReport extends Pick<RunResult, 'file' | 'collector' | 'output' | 'collections'> {
  readonly findings: readonly ReportedFinding[];
}

export function check({ files, overrides, format }: CheckRequest, terminal: Terminal): ExitStatus {
  const reports: FileReport[] = [];
  const tally = { error: 0, warning: 0, information: 0 };
  for (const file of files) {
    const report = checkFile(file, overrides);
    for (const { severity } of report.findings) tally[severity]++;
    if (format === 'json') reports.push(report);
    else terminal.out(report.findings.map(formatFinding).join(''));
    terminal.flush();
  }
  terminal.out(format === 'json' ? formatJson(reports) : summary(tally, files.length));
  if (tally.error > 0) return ExitStatus.Failed;
  return tally.warning > 0 ? ExitStatus.Warning : ExitStatus.Fine;
}

function checkFile(path: string, overrides: Partial<RunOptions>): FileReport {
  const reading = readScript(path, overrides.maxSourceSize);
  if ('refusal' in reading) {
    const collector = overrides.collector ?? DEFAULT_OPTIONS.collector;
    return {
      file: reading.refusal.file,
      collector,
      output: '',
      findings: [reading.refusal],
      collections: [],
    };
  }
  return runScript(reading.script, { overrides });
}

function summary(tally: Record<ReportedFinding['severity'], number>, files: number): string {
  const nouns = { error: tally.error, warning: tally.warning, note: tally.information };
  const counts = Object.entries(nouns)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, noun));
  return `Checked ${counted(files, 'file')}: ${counts.join(', ') || 'no findings'}.\n`;
}
