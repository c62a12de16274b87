import { mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { nodeFileSystem } from '../../src/modules/node-file-system';

/** Text, bytes, a link, or anything else as JSON. */
export type Tree = Record<string, string | Uint8Array | { link: string } | object>;

/** Windows lets only some users link to a file, but all of them to a folder, by a junction. */
function link(target: string, path: string) {
  const isFolder = statSync(join(dirname(path), target)).isDirectory();
  symlinkSync(target, path, isFolder ? 'junction' : 'file');
}

/** Whether this user may link to a file. If not, it says that the test of `what` is left out. */
export function canLinkToFiles(what: string) {
  const folder = mkdtempSync(join(tmpdir(), 'heapscript-link-'));
  try {
    symlinkSync('target', join(folder, 'link'), 'file');
    return true;
  } catch (error) {
    if (process.platform !== 'win32') throw error;
    console.log(`Left out, since links to files need Developer Mode: ${what}`);
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Call inside `describe`. Gives a temporary folder that starts with these files. Its paths are spelt as the engine's. */
export function useFolder(tree: Tree = {}) {
  const folder = {
    root: '',
    path: (name: string) => posix.join(folder.root, name),
    write(files: Tree) {
      for (const [name, content] of Object.entries(files)) {
        const path = folder.path(name);
        mkdirSync(dirname(path), { recursive: true });
        if (typeof content === 'string' || content instanceof Uint8Array) writeFileSync(path, content);
        else if ('link' in content) link(content.link, path);
        else writeFileSync(path, JSON.stringify(content));
      }
    },
  };
  before(() => {
    folder.root = nodeFileSystem.storedPath(mkdtempSync(join(tmpdir(), 'heapscript-modules-')));
    folder.write(tree);
  });
  after(() => rmSync(folder.root, { recursive: true }));
  return folder;
}
