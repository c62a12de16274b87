import {
  type CollectionRecord,
  Execution,
  type OptionLayers,
  type RunResult,
  type Script,
} from '../../gc/execution';
import type { WorkerNotifications } from '../worker/protocol';

const SLICE_STEPS = 200_000;
const BATCH_INTERVAL_MS = 100;
/** The result has every collection, so those that a batch has no room for can wait. */
const COLLECTIONS_PER_BATCH = 2_000;

/** Runs scripts inside a worker. The host cancels one by terminating the worker. */
export class RunService {
  constructor(private readonly notify: WorkerNotifications) {}

  /** Loads the engine and its built-ins, so that the first real run need not. */
  warmUp(): void {
    const execution = new Execution({ file: 'warm-up.heap', text: 'print([pair(1, 2)]); gc();' });
    while (!execution.run(SLICE_STEPS));
    execution.result();
  }

  run(script: Script, layers: OptionLayers): RunResult {
    let output = '';
    let printed = 0;
    let sentCollections = 0;
    let sentAt = performance.now();

    const send = (): void => {
      const collections: readonly CollectionRecord[] = execution.collections.slice(
        sentCollections,
        sentCollections + COLLECTIONS_PER_BATCH,
      );
      this.notify.batch({ output, collections, steps: execution.steps, usedBytes: execution.usedBytes });
      output = '';
      sentCollections += collections.length;
      sentAt = performance.now();
    };

    const execution: Execution = new Execution(script, layers, {
      output: (text) => {
        const { maxOutput } = execution.options;
        if (printed > maxOutput) return;
        output += text.slice(0, maxOutput - printed);
        printed += text.length;
        if (printed > maxOutput) output += cutNotice(maxOutput);
      },
    });

    while (!execution.run(SLICE_STEPS)) {
      const hasFirstCollection = sentCollections === 0 && execution.collections.length > 0;
      if (hasFirstCollection || performance.now() - sentAt >= BATCH_INTERVAL_MS) send();
    }
    send();
    return execution.result();
  }
}

function cutNotice(maxOutput: number): string {
  const count = maxOutput.toLocaleString('en-US');
  return `\n[Output cut after ${count} characters. Raise the heapscript.maxOutput setting to see more.]\n`;
}
