import assert from 'node:assert/strict';
import { type HeapPage, openHeapPage } from './harness';

const SCRIPT = 'const a = label(pair(), "A"); gc();';

const box = async (view: HeapPage, selector: string) => (await view.page.locator(selector).boundingBox())!;
const areDetailsOpen = (view: HeapPage) => view.page.locator('.slot-details .slot-view').isVisible();

describe('the layout of the heap view', () => {
  for (const width of [400, 680]) {
    it(`gives the picture most of a column of ${width} px, until details are asked for`, async () => {
      const view = await openHeapPage({ width, height: 620 });
      await view.run(SCRIPT);
      assert.ok((await box(view, '.slot-stage .slot-view')).height > 310);
      assert.equal(await view.page.locator('#app').evaluate((app) => app.scrollWidth), width);
      assert.equal(await areDetailsOpen(view), false);

      await view.card('A').click();
      assert.equal(await areDetailsOpen(view), true);
      await view.click('Hide the details');
      assert.equal(await areDetailsOpen(view), false);
      await view.page.getByRole('tab', { name: 'Summary' }).click();
      await view.page.getByRole('tabpanel', { name: 'Summary' }).waitFor();
      await view.press('d');
      assert.equal(await areDetailsOpen(view), false);
    });
  }

  for (const [width, side, key, by] of [
    [680, 'height', 'ArrowUp', [0, 60]],
    [1100, 'width', 'ArrowLeft', [60, 0]],
  ] as const) {
    it(`lets the ${side} of the details be set by key and pointer, and remembers it`, async () => {
      const view = await openHeapPage({ width });
      await view.run(SCRIPT);
      await view.page.getByRole('tab', { name: 'Inspector' }).click();
      const size = async () => (await box(view, '.slot-details'))[side];
      const atFirst = await size();
      await view.page.locator('.sash').focus();
      await view.press(key);
      const afterKey = await size();
      assert.ok(afterKey > atFirst + 20);

      const sash = await box(view, '.sash');
      const [x, y] = [sash.x + sash.width / 2, sash.y + sash.height / 2];
      await view.page.mouse.move(x, y);
      await view.page.mouse.down();
      await view.page.mouse.move(x + by[0], y + by[1]);
      await view.page.mouse.up();
      await view.settled();
      await view.reload();
      assert.ok(Math.abs((await size()) - (afterKey - 60)) < 3);
    });
  }

  it('lists its keys, which rest while the list is open', async () => {
    const view = await openHeapPage();
    const { collections } = await view.run(SCRIPT);
    await view.press('?', 'n');
    await view.page.getByRole('dialog').getByText('Next phase').waitFor();
    assert.equal(await view.phase(), 'before');
    await view.press('Escape', 'n', 'l', 'r');
    assert.equal(await view.phase(), 'mark');
    assert.deepEqual(view.commands, [{ type: 'reveal', location: collections[0].location }, { type: 'run' }]);
  });
});
