import {
  checkSyntax,
  type CollectorName,
  compareCollectors,
  type Comparison,
  Execution,
  type Finding,
  type LineAllocation,
  type OptionLayers,
  type RunResult,
  runScript,
  type Script,
} from '../../gc/execution/run';
import type { FileSystem } from '../../modules/file-system';
import type { Loaded } from '../../modules/loaded';
import { Project, type ScriptPlace } from '../../modules/project';
import { counted } from '../../text';
import { type Suppressions, suppressions } from '../diagnostics/suppression-edits';
import type { WorkerNotifications } from '../worker/protocol';

const SLICE_STEPS = 200_000;
const BATCH_INTERVAL_MS = 100;
/** The result has every collection, so those that a batch has no room for can wait. */
const COLLECTIONS_PER_BATCH = 2_000;

/** A script and where it is. One without a place can import nothing. */
export interface PlacedScript extends Script {
  readonly place?: ScriptPlace;
}

export interface CompareReport extends Comparison {
  readonly loaded: Loaded;
}

export interface RunReport {
  readonly loaded: Loaded;
  readonly result: RunResult;
  readonly allocations: readonly LineAllocation[];
}

/** Reads and runs scripts inside a worker. The host cancels one by terminating the worker. */
export class RunService {
  constructor(
    private readonly notify: WorkerNotifications,
    private readonly files: FileSystem,
  ) {}

  /** Loads the engine and its built-ins, so that the first real run need not. */
  warmUp(): void {
    runScript(
      { file: 'warm-up.heap', text: 'print([pair(1, 2)]); gc();' },
      { overrides: { heapSize: 4096 } },
    );
  }

  checkSyntax(script: Script, layers: OptionLayers): Finding | undefined {
    return checkSyntax(script, layers);
  }

  suppressions(text: string, line: number, code: string): Suppressions {
    return suppressions(text, line, code);
  }

  compare(script: PlacedScript, layers: OptionLayers): CompareReport {
    const project = this.open(script, layers);
    const work = compareCollectors(project.script, layers);
    for (let last: CollectorName | undefined; ;) {
      const { done, value } = work.next();
      if (done) return { ...value, loaded: project.loaded };
      if (value !== last) this.notify.comparing((last = value));
    }
  }

  run(script: PlacedScript, layers: OptionLayers): RunReport {
    const project = this.open(script, layers);
    let output = '';
    let printed = 0;
    let sentCollections = 0;
    let sentAt = performance.now();

    const send = (hasEnded = false): void => {
      const room = hasEnded ? Infinity : COLLECTIONS_PER_BATCH;
      const collections = execution.collections.slice(sentCollections, sentCollections + room);
      const { steps, usedBytes } = execution;
      this.notify.batch({
        loaded: project.takeNewlyLoaded(),
        output,
        collections,
        steps,
        usedBytes,
        hasEnded,
      });
      output = '';
      sentCollections += collections.length;
      sentAt = performance.now();
    };

    const sendIfDue = (): void => {
      const hasFirstCollection = sentCollections === 0 && execution.collections.length > 0;
      if (hasFirstCollection || performance.now() - sentAt >= BATCH_INTERVAL_MS) send();
    };

    const show = (text: string): void => {
      const { maxOutput } = execution.options;
      if (printed > maxOutput) return;
      output += text.slice(0, maxOutput - printed);
      printed += text.length;
      if (printed > maxOutput) output += cutNotice(maxOutput);
    };

    // A slice with many collections in it can take seconds.
    const listener = { collection: sendIfDue, output: show, warning: show };
    const execution: Execution = new Execution(project.script, layers, listener);

    let isOver: boolean;
    while (!(isOver = execution.run(SLICE_STEPS)) && !execution.hasEnded) sendIfDue();
    // The findings may take seconds more, which the output and the heap view must not wait for.
    send(!isOver);
    if (!isOver) execution.run();
    return { result: execution.result(), allocations: execution.allocations(), loaded: project.loaded };
  }

  private open(script: PlacedScript, { settings }: OptionLayers): Project {
    return new Project(script, {
      ...script.place,
      files: this.files,
      maxSourceSize: settings?.maxSourceSize,
    });
  }
}

function cutNotice(maxOutput: number): string {
  const count = counted(maxOutput, 'character');
  return `\n[Output cut after ${count}. Raise the heapscript.maxOutput setting to see more.]\n`;
}
