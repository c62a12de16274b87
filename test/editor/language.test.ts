import assert from 'node:assert/strict';
import { eventually, sharedEditor } from './harness';

describe('a .heap file in the editor', () => {
  it('is shown as Heap Script, in the colours of JavaScript', async () => {
    const editor = await sharedEditor();
    const text = await editor.openScript('colours.heap', 'const answer = 42; // why\n');
    await editor.page.locator('[id="status.editor.mode"]', { hasText: 'Heap Script' }).waitFor();
    const colour = (token: string) =>
      text
        .locator('.view-line span span', { hasText: token })
        .evaluate((span) => getComputedStyle(span).color);
    await eventually(async () => {
      assert.equal(new Set(await Promise.all(['const', 'answer', '42', 'why'].map(colour))).size, 4);
    });
  });

  it('comments a line out with //', async () => {
    const editor = await sharedEditor();
    const text = await editor.openScript('comment.heap', 'gc();\n');
    await editor.runCommand('Toggle Line Comment');
    await text.locator('.view-line', { hasText: /^\/\/\sgc\(\);$/ }).waitFor();
    await editor.runCommand('View: Revert and Close Editor');
  });
});
