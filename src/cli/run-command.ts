import { type CollectionRecord, describeCollection, describeIdleFault, Execution } from '../gc/execution/run';
import { counted, printable } from '../text';
import type { RunFileRequest } from './arguments';
import { CollectionLog } from './collection-log';
import { ExitStatus } from './exit-status';
import { printFindings } from './print-findings';
import { readScript } from './read-script';
import { howFar, SLICE_STEPS } from './slices';
import type { Terminal } from './terminal';

export async function run(
  { file, overrides, trace }: RunFileRequest,
  terminal: Terminal,
): Promise<ExitStatus> {
  const reading = readScript(file, overrides.maxSourceSize);
  if ('refusal' in reading) {
    await printFindings(terminal, 'err', [reading.refusal]);
    return ExitStatus.Failed;
  }

  const note = (line: string): void => terminal.err(`${printable(line)}\n`);
  const log = new CollectionLog(note);
  const output = outputWriter(terminal, 'out', overrides.maxOutput ?? Infinity);
  const showProgress = (): void =>
    terminal.progress(() => `Running ${reading.script.file}: ${howFar(execution)}`);
  const collection = (record: CollectionRecord): void => {
    if (trace) note(describeCollection(record));
    else log.add(record);
    // A slice with many collections in it can take seconds.
    terminal.flush();
    showProgress();
  };

  const listener = {
    output,
    warning: outputWriter(terminal, 'err', overrides.maxOutput ?? Infinity),
    collection,
    trace: trace ? note : undefined,
  };
  const execution: Execution = new Execution(reading.script, { overrides }, listener);
  const notice = describeIdleFault(execution.options);
  if (notice) note(notice);
  while (!execution.run(SLICE_STEPS)) {
    if (execution.hasEnded) log.flush();
    terminal.flush();
    if (terminal.outputClosed) return ExitStatus.Fine;
    showProgress();
  }
  log.flush();
  const { findings, failed } = execution.result();
  await printFindings(terminal, 'err', findings, reading);
  return failed ? ExitStatus.Failed : ExitStatus.Fine;
}

function outputWriter(terminal: Terminal, stream: 'out' | 'err', limit: number): (text: string) => void {
  let printed = 0;
  return (text) => {
    if (printed > limit) return;
    terminal[stream](text.slice(0, limit - printed));
    printed += text.length;
    if (printed > limit) terminal.err(`\nOutput cut after ${counted(limit, 'character')} (--max-output).\n`);
  };
}
