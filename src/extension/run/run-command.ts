import * as vscode from 'vscode';
import { withoutLinks } from '../notification-text';
import type { HeapPanel } from '../panel/heap-panel';
import type { ScriptResults, ShownFinding } from '../results/script-results';
import { SettingError } from '../settings';
import { chooseScript, NothingToRunError } from './choose-script';
import type { RunBatch } from './run-batch';
import type { RunOutput } from './run-output';
import { RunProgress } from './run-progress';
import { isSameRun, requestRun, type RunRequest } from './run-request';
import type { Runner, RunOutcome } from './runner';

/** "Run GC": one run at a time, shown in the heap view, the output and the editor. */
export class RunCommand implements vscode.Disposable {
  private current: AbortController | undefined;
  private lastScript: vscode.Uri | undefined;
  /** The run that the heap view holds, once it has finished. */
  private inPanel: RunRequest | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly panel: HeapPanel,
    private readonly output: RunOutput,
    private readonly results: ScriptResults,
  ) {}

  /** Resolves when the run is over, however it ended. */
  async run(target: unknown): Promise<void> {
    try {
      const document = await chooseScript(target, this.lastScript);
      await this.perform(requestRun(document));
    } catch (error) {
      if (error instanceof SettingError) void offerSetting(error);
      else if (error instanceof NothingToRunError) {
        void vscode.window.showInformationMessage(withoutLinks(error.message));
      } else throw error;
    }
  }

  /** Runs the script into the heap view first, unless that already holds the run that made the finding. */
  async showInHeapView(finding: ShownFinding): Promise<void> {
    const { request, reported } = finding.origin;
    if (isSameRun(this.inPanel, request) && this.panel.showFinding(reported)) return;
    const before = this.inPanel;
    await this.run(request.uri);
    const { inPanel } = this;
    // The run was refused, cancelled or overtaken, and has said so itself.
    if (inPanel === before || inPanel?.uri.toString() !== request.uri.toString()) return;
    const onLine = this.results
      .findings(request.uri)
      .filter(({ code, line }) => code === finding.code && line === finding.line);
    const again = onLine.find(({ column }) => column === finding.column) ?? onLine.at(0);
    if (again && this.panel.showFinding(again)) return;
    void vscode.window.showInformationMessage('The script has changed, and no longer has that finding.');
  }

  cancel(): void {
    this.current?.abort();
  }

  dispose(): void {
    this.cancel();
    this.current = undefined;
  }

  private async perform(request: RunRequest): Promise<void> {
    this.cancel();
    const run = new AbortController();
    this.setCurrent(run);
    const { uri, script, layers } = request;
    this.lastScript = uri;
    this.inPanel = undefined;

    const record = this.results.expect(request);
    this.output.begin(script.file);
    this.panel.show();
    this.panel.begin(uri, script, layers);

    const progress = new RunProgress(script.file, () => run.abort());
    const showBatch = (batch: RunBatch): void => {
      progress.report(batch);
      this.output.append(batch.output);
      if (batch.collections.length > 0) this.panel.addCollections(batch.collections);
    };
    const outcome = await this.runner.run(script, layers, showBatch, run.signal);
    progress.dispose();
    record(outcome);

    // Otherwise the heap view and the output belong to a newer run.
    if (this.current !== run) return;
    this.setCurrent(undefined);
    if (outcome.kind === 'finished') this.inPanel = request;
    this.showOutcome(outcome);
  }

  private showOutcome(outcome: RunOutcome): void {
    this.output.end(outcome);
    if (outcome.kind === 'finished') return this.panel.finish(outcome.result);
    if (outcome.kind === 'cancelled') return this.panel.cancelled();
    this.panel.crashed(outcome.reason);
    void vscode.window.showErrorMessage(
      withoutLinks(
        `Heap Script's engine stopped unexpectedly. The next run starts afresh. (${outcome.reason})`,
      ),
    );
  }

  private setCurrent(run: AbortController | undefined): void {
    this.current = run;
    void vscode.commands.executeCommand('setContext', 'heapscript.running', run !== undefined);
  }
}

async function offerSetting({ message, setting }: SettingError): Promise<void> {
  const chosen = await vscode.window.showErrorMessage(withoutLinks(message), 'Open Setting');
  if (chosen) await vscode.commands.executeCommand('workbench.action.openSettings', setting);
}
