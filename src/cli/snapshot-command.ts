import { accessSync, constants, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { takeSnapshot, type V8Snapshot } from '../gc/execution/run';
import { printable } from '../text';
import type { SnapshotRequest } from './arguments';
import { ExitStatus } from './exit-status';
import { printFindings } from './print-findings';
import { readScript } from './read-script';
import { replaceFile } from './replace-file';
import { systemErrorCode } from './system-call';
import type { Terminal } from './terminal';

const WRITE_ERRORS: Partial<Record<string, string>> = {
  ENOENT: 'Its folder does not exist.',
  ENOTDIR: 'Its folder does not exist.',
  EACCES: 'You do not have permission to write there.',
  EPERM: 'You do not have permission to write there.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
};

export async function snapshot(
  { file, output, collection, overrides }: SnapshotRequest,
  terminal: Terminal,
): Promise<ExitStatus> {
  const name = output === '-' ? 'the snapshot' : output;
  const fail = (reason: string): ExitStatus => {
    terminal.err(`heapscript: ${printable(`Did not write ${name}. ${reason}`)}\n`);
    return ExitStatus.Failed;
  };
  const reading = readScript(file, overrides.maxSourceSize);
  if ('refusal' in reading) {
    await printFindings(terminal, 'err', [reading.refusal]);
    return ExitStatus.Failed;
  }
  const obstacle = output === '-' ? undefined : obstacleTo(output, file);
  if (obstacle) return fail(obstacle);

  const work = takeSnapshot(reading.script, { overrides }, collection);
  const outcome = terminal.follow(work, (words) => `Running ${reading.script.file}: ${words}`);
  if (outcome.error) await printFindings(terminal, 'err', [outcome.error], reading);
  if (!outcome.snapshot) return fail(outcome.reason);
  terminal.flush();

  const pieces = piecesOf(outcome.snapshot, name, terminal);
  try {
    if (output !== '-') await replaceFile(output, pieces);
    else for (const piece of pieces) terminal.out(piece);
  } catch (error) {
    return fail(describeFailure(error));
  }
  terminal.flush();
  if (!terminal.outputClosed) terminal.err(`${printable(`Wrote ${name}: ${outcome.snapshot.summary}.`)}\n`);
  return outcome.error ? ExitStatus.Failed : ExitStatus.Fine;
}

function* piecesOf(taken: V8Snapshot, name: string, terminal: Terminal): Generator<string> {
  for (const { text, share } of taken.chunks()) {
    terminal.progress(() => `Writing ${name}: ${Math.floor(100 * share)}%`);
    yield text;
  }
}

/** Checked before the run, which may be long. */
function obstacleTo(output: string, script: string): string | undefined {
  try {
    const existing = statSync(output, { throwIfNoEntry: false, bigint: true });
    if (existing?.isDirectory()) return 'It is a folder. Name a file in it.';
    const source = script === '-' ? undefined : statSync(script, { bigint: true });
    if (existing?.isFile() && existing.ino === source?.ino && existing.dev === source.dev)
      return 'It is the script itself.';
    accessSync(existing ? output : dirname(output), constants.W_OK);
    return undefined;
  } catch (error) {
    return describeFailure(error);
  }
}

function describeFailure(error: unknown): string {
  const code = systemErrorCode(error);
  return WRITE_ERRORS[code] ?? `The system answered ${code}.`;
}
