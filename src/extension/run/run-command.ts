import * as vscode from 'vscode';
import type { OptionLayers } from '../../gc/execution';
import type { FindingDiagnostics } from '../diagnostics/finding-diagnostics';
import { withoutLinks } from '../notification-text';
import type { HeapPanel } from '../panel/heap-panel';
import { readSettings, SettingError } from '../settings';
import { chooseScript, NothingToRunError, scriptName } from './choose-script';
import type { RunBatch } from './run-batch';
import type { RunOutput } from './run-output';
import { RunProgress } from './run-progress';
import type { Runner, RunOutcome } from './runner';

/** "Run GC": one run at a time, shown in the heap view, the output and the editor. */
export class RunCommand implements vscode.Disposable {
  private current: AbortController | undefined;
  private lastScript: vscode.Uri | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly panel: HeapPanel,
    private readonly output: RunOutput,
    private readonly diagnostics: FindingDiagnostics,
  ) {}

  /** Resolves when the run is over, however it ended. */
  async run(target: unknown): Promise<void> {
    try {
      const document = await chooseScript(target, this.lastScript);
      const configuration = vscode.workspace.getConfiguration('heapscript', document);
      await this.runDocument(document, { settings: readSettings((name) => configuration.get(name)) });
    } catch (error) {
      if (error instanceof SettingError) void offerSetting(error);
      else if (error instanceof NothingToRunError) {
        void vscode.window.showInformationMessage(withoutLinks(error.message));
      } else throw error;
    }
  }

  cancel(): void {
    this.current?.abort();
  }

  dispose(): void {
    this.cancel();
    this.current = undefined;
  }

  private async runDocument(document: vscode.TextDocument, layers: OptionLayers): Promise<void> {
    this.cancel();
    const run = new AbortController();
    this.setCurrent(run);
    const { uri } = document;
    this.lastScript = uri;

    const script = { file: scriptName(uri), text: document.getText() };
    const showFindings = this.diagnostics.expect(uri);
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
    showFindings(outcome.kind === 'finished' ? outcome.result.findings : []);

    // Otherwise the heap view and the output belong to a newer run.
    if (this.current !== run) return;
    this.setCurrent(undefined);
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
