import * as vscode from 'vscode';
import type { ShownFinding } from '../results/finished-run';
import type { ScriptResults } from '../results/script-results';
import { RUNNABLE } from '../run/choose-script';
import type { RunCommand } from '../run/run-command';
import type { SyntaxWorker } from '../syntax/syntax-worker';
import { toDiagnostic, toRange } from './finding-diagnostics';

const SHOW = 'heapscript.showFinding';
const DISMISS = 'heapscript.dismissFinding';
/** Select All would otherwise ask for three fixes for every finding in the file. */
const MAX_FINDINGS = 5;

/** Offers to show a finding in the heap view, or to suppress it. */
export class QuickFixes implements vscode.CodeActionProvider, vscode.Disposable {
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly results: ScriptResults,
    private readonly syntax: SyntaxWorker,
    command: RunCommand,
  ) {
    this.subscriptions = vscode.Disposable.from(
      vscode.languages.registerCodeActionsProvider(RUNNABLE, this, {
        providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
      }),
      vscode.commands.registerCommand(SHOW, (finding: ShownFinding) => command.showInHeapView(finding)),
      vscode.commands.registerCommand(DISMISS, (finding: ShownFinding, scope: 'line' | 'file') =>
        results.dismiss(finding, scope),
      ),
    );
  }

  async provideCodeActions(document: vscode.TextDocument, range: vscode.Range): Promise<vscode.CodeAction[]> {
    const { version } = document;
    const findings = this.results
      .findings(document.uri)
      .filter((finding) => toRange(finding).intersection(range));
    const fixes = await Promise.all(
      findings.slice(0, MAX_FINDINGS).map((finding) => this.fixesFor(finding, document)),
    );
    if (document.version !== version) return [];
    return fixes
      .flat()
      .filter((fix, index, all) => all.findIndex(({ title }) => title === fix.title) === index);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async fixesFor(finding: ShownFinding, document: vscode.TextDocument): Promise<vscode.CodeAction[]> {
    const fix = (title: string, command: string, ...rest: string[]): vscode.CodeAction => {
      const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
      action.diagnostics = [toDiagnostic(finding, document.uri)];
      action.command = { title, command, arguments: [finding, ...rest] };
      return action;
    };
    const fixes = finding.evidence ? [fix(`Show ${finding.code} in the heap view`, SHOW)] : [];
    if (finding.severity === 'error') return fixes;

    const insertions = await this.syntax.remote.suppressions(document.getText(), finding.line, finding.code);
    for (const scope of ['line', 'file'] as const) {
      const insertion = insertions[scope];
      // A comment for a whole file counts only in the finding's own.
      if (!insertion || (scope === 'file' && finding.pointsTo)) continue;
      const action = fix(
        `Suppress ${finding.code} ${scope === 'line' ? 'here' : 'in this file'}`,
        DISMISS,
        scope,
      );
      action.edit = new vscode.WorkspaceEdit();
      action.edit.insert(document.uri, document.positionAt(insertion.offset), insertion.text);
      fixes.push(action);
    }
    return fixes;
  }
}
