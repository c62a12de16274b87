import {
  COLLECTOR_NAMES,
  type CollectorName,
  describeCollector,
  type Finding,
  type Script,
} from '../../gc/execution/run';
import { lineName, clipped } from '../../text';
import type { RunFiles } from '../../modules/run-files';
import type { CompareOutcome } from '../../extension/run/runner';
import type { ComparisonState } from '../protocol';

const MAX_PROBLEM_LENGTH = 400;

/** One comparison of the collectors, as the page is to show it. */
export class ShownComparison {
  state: ComparisonState;

  constructor(
    readonly uri: string,
    readonly script: Script,
    readonly files: RunFiles,
    private readonly changed: () => void,
  ) {
    const progress = progressAt(COLLECTOR_NAMES[0]);
    this.state = { file: script.file, isOpen: true, status: 'running', progress, rows: [] };
  }

  reached(collector: CollectorName): void {
    this.update({ progress: progressAt(collector) });
  }

  finish(outcome: CompareOutcome): void {
    if (outcome.kind === 'cancelled') return this.update({ status: 'cancelled' });
    if (outcome.kind === 'crashed') return this.update({ status: 'crashed', problem: outcome.reason });
    this.files.add(outcome.loaded.files);
    const describe = (error: Finding): string => describeError(error, this.script);
    const rows = outcome.rows.map(({ error, ...figures }) => ({
      ...figures,
      summary: describeCollector(figures.collector),
      problem: error && describe(error),
    }));
    this.update({ status: 'finished', rows, problem: outcome.error && describe(outcome.error) });
  }

  scriptEdited(text: string, uri = this.uri): void {
    this.files.compare(uri, text);
    const { isOutOfDate } = this.files;
    if (isOutOfDate !== (this.state.isOutOfDate ?? false)) this.update({ isOutOfDate });
  }

  setOpen(isOpen: boolean): void {
    if (isOpen !== this.state.isOpen) this.update({ isOpen });
  }

  private update(change: Partial<ComparisonState>): void {
    this.state = { ...this.state, ...change };
    this.changed();
  }
}

export function progressAt(collector: CollectorName): NonNullable<ComparisonState['progress']> {
  return { collector, done: COLLECTOR_NAMES.indexOf(collector), total: COLLECTOR_NAMES.length };
}

function describeError(error: Finding, script: Script): string {
  const line = lineName(error, script.file).replace('line', 'Line');
  return `${line} stopped the script: ${clipped(error.message, MAX_PROBLEM_LENGTH)}`;
}
