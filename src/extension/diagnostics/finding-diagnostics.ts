import * as vscode from 'vscode';
import type { Finding, Severity } from '../../gc/execution/run';
import type { SourceLocation } from '../../text';
import type { ShownFinding } from '../results/shown-finding';
import type { ScriptResults } from '../results/script-results';
import { explanationLink } from './explanations';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  information: vscode.DiagnosticSeverity.Information,
};

/** Shows findings as squiggles and in Problems. */
export function showDiagnostics(results: ScriptResults): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('heapscript');
  const listener = results.onDidChange((uri) => {
    const diagnostics = results.problems(uri).map((finding) => toDiagnostic(finding, uri));
    if (diagnostics.length > 0) collection.set(uri, diagnostics);
    else if (collection.has(uri)) collection.delete(uri);
  });
  return vscode.Disposable.from(listener, collection);
}

export function toDiagnostic(finding: Finding | ShownFinding, uri: vscode.Uri): vscode.Diagnostic {
  const uriOf = ({ file }: SourceLocation): vscode.Uri =>
    'origin' in finding ? vscode.Uri.parse(finding.origin.files.uriOf(file)) : uri;
  const diagnostic = new vscode.Diagnostic(toRange(finding), finding.message, SEVERITIES[finding.severity]);
  diagnostic.source = 'heapscript';
  diagnostic.code = { value: finding.code, target: explanationLink(finding.code) };
  diagnostic.relatedInformation = finding.related.map(
    (related) =>
      new vscode.DiagnosticRelatedInformation(
        new vscode.Location(uriOf(related), toRange(related)),
        related.message,
      ),
  );
  return diagnostic;
}

export function toRange({ line, column, endLine, endColumn }: SourceLocation): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}
