import {
  checkSyntax,
  type CollectorName,
  compareCollectors,
  type Comparison,
  counted,
  Execution,
  type Finding,
  type LineAllocation,
  type OptionLayers,
  type RunResult,
  runScript,
  type Script,
} from '../../gc/execution';
import { type Suppressions, suppressions } from '../diagnostics/suppression-edits';
import type { WorkerNotifications } from '../worker/protocol';

const SLICE_STEPS = 200_000;
const BATCH_INTERVAL_MS = 100;
/** The result has every collection, so those that a batch has no room for can wait. */
const COLLECTIONS_PER_BATCH = 2_000;

export interface RunReport {
  readonly result: RunResult;
  readonly allocations: readonly LineAllocation[];
}

/** Reads and runs scripts inside a worker. The host cancels one by terminating the worker. */
export class RunService {
  constructor(private readonly notify: WorkerNotifications) {}

  /** Loads the engine and its built-ins, so that the first real run need not. */
  warmUp(): void {
    runScript({ file: 'warm-up.heap', text: 'print([pair(1, 2)]); gc();' });
  }

  checkSyntax(script: Script, layers: OptionLayers): Finding | undefined {
    return checkSyntax(script, layers);
  }

  suppressions(text: string, line: number, code: string): Suppressions {
    return suppressions(text, line, code);
  }

  compare(script: Script, layers: OptionLayers): Comparison {
    const work = compareCollectors(script, layers);
    for (let last: CollectorName | undefined; ;) {
      const { done, value } = work.next();
      if (done) return value;
      if (value !== last) this.notify.comparing((last = value));
    }
  }

  run(script: Script, layers: OptionLayers): RunReport {
    let output = '';
    let printed = 0;
    let sentCollections = 0;
    let sentAt = performance.now();

    const send = (): void => {
      const collections = execution.collections.slice(
        sentCollections,
        sentCollections + COLLECTIONS_PER_BATCH,
      );
      this.notify.batch({ output, collections, steps: execution.steps, usedBytes: execution.usedBytes });
      output = '';
      sentCollections += collections.length;
      sentAt = performance.now();
    };

    const sendIfDue = (): void => {
      const hasFirstCollection = sentCollections === 0 && execution.collections.length > 0;
      if (hasFirstCollection || performance.now() - sentAt >= BATCH_INTERVAL_MS) send();
    };

    const execution: Execution = new Execution(script, layers, {
      // A slice with many collections in it can take seconds.
      collection: sendIfDue,
      output: (text) => {
        const { maxOutput } = execution.options;
        if (printed > maxOutput) return;
        output += text.slice(0, maxOutput - printed);
        printed += text.length;
        if (printed > maxOutput) output += cutNotice(maxOutput);
      },
    });

    while (!execution.run(SLICE_STEPS)) sendIfDue();
    send();
    return { result: execution.result(), allocations: execution.allocations() };
  }
}

function cutNotice(maxOutput: number): string {
  const count = counted(maxOutput, 'character');
  return `\n[Output cut after ${count}. Raise the heapscript.maxOutput setting to see more.]\n`;
}
