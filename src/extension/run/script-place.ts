import * as vscode from 'vscode';
import { nothingFetched } from '../../modules/fetched-files';
import { isUri } from '../../modules/paths';
import type { ScriptPlace } from '../../modules/project';
import { WORKERS_HAVE_DISK } from '../worker/node-host';

const LOADABLE = /\.(heap|[mc]?[jt]s|[jt]sx|json)$/i;

/** Where a run of the document looks for modules. Those that a worker cannot read are left to `workspaceModules`. */
export function placeOf(uri: vscode.Uri): ScriptPlace {
  const { workspaceFolders: folders = [], textDocuments } = vscode.workspace;
  const folder = uri.scheme === 'untitled' ? folders.at(0) : vscode.workspace.getWorkspaceFolder(uri);
  const home = uri.scheme === 'untitled' ? folder?.uri : uri;
  // A query, as in a file's older revision, is no part of a path.
  if (!home || home.query || !home.path.startsWith('/')) return {};
  const unsaved = textDocuments
    .filter(({ isDirty, uri }) => isDirty && uri.scheme === home.scheme && LOADABLE.test(uri.path))
    .map((document) => [pathOf(document.uri), document.getText()] as const);
  return {
    path: uri === home ? pathOf(uri) : undefined,
    folder: folder && pathOf(folder.uri),
    folderName: folders.length > 1 ? folder?.name : undefined,
    unsaved: Object.fromEntries(unsaved),
    fetched: WORKERS_HAVE_DISK && home.scheme === 'file' ? undefined : nothingFetched(),
  };
}

/** As the debugger writes it too: a path for a file, and the whole URI for anything else. */
export function pathOf(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

export function uriOf(path: string): vscode.Uri {
  return isUri(path) ? vscode.Uri.parse(path) : vscode.Uri.file(path);
}

export function uriOfPath(path: string): string {
  return uriOf(path).toString();
}
