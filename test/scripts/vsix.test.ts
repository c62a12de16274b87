import { listFiles, PackageManager } from '@vscode/vsce';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';

describe('what vsce packs in the root', function () {
  this.timeout(180_000);
  let files: string[] = [];
  before(async () => (files = await listFiles({ packageManager: PackageManager.None })));
  const inFolder = (folder: string) => readdirSync(folder).map((name) => `${folder}/${name}`);

  it('has all that the extension loads or shows', () => {
    const manifest = readFileSync('package.json', 'utf8');
    const { main, browser, icon, vsce, contributes } = JSON.parse(manifest);
    const needed = [
      ...[main, browser, icon, vsce.readmePath, 'LICENSE', 'dist/THIRD-PARTY-NOTICES.txt'],
      ...JSON.stringify(contributes).match(/(?<="\.\/)[^"]+/g)!,
      ...inFolder('dist').filter((file) => /(-worker\.js|webview\.(js|css)|\.ttf)$/.test(file)),
      ...inFolder('dist/late').filter((file) => /(?<!glob)\.js$/.test(file)),
      ...['docs/findings', 'examples', 'media/walkthrough'].flatMap(inFolder),
    ];
    assert.deepEqual(
      needed.filter((file) => !files.includes(file)),
      [],
    );
  });

  it('has no sources, maps, tools or command line', () => {
    const unwanted =
      /^(\.|(src|test|bench|scripts|node_modules)\/)|\.(ts|map|mjs|gif|vsix)$|(cli|api|glob)\.js$/;
    assert.deepEqual(
      files.filter((file) => unwanted.test(file)),
      [],
    );
  });
});
