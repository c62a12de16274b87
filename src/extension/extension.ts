import * as vscode from 'vscode';
import { Debugging } from './debug/debugging';
import { registerExplanations } from './diagnostics/explanations';
import { showDiagnostics } from './diagnostics/finding-diagnostics';
import { QuickFixes } from './diagnostics/quick-fixes';
import { EntryScripts } from './entries/entry-scripts';
import { AllocationHints } from './hints/allocation-hints';
import { registerLanguageFeatures } from './language/language-features';
import { HeapPanel } from './panel/heap-panel';
import { ResultStatusItem } from './results/result-status-item';
import { ScriptResults } from './results/script-results';
import { BackgroundChecks } from './run/background-checks';
import { RunCommand } from './run/run-command';
import { RunOutput } from './run/run-output';
import type { RunService } from './run/run-service';
import { Runner } from './run/runner';
import { SyntaxChecks } from './syntax/syntax-checks';
import { SyntaxWorker } from './syntax/syntax-worker';
import { registerScriptCommands } from './scripts/script-commands';
import { SnapshotCommand } from './snapshot/snapshot-command';
import type { SnapshotService } from './snapshot/snapshot-service';
import { Walkthrough } from './walkthrough/walkthrough';
import { startWorker } from './worker/start-worker';

/** In Restricted Mode only a command runs a user's script: `BackgroundChecks` waits for trust. */
export function activate(context: vscode.ExtensionContext): void {
  const runner = new Runner(() => startWorker<RunService>('run'));
  const panel = new HeapPanel(context);
  const output = new RunOutput();
  const entries = new EntryScripts(context.workspaceState);
  const results = new ScriptResults(entries);
  const syntax = new SyntaxWorker(() => startWorker<RunService>('run'));
  const checks = new BackgroundChecks(runner, results, entries);
  const command = new RunCommand(runner, panel, output, results, entries, checks);
  const debugging = new Debugging(panel);
  context.subscriptions.push(
    debugging,
    command,
    checks,
    runner,
    panel,
    output,
    entries,
    results,
    syntax,
    showDiagnostics(results),
    registerExplanations(context.extensionUri),
    new SyntaxChecks(syntax, results),
    new QuickFixes(results, syntax, command, checks),
    new AllocationHints(results),
    new ResultStatusItem(results, entries),
    new SnapshotCommand(() => startWorker<SnapshotService>('run'), entries),
    new Walkthrough(context.extension, command, results),
    registerLanguageFeatures(),
    registerScriptCommands(context.extensionUri),
    vscode.commands.registerCommand('heapscript.runGC', (target: unknown) =>
      debugging.isPausedIn(target) ? debugging.collect() : command.run(target),
    ),
    vscode.commands.registerCommand('heapscript.runAlone', (target: unknown) =>
      debugging.isPausedIn(target) ? debugging.collect() : command.runAlone(target),
    ),
    vscode.commands.registerCommand('heapscript.forgetScript', (target: unknown) => command.forget(target)),
    vscode.commands.registerCommand('heapscript.runUnder', (target: unknown, collector: unknown) =>
      command.runUnder(target, collector),
    ),
    vscode.commands.registerCommand('heapscript.compareCollectors', (target: unknown) =>
      command.compare(target),
    ),
    vscode.commands.registerCommand('heapscript.cancel', () => {
      command.cancel();
      checks.cancel();
    }),
  );
}
