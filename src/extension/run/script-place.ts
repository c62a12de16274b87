import * as vscode from 'vscode';
import type { ScriptPlace } from '../../modules/project';

const LOADABLE = /\.(heap|[mc]?js|json)$/i;

/** Where a run of the document looks for modules. Only files on disk can be loaded. */
export function placeOf(uri: vscode.Uri): ScriptPlace {
  const { workspaceFolders: folders = [], textDocuments } = vscode.workspace;
  const folder = uri.scheme === 'untitled' ? folders.at(0) : vscode.workspace.getWorkspaceFolder(uri);
  const unsaved = textDocuments
    .filter(
      (document) => document.isDirty && document.uri.scheme === 'file' && LOADABLE.test(document.uri.path),
    )
    .map((document) => [document.uri.fsPath, document.getText()] as const);
  return {
    path: pathOf(uri),
    folder: folder && pathOf(folder.uri),
    folderName: folders.length > 1 ? folder?.name : undefined,
    unsaved: Object.fromEntries(unsaved),
  };
}

export function uriOfPath(path: string): string {
  return vscode.Uri.file(path).toString();
}

function pathOf(uri: vscode.Uri): string | undefined {
  return uri.scheme === 'file' ? uri.fsPath : undefined;
}
