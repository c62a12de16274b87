import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { type Editor, eventually, sharedEditor } from './harness';

const CYCLE = `let x = label(pair(), "X");
x.left = label(pair(x), "Y");
x = null;
gc();
`;

/** An example, the step to stop at, and the collector that the view must then be drawing. */
const MOMENTS: [example: number, step: RegExp, collector: string][] = [
  [11, /^Called mark on D/, 'mark-sweep-recursive'],
  [12, /a false pointer, so/, 'conservative'],
  [13, /^Freed A/, 'refcount'],
  [14, /^The write barrier fired/, 'incremental'],
  [15, /^Moved pair #12/, 'mark-compact'],
  [16, /^Scanned the copy of B/, 'copying'],
  [17, /^Promoted entry/, 'generational'],
];

async function startWith(name: string, text: string): Promise<Editor> {
  const editor = await sharedEditor();
  await editor.runCommand('File: Save All Files');
  await editor.runCommand('View: Close All Editors');
  await editor.closeBottomPanel();
  await editor.openScript(name, text);
  return editor;
}

describe('the collectors in the editor', () => {
  it('reruns under the picker’s collector, whose findings last until the way back is taken', async () => {
    const editor = await startWith('picked.heap', CYCLE);
    const { panel, page } = editor;
    const severities = async () =>
      (await editor.problems()).filter(({ file }) => file === 'picked.heap').map(({ severity }) => severity);
    await editor.runCommand('Heap Script: Run GC');
    await eventually(async () => assert.deepEqual(await severities(), ['info']));
    await panel.getByRole('combobox', { name: 'Collector' }).selectOption('refcount');
    await panel.locator('.card[data-state=leaked]').first().waitFor();
    await eventually(async () => assert.deepEqual(await severities(), ['warning']));

    await page.locator('.monaco-editor[data-uri$="picked.heap"] .view-line').last().click();
    await page.keyboard.type(' ');
    await page.getByText('(edited since)').waitFor();
    await editor.runCommand('File: Save All Files');
    await page.getByText('Heap (refcount): 1 warning · picked.heap', { exact: true }).waitFor();
    await editor.screenshot('collectors-picker');

    await panel.getByRole('button', { name: 'Back to mark-sweep' }).click();
    await panel.locator('#app[data-collector=mark-sweep] .card').first().waitFor();
    await eventually(async () => assert.deepEqual(await severities(), ['info']));
  });

  it('compares them from the palette, runs the chosen row, and cancels an endless comparison', async () => {
    const editor = await startWith(
      'compared.heap',
      `${CYCLE}let kept = null;\nfor (let i = 0; i < 300000; i++) if (pair(i).left % 4 === 0) kept = pair(i, kept);\n`,
    );
    const { panel } = editor;
    await editor.runCommand('Heap Script: Compare Collectors');
    assert.equal(await panel.locator('tbody[data-name=refcount] td:last-child').innerText(), '2');
    await editor.page.locator('.tab', { hasText: 'Heap: compared.heap' }).waitFor();
    await editor.screenshot('collectors-compare');
    await panel.getByRole('button', { name: 'copying' }).click();
    await panel.locator('#app[data-collector=copying] .card').first().waitFor();

    await startWith('endless.heap', 'for (;;);');
    await editor.runCommand('Heap Script: Compare Collectors');
    await panel.getByText(/Running under mark-sweep, 1 of \d+\./).waitFor();
    await panel.getByRole('button', { name: 'Cancel' }).click();
    await panel.getByText('The comparison was cancelled.').waitFor();
  });

  it('opens a fault’s run on the damage, which is also an error in Problems', async () => {
    const file = '19-fault-no-barrier.heap';
    const editor = await startWith(file, readFileSync(`examples/${file}`, 'utf8'));
    const { panel } = editor;
    await editor.runCommand('Heap Script: Run GC');
    await eventually(async () =>
      assert.ok((await editor.problems()).some((each) => each.file === file && each.severity === 'error')),
    );
    await editor.closeBottomPanel();
    await panel.locator('.narration-sentence', { hasText: 'The verifier stops the script' }).waitFor();
    await editor.screenshot('collectors-fault');
  });

  for (const [example, step, collector] of MOMENTS) {
    it(`draws ${collector}`, async () => {
      const file = readdirSync('examples').find((name) => name.startsWith(`${example}-`))!;
      // Printing would open the output.
      const editor = await startWith(
        file,
        readFileSync(`examples/${file}`, 'utf8').replace(/^print\((.*)\);.*/gm, '$1;'),
      );
      const { panel, page } = editor;
      const settled = () => panel.locator('#app[aria-busy=false]').waitFor();
      await editor.runCommand('Heap Script: Run GC');
      await panel.locator(`#app[data-collector=${collector}]`).getByRole('button', { name: 'Pause' }).click();
      await panel.getByRole('tab', { name: 'Graph' }).click();
      const hide = panel.getByRole('button', { name: 'Hide the details' });
      if (await hide.isVisible()) await hide.click();
      await panel.locator('.graph-cards').focus();
      await page.keyboard.press('Home');
      for (let steps = 0; !step.test(await panel.locator('.narration-sentence').innerText()); steps++) {
        assert.ok(steps < 300);
        await page.keyboard.press('ArrowRight');
        await settled();
      }
      for (const tab of ['Memory', 'Graph']) {
        await panel.getByRole('tab', { name: tab }).click();
        await panel
          .locator(tab === 'Graph' ? '.card' : '.memory-canvas')
          .first()
          .waitFor();
        await panel
          .locator('#app')
          .evaluate(() => Promise.allSettled(document.getAnimations().map((each) => each.finished)));
        await editor.screenshot(`collectors-${collector}-${tab.toLowerCase()}`);
      }
    });
  }
});
