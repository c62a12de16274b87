import * as vscode from 'vscode';
import type { EditorCommand } from './messages';

/** Does in the editor what the page asked for. `uri` is the script of the run on show, if there is one. */
export async function executeEditorCommand(
  command: EditorCommand,
  uri: vscode.Uri | undefined,
): Promise<void> {
  switch (command.type) {
    case 'run':
      return vscode.commands.executeCommand('heapscript.runGC', uri);
    case 'cancel':
      return vscode.commands.executeCommand('heapscript.cancel');
    case 'reveal': {
      if (!uri) return;
      const { line, column, endLine, endColumn } = command.location;
      await vscode.window.showTextDocument(uri, {
        viewColumn: columnShowing(uri),
        selection: new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1),
      });
    }
  }
}

/** Left to itself the editor would open the script in the active column, on top of the panel. */
function columnShowing(uri: vscode.Uri): vscode.ViewColumn {
  const group = vscode.window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString()),
  );
  return group?.viewColumn ?? vscode.ViewColumn.Beside;
}
