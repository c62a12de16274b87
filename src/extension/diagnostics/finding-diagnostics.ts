import * as vscode from 'vscode';
import type { Finding, Severity, SourceLocation } from '../../gc/execution';
import { filesInTab, hasTab } from '../open-tabs';
import { type Edit, followEdit } from './follow-edit';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  information: vscode.DiagnosticSeverity.Information,
};

interface FileState {
  readonly uri: vscode.Uri;
  findings: readonly Finding[];
  /** While a run is under way, the edits made since it took the text. */
  edits: Edit[] | undefined;
}

/** Shows findings as squiggles, and keeps each on the code it is about. */
export class FindingDiagnostics implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('heapscript');
  private readonly files = new Map<string, FileState>();
  private readonly subscriptions = vscode.Disposable.from(
    this.collection,
    vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri.toString())),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const file of closed.flatMap(filesInTab)) if (!hasTab(file)) this.forget(file);
    }),
  );

  /**
   * Call this at the moment a run takes the file's text, and give the run's findings to the function it
   * returns. They are ignored if by then the file was closed or a newer run took it.
   */
  expect(uri: vscode.Uri): (findings: readonly Finding[]) => void {
    const file = uri.toString();
    const edits: Edit[] = [];
    const state: FileState = { uri, findings: this.files.get(file)?.findings ?? [], edits };
    this.files.set(file, state);
    return (findings) => {
      if (this.files.get(file) !== state) return;
      state.edits = undefined;
      this.publish(state, findings, edits);
    };
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const state = this.files.get(document.uri.toString());
    if (!state || contentChanges.length === 0) return;
    for (const change of contentChanges) state.edits?.push(change);
    if (state.findings.length > 0) this.publish(state, state.findings, contentChanges);
  }

  private publish(state: FileState, findings: readonly Finding[], edits: readonly Edit[]): void {
    state.findings = edits.reduce<readonly Finding[]>(followEdit, findings);
    const diagnostics = state.findings.map((finding) => toDiagnostic(finding, state.uri));
    this.collection.set(state.uri, diagnostics);
  }

  private forget(file: string): void {
    const state = this.files.get(file);
    if (state) this.collection.delete(state.uri);
    this.files.delete(file);
  }
}

function toDiagnostic(finding: Finding, uri: vscode.Uri): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(toRange(finding), finding.message, SEVERITIES[finding.severity]);
  diagnostic.source = 'heapscript';
  diagnostic.code = finding.code;
  diagnostic.relatedInformation = finding.related.map(
    (related) =>
      new vscode.DiagnosticRelatedInformation(new vscode.Location(uri, toRange(related)), related.message),
  );
  return diagnostic;
}

function toRange({ line, column, endLine, endColumn }: SourceLocation): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}
