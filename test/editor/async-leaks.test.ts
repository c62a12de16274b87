import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually, sharedEditor } from './harness';

const CARDS: [example: string, card: string][] = [
  ['21-interval-never-cleared', 'Timeout'],
  ['23-suspended-generator', 'generator readLines'],
];

describe('async leaks in the editor', () => {
  for (const [example, card] of CARDS) {
    it(`warns of ${example}, and draws what holds the leak`, async () => {
      const file = `${example}.heap`;
      const editor = await sharedEditor();
      await editor.runCommand('File: Save All Files');
      await editor.runCommand('View: Close All Editors');
      await editor.openScript(file, readFileSync(`examples/${file}`, 'utf8'));
      await editor.runCommand('Heap Script: Run GC');
      await eventually(async () =>
        assert.ok(
          (await editor.problems()).some((each) => each.file === file && each.severity === 'warning'),
        ),
      );
      await editor.closeBottomPanel();
      await editor.panel.getByRole('tab', { name: 'Graph' }).click();
      await editor.panel.locator('.card', { hasText: card }).first().waitFor();
      await editor.screenshot(`async-${example}`);
    });
  }
});
