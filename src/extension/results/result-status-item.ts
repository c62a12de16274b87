import * as vscode from 'vscode';
import type { Severity } from '../../gc/execution/run';
import { scriptName } from '../run/choose-script';
import type { LastRun, ScriptResults } from './script-results';

const ICONS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'info' };
const RUN = { command: 'heapscript.runGC', title: 'run it' };
const CANCEL = { command: 'heapscript.cancel', title: 'cancel' };
const PROBLEMS = { command: 'workbench.actions.view.problems', title: 'show Problems' };

/** Shows in the status bar how the visible script's last run went. */
export class ResultStatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('result', vscode.StatusBarAlignment.Left, 40);
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly results: ScriptResults) {
    this.item.name = 'Heap Script Result';
    this.subscriptions = vscode.Disposable.from(
      this.item,
      results.onDidChange(() => this.update()),
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private update(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    // The heap view and the output take the focus without the user having left the script.
    const editors = activeTextEditor?.viewColumn ? [activeTextEditor] : visibleTextEditors;
    const uri = editors
      .flatMap(({ document }) => [document.uri, ...this.results.importersOf(document.uri)])
      .find((file) => this.results.lastRun(file));
    const run = uri && this.results.lastRun(uri);
    if (!uri || !run) return this.item.hide();
    const { icon, text, detail, action } = describe(run);
    const chosen = run.request?.layers.overrides?.collector;
    const reason = chosen ? ` The heap view's picker chose ${chosen}.` : '';
    this.item.text = `$(${icon}) Heap${chosen ? ` (${chosen})` : ''}: ${text}`;
    this.item.tooltip = `${scriptName(uri)}: ${detail}${reason} Click to ${action.title}.`;
    this.item.accessibilityInformation = { label: `Heap Script: ${text}`, role: 'button' };
    this.item.command = action === RUN ? { ...RUN, arguments: [uri] } : action;
    this.item.show();
  }
}

function describe({ status, isEdited }: LastRun): {
  icon: string;
  text: string;
  detail: string;
  action: vscode.Command;
} {
  switch (status.kind) {
    case 'running':
      return { icon: 'sync~spin', text: 'running', detail: 'The script is running.', action: CANCEL };
    case 'cancelled':
      return { icon: 'circle-slash', text: 'cancelled', detail: 'The run was cancelled.', action: RUN };
    case 'unchecked':
      return { icon: 'error', text: 'not checked', detail: status.reason, action: RUN };
    case 'finished': {
      const { gravest, verdict, detail } = status;
      if (isEdited) {
        return { icon: 'history', text: `${verdict} (edited since)`, detail, action: RUN };
      }
      return {
        icon: gravest ? ICONS[gravest] : 'check',
        text: verdict,
        detail,
        action: gravest ? PROBLEMS : RUN,
      };
    }
  }
}
