import * as vscode from 'vscode';
import type { Severity } from '../../gc/execution/run';
import { printable } from '../../text';
import type { EntryScripts } from '../entries/entry-scripts';
import { scriptName } from '../run/choose-script';
import type { LastRun, ScriptResults } from './script-results';

const ICONS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'info' };
const RUN = { command: 'heapscript.runAlone', title: 'run it' };
const CANCEL = { command: 'heapscript.cancel', title: 'cancel' };
const PROBLEMS = { command: 'workbench.actions.view.problems', title: 'show Problems' };
const MAX_NAME_LENGTH = 30;

/** Shows in the status bar how the last run went of the program in sight, and names its entry script. */
export class ResultStatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('result', vscode.StatusBarAlignment.Left, 40);
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly results: ScriptResults,
    private readonly entries: EntryScripts,
  ) {
    this.item.name = 'Heap Script Result';
    this.subscriptions = vscode.Disposable.from(
      this.item,
      results.onDidChange(() => this.update()),
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
    );
    this.update();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private update(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    // The heap view and the output take the focus without the user having left the script.
    const editors = activeTextEditor?.viewColumn ? [activeTextEditor] : visibleTextEditors;
    const [uri, ...others] =
      editors.map(({ document }) => this.scriptsOf(document.uri)).find(({ length }) => length > 0) ?? [];
    if (!uri) return this.item.hide();
    const run = this.results.lastRun(uri);
    const { icon, text, detail, action } = describe(run);
    const chosen = run?.request?.layers.overrides?.collector;
    const reason = chosen ? ` The heap view's picker chose ${chosen}.` : '';
    const name = printable(scriptName(uri));
    this.item.text = `$(${icon}) Heap${chosen ? ` (${chosen})` : ''}: ${text} · ${labelOf(name)}`;
    this.item.tooltip = [
      `${name}: ${detail}${reason} Click to ${action.title}.`,
      ...others.map(
        (other) => `${printable(scriptName(other))}: ${describe(this.results.lastRun(other)).text}`,
      ),
    ].join('\n');
    this.item.accessibilityInformation = { label: `Heap Script: ${text}, ${name}`, role: 'button' };
    this.item.command = action === RUN ? { ...RUN, arguments: [uri] } : action;
    this.item.show();
  }

  /** A `.heap` file is no entry until its first check has ended. */
  private scriptsOf(file: vscode.Uri): vscode.Uri[] {
    const scripts = this.entries.scriptsOf(file);
    return scripts.length === 0 && this.results.lastRun(file) ? [file] : scripts;
  }
}

/** A long path gives way to the file's own name. In the status bar, `$(name)` would be drawn as an icon. */
function labelOf(name: string): string {
  const short = name.length > MAX_NAME_LENGTH ? name.replace(/^.*[\\/]/, '') : name;
  return short.replace(/\$\([\w~-]+\)/g, '\\$&');
}

function describe(run: LastRun | undefined): {
  icon: string;
  text: string;
  detail: string;
  action: vscode.Command;
} {
  if (!run) {
    return { icon: 'play', text: 'not checked', detail: 'It has not run since it was opened.', action: RUN };
  }
  const { status, isEdited } = run;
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
