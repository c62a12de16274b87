import {
  COLLECTOR_NAMES,
  type CollectorName,
  type Comparison,
  describeCollector,
  type Finding,
  type Script,
} from '../../gc/execution/run';
import type { Loaded } from '../../modules/loaded';
import { shortName } from '../../modules/paths';
import { RunFiles } from '../../modules/run-files';
import { lineName, clipped } from '../../text';
import type { ComparisonState } from '../protocol';
import type { ScriptContext } from './shown-script';
import type { ComparisonOverlay } from './view-controller';

const MAX_PROBLEM_LENGTH = 400;

/** One comparison of the collectors, as the page is to show it. */
export class ShownComparison implements ComparisonOverlay {
  readonly name: string;
  readonly files: RunFiles;
  state: ComparisonState;

  constructor(
    private readonly context: ScriptContext,
    readonly uri: string,
    readonly script: Script,
  ) {
    this.name = shortName(script.file);
    this.files = new RunFiles(uri, script, context.uriOfPath);
    const progress = progressAt(COLLECTOR_NAMES[0]);
    this.state = { file: script.file, isOpen: true, status: 'running', progress, rows: [] };
  }

  reached(collector: CollectorName): void {
    this.update({ progress: progressAt(collector) });
  }

  finish(comparison: Comparison, loaded: Loaded): void {
    this.files.add(loaded.files);
    const describe = (error: Finding): string => describeError(error, this.script);
    const rows = comparison.rows.map(({ error, ...figures }) => ({
      ...figures,
      summary: describeCollector(figures.collector),
      problem: error && describe(error),
    }));
    this.update({ status: 'finished', rows, problem: comparison.error && describe(comparison.error) });
  }

  cancelled(): void {
    this.update({ status: 'cancelled' });
  }

  crashed(problem: string): void {
    this.update({ status: 'crashed', problem });
  }

  fileEdited(uri: string, text: string): void {
    this.files.compare(uri, text);
    const { isOutOfDate } = this.files;
    if (isOutOfDate !== (this.state.isOutOfDate ?? false)) this.update({ isOutOfDate });
  }

  setOpen(isOpen: boolean): void {
    if (isOpen !== this.state.isOpen) this.update({ isOpen });
  }

  private update(change: Partial<ComparisonState>): void {
    this.state = { ...this.state, ...change };
    const { controller } = this.context;
    if (controller.comparison === this) controller.showComparison(this);
  }
}

export function progressAt(collector: CollectorName): NonNullable<ComparisonState['progress']> {
  return { collector, done: COLLECTOR_NAMES.indexOf(collector), total: COLLECTOR_NAMES.length };
}

function describeError(error: Finding, script: Script): string {
  const line = lineName(error, script.file).replace('line', 'Line');
  return `${line} stopped the script: ${clipped(error.message, MAX_PROBLEM_LENGTH)}`;
}
