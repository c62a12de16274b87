import * as vscode from 'vscode';
import { surroundingsAt } from '../language/tokens';
import { hoveredExpression, type TextSpan, variablesInSight } from './source-values';

const LANGUAGE = 'heapscript';

/** Tells the debugger what to evaluate under the pointer, and which values to show at the ends of lines. */
export function registerValueProviders(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGE, { provideEvaluatableExpression }),
    vscode.languages.registerInlineValuesProvider(LANGUAGE, { provideInlineValues }),
  );
}

function provideEvaluatableExpression(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.EvaluatableExpression | undefined {
  const span = hoveredExpression(surroundingsAt(document.getText(), document.offsetAt(position)));
  if (!span) return undefined;
  const range = rangeOf(document, span);
  return new vscode.EvaluatableExpression(range, document.getText(range));
}

function provideInlineValues(
  document: vscode.TextDocument,
  _viewport: vscode.Range,
  { stoppedLocation: { start } }: vscode.InlineValueContext,
): vscode.InlineValue[] {
  const lineEnd = document.offsetAt(document.lineAt(start).range.end);
  return variablesInSight(surroundingsAt(document.getText(), document.offsetAt(start)), lineEnd).map(
    (token) => new vscode.InlineValueVariableLookup(rangeOf(document, token), token.value),
  );
}

function rangeOf(document: vscode.TextDocument, { start, end }: TextSpan): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}
