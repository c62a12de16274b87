import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Editor, eventually } from './harness';

const MAIN = `import { remember } from './my lib/cache.js';
const shout = require('shout');
print(shout('before'));
print(require('./' + 'late.json').word);
let dialog = label({}, 'dialog');
remember(dialog);
expectFreed(dialog);
dialog = null;
`;
const CACHE = 'const kept = [];\nexport function remember(value) {\n  kept.push(value);\n}\n';

// The tests are one session, each going on from the last, as a second editor is slow to start.
describe('the web extension', () => {
  let editor: Editor;
  const bundles: string[] = [];
  const output = (text: RegExp) =>
    editor.page.locator('.part.panel .output-view .view-line', { hasText: text });

  before(async () => {
    editor = await Editor.start({ web: true });
    editor.page.on('request', (request) => bundles.push(decodeURIComponent(request.url())));
    editor.writeFile('my lib/cache.js', CACHE);
    editor.writeFile('late.json', '{ "word": "after" }');
    editor.writeFile('node_modules/shout/package.json', '{ "main": "lib/shout" }');
    editor.writeFile('node_modules/shout/lib/shout.js', 'module.exports = (text) => text.toUpperCase();');
  });
  afterEach(async function () {
    if (this.currentTest?.state === 'failed') await editor.screenshot('failed-web');
  });
  after(() => editor?.close());

  it('runs and draws an example, from the web bundle of the installed VSIX', async () => {
    const { page, panel } = editor;
    await editor.runCommand('Heap Script: Open Example');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: '01-cycle' }).click();
    await page.locator('.monaco-editor[data-uri^="untitled:"] .view-line').first().waitFor();
    await editor.runCommand('Heap Script: Run GC');
    await panel.locator('.card[data-state=black], .card[data-state=freed]').first().waitFor();
    await page.locator('.squiggly-info').waitFor();
    await editor.screenshot('web-run');
    // The server's extension host reads its code from the disk. Only the browser's asks for it.
    assert.ok(bundles.some((url) => /heapscript\.heapscript-[\d.]+\/dist\/web\/extension\.js/.test(url)));
  });

  it('compares the collectors', async () => {
    await editor.runCommand('Heap Script: Compare Collectors');
    await editor.panel.locator('tbody[data-name=generational]').waitFor();
    await editor.screenshot('web-compare');
  });

  it('loads files, a package and a computed name, and reports a finding in a module', async () => {
    await editor.page.locator('.monaco-editor[data-uri^="untitled:"] .view-line').first().click();
    await editor.openScript('main.heap', MAIN);
    await editor.runCommand('Heap Script: Run GC');
    await editor.runCommand('Output: Focus on Output View');
    await output(/^after$/).waitFor();
    assert.equal(await output(/^BEFORE$/).count(), 1);
    await eventually(async () => {
      const found = (await editor.problems()).find(({ code }) => code === 'lingering-reference');
      assert.deepEqual([found?.file, found?.line], ['cache.js', 3]);
    });
    await editor.screenshot('web-modules');
  });

  it('runs the entry script from one of its modules', async () => {
    const status = editor.page.locator('.statusbar-item', { hasText: 'Heap:' });
    await editor.page
      .locator('.markers-panel .monaco-list-row', { hasText: '[Ln 3, Col 3]' })
      .first()
      .dblclick();
    await editor.page
      .locator('.monaco-editor[data-uri$="cache.js"] .view-line')
      .first()
      .click({ position: { x: 1, y: 5 } });
    await editor.page.keyboard.insertText('// ');
    await status.getByText('(edited since) · main.heap').waitFor();
    await editor.runCommand('Heap Script: Run GC');
    await status.getByText('1 error · main.heap').waitFor();
    for (const key of ['Shift+Home', 'Delete', 'ControlOrMeta+S']) await editor.page.keyboard.press(key);
    await status.getByText('1 warning · main.heap').waitFor();
  });

  it('saves a snapshot', async () => {
    await editor.runCommand('Heap Script: Save Heap Snapshot');
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await eventually(() => {
      const [name] = readdirSync(editor.workspace).filter((file) => file.endsWith('.heapsnapshot'));
      const { strings } = JSON.parse(readFileSync(join(editor.workspace, name), 'utf8'));
      assert.ok(strings.includes('after'));
    }, 20_000);
  });

  it('stops at a breakpoint in a module, and steps out of it', async () => {
    const { page, panel } = editor;
    const topFrame = page.locator('.debug-call-stack .stack-frame').first();
    await editor.openScript('my lib/cache.js', CACHE);
    for (const key of ['ArrowDown', 'ArrowDown', 'F9']) await page.keyboard.press(key);
    await page.locator('.codicon-debug-breakpoint').first().waitFor();
    await page.getByRole('tab', { name: /^main\.heap/ }).click();
    await page.keyboard.press('F5');
    await topFrame.filter({ hasText: /remember.*cache\.js.*3:/ }).waitFor();
    await page.locator('.monaco-editor[data-uri$="cache.js"] .debug-top-stack-frame-line').waitFor();
    await panel.locator('#app[data-stop=script] .card-title', { hasText: 'dialog' }).first().waitFor();
    await editor.screenshot('web-debug');
    await page.keyboard.press('Shift+F11');
    await topFrame.filter({ hasText: 'main.heap' }).waitFor();
    await page.keyboard.press('Shift+F5');
    await panel.getByText('Debugging has ended').waitFor();
  });

  it('runs TypeScript that imports by the paths of its tsconfig.json', async () => {
    editor.writeFile(
      'typed/tsconfig.json',
      '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"], } } } // Ours',
    );
    editor.writeFile('typed/lib/kinds/index.ts', 'export enum Kind { Web = 7 }\nexport interface Shape {}\n');
    await editor.openScript(
      'typed/app.ts',
      "import { Kind, Shape } from '@/kinds';\nconst kept = label({}, `kind=${Kind[7] as Shape}`);\n",
    );
    await editor.runCommand('Heap Script: Run GC');
    // Read from the heap view: on the web, the Output view sometimes drops the start of a later run's text.
    await editor.panel.locator('.card-title', { hasText: /^kind=Web$/ }).waitFor();
  });

  it('cancels an endless run, and checks syntax as you type', async () => {
    const { page } = editor;
    await editor.setSettings({ 'heapscript.maxSteps': 0 });
    const text = await editor.openScript('forever.heap', 'print("started");\nwhile (true) {}\n');
    await editor.runCommand('Heap Script: Run GC');
    const progress = page.locator('.notification-toast', { hasText: /Running forever\.heap: [\d,]+ steps/ });
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await editor.runCommand('Output: Focus on Output View');
    await output(/^\[Cancelled\]$/).waitFor();
    await text.click();
    await page.keyboard.insertText('@');
    await text.locator('.squiggly-error').waitFor();
  });
});
