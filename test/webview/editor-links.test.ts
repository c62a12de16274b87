import assert from 'node:assert/strict';
import { type HeapPage, openHeapPage } from './harness';

const SCRIPT = `const a = label(pair(), "A");
label(pair(label(pair(), "C")), "B");
gc();`;

const highlighted = async (view: HeapPage) =>
  (await view.page.locator('.card[aria-selected=true] .card-title').allTextContents()).sort();

async function moveCursor(view: HeapPage, line: number) {
  view.shownRun.cursorMoved('test.heap', line);
  await view.settled();
  return highlighted(view);
}

describe('the links between the heap view and the editor', () => {
  it('highlights what the line under the cursor made, and neither reveals it nor opens the details', async () => {
    const view = await openHeapPage();
    await view.run(SCRIPT);
    assert.deepEqual(await moveCursor(view, 2), ['B', 'C']);
    assert.equal(await view.page.locator('.cursor-note').innerText(), '2 objects from line 2');
    assert.deepEqual(await moveCursor(view, 1), ['A']);
    assert.deepEqual(await moveCursor(view, 3), []);
    assert.deepEqual(view.commands, []);
    assert.equal(await view.page.locator('.slot-details .slot-view').count(), 0);
  });

  it('keeps to the line through hiding and from one collection to the next', async () => {
    const view = await openHeapPage();
    await view.run(SCRIPT);
    await moveCursor(view, 2);
    await view.reload();
    await view.press('PageDown');
    assert.equal(await view.page.locator('.cursor-note').innerText(), '');
    await view.press('PageUp');
    assert.deepEqual(await highlighted(view), ['B', 'C']);
  });

  it('leaves a picked object selected when the cursor goes to a line that made nothing', async () => {
    const view = await openHeapPage();
    await view.run(SCRIPT);
    await moveCursor(view, 2);
    await view.card('A').click();
    assert.deepEqual(await moveCursor(view, 3), ['A']);
  });

  it('selects at most 200 objects, and counts them all', async () => {
    const view = await openHeapPage();
    await view.run('let list = null;\nfor (let i = 0; i < 3000; i++) list = pair(list);');
    await moveCursor(view, 2);
    assert.equal(view.controller.view.selection.ids.length, 200);
    assert.match(await view.page.locator('.cursor-note').innerText(), /^3,000 objects from line 2/);
  });

  it('is out of date after an edit, until the edit is undone', async () => {
    const view = await openHeapPage();
    await view.run(SCRIPT);
    assert.equal(view.shownRun.lineMarker?.line, 3);
    await moveCursor(view, 1);

    view.edit(`\n${SCRIPT}`);
    await view.page.getByText('Out of date').waitFor();
    assert.equal(view.shownRun.lineMarker, undefined);
    assert.deepEqual(await moveCursor(view, 2), []);
    await view.click('Run again');
    assert.deepEqual(view.commands, [{ type: 'run' }]);

    view.edit(SCRIPT);
    await view.page.getByText('Out of date').waitFor({ state: 'detached' });
    assert.deepEqual(await moveCursor(view, 2), ['B', 'C']);
  });

  it('keeps the viewport when the script runs again', async () => {
    const view = await openHeapPage({ reducedMotion: true });
    await view.run(SCRIPT);
    const fitted = await view.card('A').boundingBox();
    await view.click('Zoom out');
    const zoomed = await view.card('A').boundingBox();
    assert.notDeepEqual(zoomed, fitted);
    await view.run(`${SCRIPT}\n// edited`);
    assert.deepEqual(await view.card('A').boundingBox(), zoomed);
  });
});
