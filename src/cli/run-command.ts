import { describeCollection, Execution, type RunListener } from '../gc/execution';
import type { RunRequest } from './arguments';
import { CollectionLog } from './collection-log';
import { ExitStatus } from './exit-status';
import { readScript } from './read-script';
import type { Terminal } from './terminal';
import { counted, formatFinding, printable } from './text-report';

/** A few milliseconds: how long printed text may wait in the buffer. */
const SLICE_STEPS = 1_000_000;

export function run({ file, overrides, trace }: RunRequest, terminal: Terminal): ExitStatus {
  const reading = readScript(file, overrides.maxSourceSize);
  if ('refusal' in reading) {
    terminal.err(formatFinding(reading.refusal));
    return ExitStatus.Failed;
  }

  const note = (line: string): void => terminal.err(`${printable(line)}\n`);
  const log = new CollectionLog(note);
  const output = outputWriter(terminal, overrides.maxOutput ?? Infinity);
  const listener: RunListener = trace
    ? { output, trace: note, collection: (record) => note(describeCollection(record)) }
    : { output, collection: (record) => log.add(record) };

  const execution = new Execution(reading.script, { overrides }, listener);
  while (!execution.run(SLICE_STEPS)) {
    terminal.flush();
    if (terminal.outputClosed) return ExitStatus.Fine;
  }
  log.flush();
  const { findings, failed } = execution.result();
  for (const finding of findings) terminal.err(formatFinding(finding));
  return failed ? ExitStatus.Failed : ExitStatus.Fine;
}

function outputWriter(terminal: Terminal, limit: number): (text: string) => void {
  let printed = 0;
  return (text) => {
    if (printed > limit) return;
    terminal.out(text.slice(0, limit - printed));
    printed += text.length;
    if (printed > limit) terminal.err(`\nOutput cut after ${counted(limit, 'character')} (--max-output).\n`);
  };
}
