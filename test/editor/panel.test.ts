import assert from 'node:assert/strict';
import { sharedEditor } from './harness';

const SCRIPT = `const kept = label(pair(), "kept");
let x = label(pair(), "X");
x.left = label(pair(x), "Y");
x = null;
gc();
`;

describe('the heap panel in the editor', () => {
  it('plays a collection, obeys its controls, and survives being hidden and a reload', async () => {
    const editor = await sharedEditor();
    const { panel, page } = editor;
    const freed = async () => {
      await panel.locator('#app[data-phase=done] .card').first().waitFor();
      return (await panel.locator('.card[data-state=freed] .card-title').allTextContents()).sort();
    };
    await editor.runCommand('File: Save All Files');
    await editor.runCommand('View: Close All Editors');
    await editor.openScript('panel.heap', SCRIPT);
    await editor.runCommand('Heap Script: Run GC');

    await panel.locator('.card[data-state=marked]', { hasText: 'kept' }).waitFor();
    await panel.getByRole('button', { name: 'Pause' }).click();
    await page.keyboard.press('PageUp');
    await panel.getByRole('button', { name: 'gc() on line 5' }).waitFor();
    await page.keyboard.press('End');
    assert.deepEqual(await freed(), ['X', 'Y']);

    await editor.runCommand('View: Focus Second Editor Group');
    await editor.openScript('cover.txt', 'This hides the panel.');
    await page.locator('iframe.webview:visible').waitFor({ state: 'detached' });
    await page.getByRole('tab', { name: 'Heap: panel.heap' }).click();
    assert.deepEqual(await freed(), ['X', 'Y']);

    await editor.reload();
    assert.deepEqual(await freed(), ['X', 'Y']);

    await panel.getByRole('button', { name: 'gc() on line 5' }).click();
    await page.locator('.statusbar-item', { hasText: 'Ln 5,' }).waitFor();
  });
});
