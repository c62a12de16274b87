import type { Project } from '../modules/project';
import type { ReportedFinding } from './read-script';
import type { Terminal } from './terminal';

/** Loads the text report only when there is something to report, which keeps a clean run's start short. */
export async function printFindings(
  terminal: Terminal,
  stream: 'out' | 'err',
  findings: readonly ReportedFinding[],
  project?: Project,
): Promise<void> {
  if (findings.length === 0) return;
  const { appearanceOf } = await import('./appearance');
  const { formatFindings } = await import('./text-report');
  const { isatty } = await import('node:tty');
  // Touching one of Node's streams would make a pipe non-blocking.
  const screen = isatty(stream === 'out' ? 1 : 2) ? process[`std${stream}`] : {};
  terminal[stream](
    formatFindings(findings, (file) => project?.textOf(file), appearanceOf(screen, process.env)),
  );
}
