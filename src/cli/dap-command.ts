import { resolve } from 'node:path';
import { HeapDebugAdapter } from '../dap/adapter';
import { DebuggerError, type Script } from '../gc/execution';
import { nodeFileSystem } from '../modules/node-file-system';
import { readScript } from './read-script';

function readProgram(path: string): Script {
  const reading = readScript(resolve(path));
  if ('script' in reading) return reading.script;
  throw new DebuggerError(`${reading.refusal.file}: ${reading.refusal.message}`);
}

/** The adapter ends the process when the client disconnects or closes the pipe. */
export function serveDebugAdapter(): void {
  const adapter = new HeapDebugAdapter(nodeFileSystem, readProgram);
  adapter.start(process.stdin, process.stdout);
  process.stdin.on('end', () => adapter.shutdown());
}
