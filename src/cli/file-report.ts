import type { RunOptions, RunResult } from '../gc/execution/run';
import type { ReportedFinding } from './read-script';

/** What `check` found in one script, for any of its formats to write. */
export interface FileReport extends Pick<RunResult, 'file' | 'collector' | 'output' | 'collections'> {
  readonly findings: readonly ReportedFinding[];
  readonly totals?: RunResult['totals'];
  /** The fault that the run injected on purpose. */
  readonly fault?: RunOptions['fault'];
  /** For SARIF: the text of each file that has a finding. */
  readonly sources?: ReadonlyMap<string, string>;
}
