import * as vscode from 'vscode';
import { type FileSource, ModuleFetcher } from '../../modules/module-fetcher';
import { uriOf } from './script-place';

const { fs } = vscode.workspace;

const workspaceFiles: FileSource = {
  async list(folder) {
    const entries = new Map<string, 'file' | 'folder'>();
    for (const [name, type] of await fs.readDirectory(uriOf(folder)).then(undefined, () => [])) {
      if (type === vscode.FileType.File) entries.set(name, 'file');
      else if (type === vscode.FileType.Directory) entries.set(name, 'folder');
    }
    return entries;
  },

  async read(path, limit) {
    try {
      const uri = uriOf(path);
      if ((await fs.stat(uri)).size > limit) return 'too-large';
      // Copied, because posting a view of a buffer sends the whole buffer to the worker.
      return new Uint8Array(await fs.readFile(uri));
    } catch {
      return 'unreadable';
    }
  },
};

/** For scripts whose files only the editor can reach: in a browser, or in a virtual workspace. */
export const workspaceModules = new ModuleFetcher(workspaceFiles);
