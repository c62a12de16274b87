import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Text, bytes, a link, or anything else as JSON. */
export type Tree = Record<string, string | Uint8Array | { link: string } | object>;

/** Call inside `describe`. Gives a temporary folder that starts with these files. */
export function useFolder(tree: Tree = {}) {
  const folder = {
    root: '',
    path: (name: string) => join(folder.root, name),
    write(files: Tree) {
      for (const [name, content] of Object.entries(files)) {
        const path = folder.path(name);
        mkdirSync(dirname(path), { recursive: true });
        if (typeof content === 'string' || content instanceof Uint8Array) writeFileSync(path, content);
        else if ('link' in content) symlinkSync(content.link, path);
        else writeFileSync(path, JSON.stringify(content));
      }
    },
  };
  before(() => {
    folder.root = realpathSync(mkdtempSync(join(tmpdir(), 'heapscript-modules-')));
    folder.write(tree);
  });
  after(() => rmSync(folder.root, { recursive: true }));
  return folder;
}
