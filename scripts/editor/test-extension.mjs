import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** VS Code runs in-host tests only for an extension under development. This one leaves ours an installed one. */
export function emptyExtension(parent) {
  const folder = join(parent, 'tests');
  mkdirSync(folder);
  const manifest = { publisher: 'heapscript', name: 'tests', version: '0.0.0', engines: { vscode: '*' } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  return folder;
}
