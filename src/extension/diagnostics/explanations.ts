import * as vscode from 'vscode';
import type { FindingCode } from '../../gc/execution/run';
import { EXPLANATION_PAGES } from './explanation-pages';

const EXPLAIN = 'heapscript.explainFinding';

/** A link to the page's file would open its Markdown source, so this goes through a command. */
export function explanationLink(code: FindingCode): vscode.Uri {
  return vscode.Uri.from({ scheme: 'command', path: EXPLAIN, query: JSON.stringify([code]) });
}

export function registerExplanations(extensionUri: vscode.Uri): vscode.Disposable {
  return vscode.commands.registerCommand(EXPLAIN, async (code: unknown) => {
    const entry = Object.entries(EXPLANATION_PAGES).find(([known]) => known === code);
    if (!entry) throw new Error(`Heap Script has no finding called ${String(code)}.`);
    const [heading, file] = entry;
    const page = vscode.Uri.joinPath(extensionUri, 'docs', 'findings', file);
    try {
      await vscode.commands.executeCommand('markdown.showPreviewToSide', page.with({ fragment: heading }));
    } catch {
      // The built-in Markdown extension can be disabled.
      await vscode.window.showTextDocument(page, { viewColumn: vscode.ViewColumn.Beside });
    }
  });
}
