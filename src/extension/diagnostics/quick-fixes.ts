import * as vscode from 'vscode';
import { lineName } from '../../text';
import type { ShownFinding } from '../results/shown-finding';
import type { ScriptResults } from '../results/script-results';
import type { BackgroundChecks } from '../run/background-checks';
import { RUNNABLE } from '../run/choose-script';
import type { RunCommand } from '../run/run-command';
import type { SyntaxWorker } from '../syntax/syntax-worker';
import { placeFix } from './place-fix';
import { toDiagnostic, toRange } from './finding-diagnostics';

const SHOW = 'heapscript.showFinding';
const RECHECK = 'heapscript.recheckFinding';
const DISMISS = 'heapscript.dismissFinding';
/** Select All would otherwise ask for three fixes for every finding in the file. */
const MAX_FINDINGS = 5;

/** Offers to test a finding with a `gc()`, to show it in the heap view, or to suppress it. */
export class QuickFixes implements vscode.CodeActionProvider, vscode.Disposable {
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly results: ScriptResults,
    private readonly syntax: SyntaxWorker,
    command: RunCommand,
    checks: BackgroundChecks,
  ) {
    this.subscriptions = vscode.Disposable.from(
      vscode.languages.registerCodeActionsProvider(RUNNABLE, this, {
        providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
      }),
      vscode.commands.registerCommand(SHOW, (finding: ShownFinding) => command.showInHeapView(finding)),
      vscode.commands.registerCommand(RECHECK, async ({ origin }: ShownFinding) =>
        checks.checkNow(await vscode.workspace.openTextDocument(origin.request.uri)),
      ),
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

    const rounds = await roundsEdit(finding, document);
    if (rounds) {
      const action = fix(rounds.title, RECHECK);
      action.edit = rounds.edit;
      action.isPreferred = true;
      fixes.unshift(action);
    }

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

/** Undefined unless the finding has a fix, and the code that it edits is still as it ran. */
async function roundsEdit(
  { fix, origin }: ShownFinding,
  shown: vscode.TextDocument,
): Promise<{ title: string; edit: vscode.WorkspaceEdit } | undefined> {
  const file = fix && origin.files.named(fix.file);
  if (!fix || !file) return undefined;
  const uri = vscode.Uri.parse(file.uri);
  // The file may have been deleted.
  const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
  const placed = document && placeFix(fix, file.text, document.getText());
  if (!placed) return undefined;
  const edit = new vscode.WorkspaceEdit();
  for (const { line, column, text } of placed.insertions)
    edit.insert(uri, new vscode.Position(line - 1, column - 1), text);
  const where = lineName(placed, origin.files.at(shown.uri.toString())?.file);
  return { title: `Add gc() to the ${fix.subject} at ${where}, and check again`, edit };
}
