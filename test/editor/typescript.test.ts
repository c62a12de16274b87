import assert from 'node:assert/strict';
import { type Editor, eventually, sharedEditor } from './harness';

const PRICES = `import { EventEmitter } from 'node:events';

enum Currency { Euro, Pound }

const prices = new EventEmitter().setMaxListeners(0);

class Ticker {
  private readonly history: number[] = [];

  constructor(readonly currency: Currency) {
    prices.on('tick', (price: number) => this.history.push(price));
  }
}

for (let round = 0; round < 8; round++) {
  for (let i = 0; i < 3; i++) new Ticker(Currency.Euro);
  gc();
}

declare function gc(): void;
`;
const LEAKING_LINE = 11;

describe('TypeScript in the editor', () => {
  let editor: Editor;

  beforeEach(async () => {
    editor = await sharedEditor();
    await editor.runCommand('File: Save All Files');
    await editor.runCommand('View: Close All Editors');
    await editor.runCommand('View: Show Explorer');
  });

  it('underlines the line that leaks listeners, draws the heap, and stops there on F5', async () => {
    const { page, panel } = editor;
    const text = await editor.openScript('prices.ts', PRICES);
    await page.locator('.editor-actions [aria-label*="Run GC"]').click();
    await eventually(async () => {
      const found = (await editor.problems()).filter(({ source }) => source === 'heapscript');
      assert.deepEqual(
        found.map(({ file, code, line, column }) => [file, code, line, column]),
        [['prices.ts', 'growing-leak', LEAKING_LINE, 5]],
      );
    });
    await editor.closeBottomPanel();
    await text.locator('.squiggly-warning').first().waitFor();
    await panel.getByRole('tab', { name: 'Graph' }).click();
    await panel.getByRole('slider', { name: 'Step' }).press('End');
    await panel.locator('.card', { hasText: 'EventEmitter' }).first().waitFor();
    await panel.getByText("in Node's modules").first().waitFor();
    await editor.screenshot('typescript-run');

    await text.locator('.view-line', { hasText: 'prices.on' }).click({ position: { x: 2, y: 5 } });
    await page.keyboard.press('F9');
    await page.locator('.codicon-debug-breakpoint').first().waitFor();
    await page.keyboard.press('F5');
    // With no launch.json, the editor asks which of its debuggers for TypeScript is meant.
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Heap Script' }).first().click();
    const topFrame = page.locator('.debug-call-stack .stack-frame').first();
    await topFrame.filter({ hasText: new RegExp(`Ticker.*prices\\.ts.*${LEAKING_LINE}:5`) }).waitFor();
    await panel.locator('#app[data-stop=script] .card', { hasText: 'Ticker' }).first().waitFor();
    await editor.runCommand('View: Show Explorer');
    await editor.closeBottomPanel();
    await editor.screenshot('typescript-debug');
    await page.keyboard.press('Shift+F5');
    await panel.getByText('Debugging has ended').waitFor();
    await editor.runCommand('Remove All Breakpoints');
  });

  it('runs an untitled editor that is set to TypeScript', async () => {
    const { page } = editor;
    await editor.runCommand('File: New Untitled Text File');
    await editor.runCommand('Change Language Mode');
    await page.locator('.quick-input-box input').fill('TypeScript');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: '(typescript)' }).click();
    await page.keyboard.insertText('const kept: object = label({}, "Typed");');
    await editor.runCommand('Heap Script: Run GC');
    await editor.panel.locator('.card', { hasText: 'Typed' }).first().waitFor();
    await page.locator('.monaco-editor[data-uri^="untitled:"] .view-line').first().click();
    await editor.runCommand('View: Revert and Close Editor');
  });
});
