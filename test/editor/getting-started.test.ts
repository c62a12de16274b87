import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, sharedEditor } from './harness';

describe('the first five minutes', () => {
  it('lead from the walkthrough to a repaired leak, and save its heap', async () => {
    const editor = await sharedEditor();
    const { page, panel } = editor;
    const lens = (title: string) =>
      page.locator('.codelens-decoration a:visible', { hasText: title }).first();
    const step = page.locator('.getting-started-step[data-step-id$="#leak"]');

    await editor.runCommand('Heap Script: Getting Started');
    await step.click();
    await step.getByText('Find the Leak').click();
    await panel.locator('.summary-finding[data-chosen=true]', { hasText: 'lingering-reference' }).waitFor();

    await editor.runCommand('Heap Script: Save Heap Snapshot');
    const dialog = page.locator('.quick-input-widget', { hasText: 'Save Heap Snapshot' });
    const name = /Untitled-\d+/.exec(
      await page.locator('.editor-group-container.active .tab.active').innerText(),
    )![0];
    await dialog.getByRole('button', { name: 'OK' }).waitFor();
    await eventually(async () =>
      assert.ok((await dialog.locator('input[type=text]').inputValue()).endsWith('.heapsnapshot')),
    );
    await dialog.getByRole('button', { name: 'OK' }).click();
    await page.locator('.notification-toast', { hasText: `Saved ${name}.heapsnapshot: 4 objects` }).waitFor();
    const { strings } = JSON.parse(readFileSync(join(editor.workspace, `${name}.heapsnapshot`), 'utf8'));
    assert.ok(strings.includes('Object / dialog'));

    await lens('Repair the leak').click();
    await page.locator('.notification-toast', { hasText: 'The leak is repaired' }).waitFor();
    await lens('Getting Started').click();
    await step.locator('.codicon.complete').waitFor();

    await editor.runCommand('View: Close Editor');
    await editor.runCommand('View: Revert and Close Editor');
    await editor.runCommand('Notifications: Clear All Notifications');
  });
});
