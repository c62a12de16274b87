import assert from 'node:assert/strict';
import { eventually, sharedEditor } from './harness';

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

    await panel.locator('.card[data-state=black]', { hasText: 'kept' }).waitFor();
    await panel.getByRole('button', { name: 'Pause' }).click();
    await page.keyboard.press('PageUp');
    await panel.getByRole('button', { name: 'gc() on line 5' }).waitFor();
    await page.keyboard.press('End');
    assert.deepEqual(await freed(), ['X', 'Y']);

    await page.getByRole('tab', { name: 'Heap: panel.heap' }).click();
    await editor.openScript('cover.txt', 'This hides the panel.');
    await page.locator('iframe.webview:visible').waitFor({ state: 'detached' });
    await page.getByRole('tab', { name: 'Heap: panel.heap' }).click();
    assert.deepEqual(await freed(), ['X', 'Y']);

    await editor.reload();
    assert.deepEqual(await freed(), ['X', 'Y']);

    await panel.getByRole('button', { name: 'gc() on line 5' }).click();
    await page.locator('.monaco-editor .active-line-number', { hasText: '5' }).waitFor();
  });

  it('links objects and lines both ways, marks the collection, and notices an edit', async () => {
    const editor = await sharedEditor();
    const { panel, page } = editor;
    const selected = () => panel.locator('.card[aria-selected=true] .card-title').allTextContents();
    await editor.runCommand('File: Save All Files');
    await editor.runCommand('View: Close All Editors');
    await editor.closeBottomPanel();
    await editor.openScript(
      'links.heap',
      SCRIPT.replace('label(pair(x), "Y")', 'label(pair(label(pair(), "Z")), "Y")'),
    );
    const script = page.locator('.monaco-editor[data-uri$="links.heap"]');
    const line = (text: string) => script.locator('.view-line', { hasText: text });
    const notes = (text: string) =>
      line(text)
        .locator('span')
        .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, '::after').content).join());
    await editor.runCommand('Heap Script: Run GC');
    await panel.getByRole('button', { name: 'Pause' }).click();
    await page.keyboard.press('PageUp');
    await eventually(async () => assert.match(await notes('gc()'), /collection 1 started here/));

    await panel.locator('.card-title', { hasText: 'Y' }).click();
    await page.keyboard.press('End');
    await panel.locator('#app[data-phase=done]').waitFor();
    await script.locator('.selected-text').first().waitFor();
    await page.keyboard.press('Home');
    await panel.locator('#app[data-phase=before]').waitFor();
    assert.deepEqual(await selected(), ['Y']);

    await line('const').click({ position: { x: 10, y: 8 } });
    await eventually(async () => assert.deepEqual(await selected(), ['kept']));
    await page.keyboard.press('ArrowDown');
    await eventually(async () => assert.deepEqual(await selected(), ['X']));

    await page.keyboard.type(' ');
    await panel.getByText('Out of date').waitFor();
    await eventually(async () => assert.doesNotMatch(await notes('gc()'), /collection/));
    await page.keyboard.press('ControlOrMeta+z');
    await panel.getByText('Out of date').waitFor({ state: 'detached' });
    await eventually(async () => assert.match(await notes('gc()'), /collection 1/));

    await page.getByRole('tab', { name: 'Heap: links.heap' }).click({ button: 'middle' });
    await eventually(async () => assert.doesNotMatch(await notes('gc()'), /collection/));
  });
});
