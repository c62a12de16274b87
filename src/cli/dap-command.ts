import { resolve } from 'node:path';
import { HeapDebugAdapter } from '../dap/adapter';
import { DebuggerError } from '../gc/execution/debug';
import type { Script } from '../gc/execution/run';
import { nodeFileSystem } from '../modules/node-file-system';
import { describeFailure } from './describe-failure';
import { ExitStatus } from './exit-status';
import { readScript } from './read-script';

function readProgram(path: string, cwd = '.'): Script {
  const reading = readScript(resolve(cwd, path));
  if ('script' in reading) return reading.script;
  throw new DebuggerError(`${reading.refusal.file}: ${reading.refusal.message}`);
}

/** The adapter ends the process when the client disconnects or closes the pipe. */
export function serveDebugAdapter(): void {
  // The adapter also works between requests, where nothing else would catch a bug of ours.
  process.on('uncaughtException', (error) => {
    process.stderr.write(describeFailure(error));
    process.exit(ExitStatus.Failed);
  });
  const adapter = new HeapDebugAdapter(nodeFileSystem, readProgram);
  adapter.start(process.stdin, process.stdout);
  process.stdin.on('end', () => adapter.shutdown());
}
