import * as vscode from 'vscode';
import { FindingDiagnostics } from './diagnostics/finding-diagnostics';
import { HeapPanel } from './panel/heap-panel';
import { RunCommand } from './run/run-command';
import { RunOutput } from './run/run-output';
import type { RunService } from './run/run-service';
import { Runner } from './run/runner';
import { startWorker } from './worker/start-worker';

/** Nothing here runs a user's script: only a command does, which makes it safe in Restricted Mode. */
export function activate(context: vscode.ExtensionContext): void {
  const runner = new Runner(() => startWorker<RunService>('run'));
  const panel = new HeapPanel(context);
  const output = new RunOutput();
  const diagnostics = new FindingDiagnostics();
  const command = new RunCommand(runner, panel, output, diagnostics);
  context.subscriptions.push(
    command,
    runner,
    panel,
    output,
    diagnostics,
    vscode.commands.registerCommand('heapscript.runGC', (target: unknown) => command.run(target)),
    vscode.commands.registerCommand('heapscript.cancel', () => command.cancel()),
  );
}
