import { sharedEditor } from './harness';

describe('writing a script in the editor', () => {
  it('leads through a directive and a call', async () => {
    const editor = await sharedEditor();
    const { page } = editor;
    const suggestion = (label: string) =>
      page.locator('.suggest-widget.visible .label-name', { hasText: label }).first();
    // The command waits for the extension, which the first keystrokes would not.
    await editor.runCommand('Heap Script: New Script');
    const text = page.locator('.editor-group-container.active .view-lines');
    await text.getByText('dropped').first().waitFor();

    await page.keyboard.type('\n');
    await page.keyboard.press('ArrowUp');
    await page.keyboard.type('// heap: ');
    await suggestion('max-steps').waitFor();
    await editor.screenshot('directive-keys');
    await page.keyboard.press('Tab');
    await suggestion('mark-sweep').waitFor();
    await page.keyboard.press('Tab');
    await text.getByText('collector=mark-sweep').waitFor();

    await page.keyboard.press(process.platform === 'darwin' ? 'Meta+ArrowDown' : 'Control+End');
    await page.keyboard.type('expectF');
    await suggestion('expectFreed').waitFor();
    await page.keyboard.press('Tab');
    await page.locator('.parameter-hints-widget.visible', { hasText: 'expectFreed(object)' }).waitFor();
    await page.keyboard.type('dr');
    await suggestion('dropped').waitFor();
    await editor.screenshot('signature-and-words');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Escape');

    await text.getByText('label', { exact: true }).first().hover();
    await page.locator('.monaco-hover:visible', { hasText: 'Names an object' }).waitFor();
    await editor.screenshot('built-in-hover');
    await editor.runCommand('View: Revert and Close Editor');
  });

  it('opens a copy of an example', async () => {
    const editor = await sharedEditor();
    await editor.runCommand('Heap Script: Open Example');
    const row = editor.page.locator('.quick-input-list .monaco-list-row', { hasText: 'A cycle survives' });
    await row.waitFor();
    await editor.screenshot('open-example');
    await row.click();
    await editor.page
      .locator('.monaco-editor[data-uri^="untitled:"] .view-line', { hasText: /cycle\ssurvives/ })
      .waitFor();
    await editor.runCommand('View: Revert and Close Editor');
  });

  it('is among the kinds of new file', async () => {
    const editor = await sharedEditor();
    await editor.runCommand('Create: New File...');
    const row = editor.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Heap Script' });
    await row.waitFor();
    await editor.screenshot('new-file');
    await row.click();
    await editor.page.locator('.monaco-editor[data-uri^="untitled:"]').getByText('dropped').first().waitFor();
    await editor.runCommand('View: Revert and Close Editor');
  });
});
