import { clipped, COLLECTOR_NAMES, describeCollector } from '../../gc/execution';
import type { CollectorName, Finding, Script } from '../../gc/execution';
import type { CompareOutcome } from '../run/runner';
import type { ComparisonState } from './messages';

const MAX_PROBLEM_LENGTH = 400;

/** One comparison of the collectors, as the page is to show it. */
export class PanelComparison {
  state: ComparisonState;

  constructor(
    readonly uri: string,
    readonly script: Script,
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
    const rows = outcome.rows.map(({ error, ...figures }) => ({
      ...figures,
      summary: describeCollector(figures.collector),
      problem: error && describe(error),
    }));
    this.update({ status: 'finished', rows, problem: outcome.error && describe(outcome.error) });
  }

  scriptEdited(text: string): void {
    const isOutOfDate = text !== this.script.text;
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

function describe({ line, message }: Finding): string {
  return `Line ${line} stopped the script: ${clipped(message, MAX_PROBLEM_LENGTH)}`;
}
