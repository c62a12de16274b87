import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';

describe('the installed package', () => {
  const folder = () => vscode.extensions.getExtension('heapscript.heapscript')!.extensionPath;
  const read = (file: string) => readFileSync(join(folder(), file), 'utf8');

  it('has no sources, maps or command line', () => {
    const files = readdirSync(folder(), { recursive: true, encoding: 'utf8' });
    assert.deepEqual(
      files.filter((file) => /\.(ts|map)$|(cli|api)\.js$|node_modules/.test(file)),
      [],
    );
  });

  it('has every file that its manifest names for the editor', () => {
    const { main, browser, icon, contributes } = JSON.parse(read('package.json'));
    const paths =
      JSON.stringify([main, browser, icon, contributes]).match(
        /(?<=")(\.\/)?(dist|media|snippets|syntaxes)\/[^"]+/g,
      ) ?? [];
    assert.ok(paths.length > 3);
    for (const path of paths) read(path);
  });

  it('passes on the licences of what it bundles', () => {
    const notices = read('dist/THIRD-PARTY-NOTICES.txt');
    for (const text of [/^elkjs /m, /Eclipse Public License/, /^@vscode\/codicons .*CC-BY/m, /^acorn /m])
      assert.match(notices, text);
  });

  it('links to no file that it lacks from its page', () => {
    assert.doesNotMatch(read('readme.md'), /\]\((?!https?:|#)/);
  });
});
