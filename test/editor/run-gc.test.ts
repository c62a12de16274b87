import assert from 'node:assert/strict';
import { type Editor, eventually, sharedEditor } from './harness';

const CYCLE = `let x = label(pair(), "X");
let y = label(pair(), "Y");
const kept = label(pair(pair()), "kept");
x.left = y;
y.left = x;
x = y = null;
print("freed", gc());
`;

describe('Run GC in the editor', () => {
  let editor: Editor;

  before(async () => (editor = await sharedEditor()));
  beforeEach(async () => {
    await editor.runCommand('File: Save All Files');
    await editor.runCommand('View: Close All Editors');
  });
  afterEach(() => editor.setSettings({ 'heapscript.maxSteps': undefined, 'heapscript.heapSize': undefined }));

  const notification = (text: string | RegExp) =>
    editor.page.locator('.notification-toast', { hasText: text });
  const expectProblems = (...expected: string[]) =>
    eventually(async () => {
      const ours = (await editor.problems()).filter(({ source }) => source === 'heapscript');
      assert.deepEqual(
        ours.map(({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`),
        expected,
      );
    });

  async function expectOutput(text: RegExp) {
    const view = await editor.showOutput();
    await view.locator('.view-line', { hasText: text }).first().waitFor();
  }

  it('marks, then sweeps, and underlines the store that closed a cycle', async () => {
    await editor.openScript('cycle.heap', CYCLE);
    await editor.runCommand('Run GC');
    await editor.panel.locator('#app[data-phase="mark"]').waitFor();
    await editor.panel.locator('#app[data-phase="sweep"]').waitFor();
    await expectOutput(/^freed\s2$/);
    await editor.page.locator('.squiggly-info').waitFor();
    await editor.screenshot('run-gc');
    await expectProblems('cycle.heap:5 info unreachable-cycle');
  });

  it('runs unsaved text from its key, and warns of a failed expectFreed', async () => {
    await editor.openScript('unsaved.heap', '');
    await editor.page.keyboard.insertText(
      'const kept = [];\nlet a = {};\nkept.push(a);\nexpectFreed(a);\na = null;\n',
    );
    await editor.page.keyboard.press('ControlOrMeta+K');
    await editor.page.keyboard.press('G');
    await editor.page.locator('.squiggly-warning').waitFor();
    await expectProblems('unsaved.heap:3 warning lingering-reference');
    await editor.screenshot('run-gc-warning');
  });

  it('runs from the editor title, and again with focus in the heap view or the output', async () => {
    const text = await editor.openScript('again.heap', 'print("take", 1);\n');
    await editor.page.locator('.editor-actions').getByRole('button', { name: 'Run GC' }).click();
    await expectOutput(/^take\s1$/);

    const places = [editor.panel.locator('#app'), editor.page.locator('.part.panel .output-view')];
    for (const [index, place] of places.entries()) {
      await text.click();
      await editor.page.keyboard.insertText(`print("take", ${index + 2});\n`);
      await place.click();
      await editor.runCommand('Run GC');
      await expectOutput(new RegExp(`^take\\s${index + 2}$`));
    }
  });

  const endless = [
    ['loop', 'let n = 0;\nwhile (true) n++;\n', 'limit'],
    ['recursion', 'function down() {\n  return down() + 1;\n}\ndown();\n', 'runtime-error'],
    [
      'allocation',
      'let list = null;\nwhile (true) list = pair(list);\n',
      'out-of-memory',
      'allocation.heap:2 warning growing-leak',
    ],
    ['output', 'let n = 0;\nwhile (true) print("line", n++);\n', 'limit'],
  ];
  for (const [name, source, code, ...others] of endless) {
    it(`ends endless ${name} in a located error`, async () => {
      await editor.setSettings({ 'heapscript.maxSteps': 20_000_000, 'heapscript.heapSize': '8MB' });
      await editor.openScript(`${name}.heap`, source);
      await editor.runCommand('Run GC');
      await expectProblems(`${name}.heap:2 error ${code}`, ...others);
      await editor.screenshot(`run-gc-endless-${name}`);
    });
  }

  it('stays usable during an endless loop, which can be cancelled', async () => {
    await editor.setSettings({ 'heapscript.maxSteps': 0 });
    await editor.openScript('forever.heap', 'print("started");\nwhile (true) {}\n');
    await editor.runCommand('Run GC');
    await expectOutput(/^started$/);
    // The extension host writes this count, so it moves only while the host is free.
    const progress = notification(/Running forever\.heap: [\d,]+ steps/);
    const first = await progress.innerText();
    await eventually(async () => assert.notEqual(await progress.innerText(), first));
    await editor.screenshot('run-gc-progress');
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await expectOutput(/^\[Cancelled\]$/);

    await editor.runCommand('Run GC');
    await progress.waitFor();
    await editor.runCommand('Heap Script: Cancel Run');
    await progress.waitFor({ state: 'detached' });
    await expectOutput(/^\[Cancelled\]$/);
  });

  it('says what to open when the file is not a script', async () => {
    await editor.openScript('notes.txt', 'not a script');
    await editor.runCommand('Run GC');
    await notification('notes.txt is not a script. Open a .heap').waitFor();
    await editor.runCommand('Notifications: Clear All Notifications');
  });

  it('names a setting that is not valid', async () => {
    await editor.setSettings({ 'heapscript.heapSize': 'plenty' });
    await editor.openScript('setting.heap', CYCLE);
    await editor.runCommand('Run GC');
    await notification(/heapscript\.heapSize is not valid.*plenty/).waitFor();
    await editor.runCommand('Notifications: Clear All Notifications');
  });
});
