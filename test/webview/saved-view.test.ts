import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { restoreView, type SavedView, saveView } from '../../src/view/controller/saved-view';
import { type HeapPage, openHeapPage } from './harness';

/** What a released version stored under `heapView.v2`. Workspaces still hold such text, so it must never be updated. */
const RELEASED = readFileSync('test/webview/released-saved-view.json', 'utf8');

async function restore(json: string): Promise<HeapPage> {
  const view = await openHeapPage({ width: 1000 });
  view.autoplays = true;
  const saved: SavedView = JSON.parse(json);
  restoreView(view.scriptContext, saved);
  await view.settled();
  return view;
}

describe('a view that was saved before a reload', () => {
  it('comes back from a released version with its module, collector, place, selection and findings', async () => {
    const view = await restore(RELEASED);
    const { page } = view;
    await page.getByRole('heading', { name: 'Collection 2 of 3' }).waitFor();
    assert.equal(await view.phase(), 'done');
    assert.deepEqual(await view.titles('freed'), ['A', 'B']);
    assert.equal(await view.card('Kept').getAttribute('aria-selected'), 'true');
    assert.equal(await page.getByRole('combobox', { name: 'Collector' }).inputValue(), 'copying');
    assert.equal(await page.getByRole('combobox', { name: 'Speed' }).inputValue(), '2');
    await page.getByRole('button', { name: 'Play', exact: true }).waitFor();
    await page.getByText('B.left.left is B again').waitFor();
    assert.equal(view.shownRun.files.uriOf('lib.js'), 'file:///project/lib.js');
  });

  it('comes back as cancelled if its script was still running', async () => {
    const before = await openHeapPage();
    const execution = before.begin('const a = label(pair(), "A"); gc(); while (true);');
    execution.run(100_000);
    const view = await restore(JSON.stringify(saveView(before.controller)));
    await view.page.getByText('The run was cancelled').waitFor();
    await view.card('A').waitFor();
  });
});
