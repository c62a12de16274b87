import { DEFAULT_OPTIONS, Execution, type RunOptions } from '../gc/execution/run';
import { counted } from '../text';
import type { CheckRequest } from './arguments';
import { ExitStatus } from './exit-status';
import type { FileReport } from './file-report';
import { findScripts } from './find-scripts';
import { formatJson } from './json-report';
import { printFindings } from './print-findings';
import { type Reading, readScript, type ReportedFinding } from './read-script';
import { howFar, SLICE_STEPS } from './slices';
import type { Terminal } from './terminal';

export async function check(
  { files, overrides, format }: CheckRequest,
  terminal: Terminal,
): Promise<ExitStatus> {
  const scripts = await findScripts(files);
  const reports: FileReport[] = [];
  const tally = { error: 0, warning: 0, information: 0 };
  for (const [index, found] of scripts.entries()) {
    const reading = 'path' in found ? readScript(found.path, overrides.maxSourceSize) : found;
    const place = scripts.length > 1 ? ` (${index + 1} of ${scripts.length})` : '';
    const report = reportOn(reading, overrides, (file, execution) =>
      terminal.progress(() => `Checking ${file}${place}: ${howFar(execution)}`),
    );
    for (const { severity } of report.findings) tally[severity]++;
    if (format !== 'text')
      reports.push(
        format === 'json'
          ? report
          : { ...report, output: '', collections: [], sources: sourcesOf(report, reading) },
      );
    else if (report.findings.length > 0) {
      await printFindings(terminal, 'out', report.findings, 'script' in reading ? reading : undefined);
      terminal.out('\n');
      terminal.flush();
    }
  }
  if (format === 'text') terminal.out(summary(tally, scripts.length));
  else if (format === 'json') for (const piece of formatJson(reports)) terminal.out(piece);
  else terminal.out((await import('./sarif/report')).formatSarif(reports));
  if (tally.error > 0) return ExitStatus.Failed;
  return tally.warning > 0 ? ExitStatus.Warning : ExitStatus.Fine;
}

function reportOn(
  reading: Reading,
  overrides: Partial<RunOptions>,
  onProgress: (file: string, execution: Execution) => void,
): FileReport {
  if ('script' in reading) {
    const report = (): void => onProgress(reading.script.file, execution);
    // A slice with many collections in it can take seconds.
    const execution: Execution = new Execution(reading.script, { overrides }, { collection: report });
    while (!execution.run(SLICE_STEPS)) report();
    return { ...execution.result(), fault: execution.options.fault };
  }
  const { refusal } = reading;
  const collector = overrides.collector ?? DEFAULT_OPTIONS.collector;
  return { file: refusal.file, collector, output: '', findings: [refusal], collections: [] };
}

function sourcesOf({ findings }: FileReport, reading: Reading): Map<string, string> {
  return new Map('script' in reading ? findings.map(({ file }) => [file, reading.textOf(file) ?? '']) : []);
}

function summary(tally: Record<ReportedFinding['severity'], number>, files: number): string {
  const nouns = { error: tally.error, warning: tally.warning, note: tally.information };
  const counts = Object.entries(nouns)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, noun));
  return `Checked ${counted(files, 'file')}: ${counts.join(', ') || 'no findings'}.\n`;
}
