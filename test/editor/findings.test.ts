import assert from 'node:assert/strict';
import { Editor, eventually, sharedEditor } from './harness';

const LINGERING = `const app = { dialogs: [] };
function open() {
  const dialog = { rows: [1, 2, 3] };
  app.dialogs.push(dialog);
  expectFreed(dialog);
}
open();
for (let i = 0; i < 1000; i++) pair(i);
`;

const statusOf = (editor: Editor) => editor.page.locator('.statusbar-item', { hasText: 'Heap:' });

describe('Findings in the editor', () => {
  let editor: Editor;
  const squiggle = () => editor.page.locator('.squiggly-warning');
  const press = (key: string) => editor.page.keyboard.press(key);

  async function saveLeak(name: string) {
    const text = await editor.openScript(name, LINGERING);
    // A syntax error shows that the extension has started and is listening.
    await editor.page.keyboard.insertText('@');
    await text.locator('.squiggly-error').waitFor();
    await press('Backspace');
    await press('ControlOrMeta+S');
    await squiggle().waitFor();
    return text;
  }

  async function quickFix(title: string) {
    const box = (await squiggle().boundingBox())!;
    await editor.page.mouse.click(box.x + 20, box.y + 8);
    await press('ControlOrMeta+.');
    const row = editor.page.locator('.action-widget .monaco-list-row', { hasText: title });
    await row.waitFor();
    await editor.screenshot('findings-quick-fixes');
    // The menu ignores the pointer until it has moved.
    await row.hover({ force: true });
    await row.click();
  }

  async function closeAll() {
    await editor.runCommand('File: Save All Files');
    await editor.runCommand('View: Close All Editors');
  }

  before(async () => {
    editor = await sharedEditor();
    await closeAll();
  });
  afterEach(closeAll);

  it('underlines a leak on save, links its path, explains its code, and lets go once it is repaired', async () => {
    const text = await saveLeak('dialog.heap');
    await statusOf(editor).getByText('1 warning').waitFor();
    assert.equal(await editor.page.locator('iframe.webview:visible').count(), 0);
    await eventually(async () => {
      const problems = (await editor.problems()).map(({ line, severity, code }) => [line, severity, code]);
      assert.deepEqual(problems, [[4, 'warning', 'lingering-reference']]);
    });
    const view = editor.page.locator('.markers-panel');
    await view.locator('.monaco-list-row[aria-level="3"]', { hasText: '[Ln 3,' }).first().click();
    await editor.page.locator('.statusbar-item', { hasText: /Ln 3,/ }).waitFor();
    await view.getByText('lingering-reference').click();
    await editor.panel.getByRole('heading', { name: 'Repair' }).waitFor();
    await editor.screenshot('findings-explanation');

    await text.getByText('expectFreed').click();
    await press('End');
    await editor.page.keyboard.insertText(' app.dialogs.length = 0;');
    await statusOf(editor).getByText('edited since').waitFor();
    assert.equal(await squiggle().count(), 1);
    await press('ControlOrMeta+S');
    await squiggle().waitFor({ state: 'detached' });
    await statusOf(editor).getByText('no findings').waitFor();
  });

  it('shows a finding from a save in the heap view, and suppresses it', async () => {
    const text = await saveLeak('fixes.heap');
    await quickFix('in the heap view');
    await editor.panel.getByText('lingering-reference').first().waitFor();
    await editor.screenshot('findings-heap-view');
    await quickFix('Suppress lingering-reference here');
    await text
      .locator('.view-line', { hasText: /^\s\s\/\/\sheap-ignore-next-line\slingering-reference$/ })
      .waitFor();
    await squiggle().waitFor({ state: 'detached' });
  });

  it('opens the page of errors at the code that was clicked', async () => {
    await editor.openScript('thrown.heap', 'throw new Error("no");\n');
    await editor.runCommand('Run GC');
    await eventually(async () => assert.equal((await editor.problems())[0].code, 'runtime-error'));
    await editor.page.locator('.markers-panel').getByText('runtime-error').click();
    await eventually(async () => {
      const heading = editor.panel.getByRole('heading', { name: 'runtime-error' });
      const top = await heading.evaluate((element) => element.getBoundingClientRect().top, null, {
        timeout: 2000,
      });
      assert.ok(Math.abs(top) < 100, `The heading is ${top} pixels down.`);
    }, 20_000);
    await editor.screenshot('findings-error-explanation');
  });

  it('says what each line allocated, and why that is alive', async () => {
    const text = await saveLeak('hints.heap');
    await text.getByText(/1,000\sallocated,\s0\slive/).waitFor();
    await text
      .locator('.view-line', { hasText: 'rows' })
      .getByText(/allocated/)
      .hover();
    await editor.page.locator('.monaco-hover:visible', { hasText: 'app.dialogs[0]' }).waitFor();
    await editor.screenshot('findings-hint');
    await editor.page.locator('.monaco-hover:visible').getByText('Line 4').click();
    await editor.page.locator('.statusbar-item', { hasText: /Ln 4,/ }).waitFor();
  });
});

describe('Restricted Mode', () => {
  it('shows syntax errors, and runs nothing on save', async () => {
    const editor = await Editor.start({ workspaceTrust: true });
    try {
      await editor.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
      await editor.openScript('untrusted.heap', LINGERING);
      const error = editor.page.locator('.squiggly-error');
      await editor.page.keyboard.insertText('@');
      await error.waitFor();
      await editor.page.keyboard.press('Backspace');
      await error.waitFor({ state: 'detached' });
      await editor.page.keyboard.press('ControlOrMeta+S');
      await editor.page.locator('.tab.dirty').waitFor({ state: 'detached' });
      await editor.page.keyboard.insertText('@');
      // The host hears of the save first, and a run would have shown in the status bar from its start.
      await error.waitFor();
      assert.equal(await statusOf(editor).count(), 0);
      await editor.screenshot('findings-restricted');
    } finally {
      await editor.close();
    }
  });
});
