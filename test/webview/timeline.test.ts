import assert from 'node:assert/strict';
import { type HeapPage, openHeapPage } from './harness';

const THREE = `let keep = [];
for (let i = 0; i < 10; i++) pair();
gc();
for (let i = 0; i < 20; i++) pair();
gc();`;

const plot = (view: HeapPage) => view.page.getByRole('slider', { name: 'Collection to replay' });
const readout = (view: HeapPage) => view.page.locator('.timeline-readout').innerText();

async function barCount(view: HeapPage) {
  return (await view.page.locator('.timeline-pauses').getAttribute('d'))!.split('M').length - 1;
}

async function waitForBars(view: HeapPage, count: number) {
  await view.page.waitForFunction(
    (bars) => document.querySelector('.timeline-pauses')?.getAttribute('d')?.split('M').length === bars + 1,
    count,
  );
}

async function at(view: HeapPage, share: number) {
  return { position: { x: (await plot(view).boundingBox())!.width * share, y: 10 } };
}

describe('the timeline', () => {
  it("gives the run's own figures on hover, and replays the collection that is clicked", async () => {
    const view = await openHeapPage();
    const result = await view.run(THREE);
    const collections = result.collections.map((record) => ({ ...record, pauseMs: record.index + 1.5 }));
    view.shownRun.finish({ ...result, collections });
    await view.page.getByText('longest 3.50 ms').waitFor();
    assert.equal(await barCount(view), 3);
    await plot(view).hover(await at(view, 0.5));
    const { liveBytes } = collections[1];
    assert.equal(await readout(view), `GC 2: ${liveBytes + 480} B → ${liveBytes} B, freed 20, pause 2.50 ms`);

    await plot(view).click(await at(view, 0.5));
    await view.settled();
    assert.equal(await view.collection(), 1);
    assert.ok(view.controller.view.playing);
    const [frame, whole] = [
      await view.page.locator('.timeline-current').boundingBox(),
      await plot(view).boundingBox(),
    ];
    assert.ok(Math.abs(frame!.x + frame!.width / 2 - whole!.x - whole!.width / 2) < 2);
  });

  it('works by keyboard, and stays collapsed', async () => {
    const view = await openHeapPage({ width: 400 });
    await view.run(THREE);
    await plot(view).focus();
    for (const [key, collection] of [
      ['End', 2],
      ['ArrowLeft', 1],
      ['Home', 0],
      ['ArrowRight', 1],
    ] as const) {
      await view.press(key);
      assert.equal(await view.collection(), collection);
    }
    await view.click('Timeline');
    await view.reload();
    await view.page.getByText(/^3 collections, peak/).waitFor();
    assert.equal(await plot(view).count(), 0);
    await view.click('Timeline');
    await waitForBars(view, 3);
  });

  it('grows while the script runs', async () => {
    const view = await openHeapPage();
    const execution = view.begin('for (;;) { for (let i = 0; i < 500; i++); gc(); }');
    for (const wanted of [1, 5]) {
      while (execution.collections.length < wanted) execution.run(100);
      await waitForBars(view, execution.collections.length);
    }
  });

  it('buckets 100,000 collections without losing a peak or a long pause', async () => {
    const view = await openHeapPage();
    const result = await view.run('for (let i = 0; i < 50; i++) gc();');
    const collections = Array.from({ length: 100_000 }, (_, index) => ({
      ...result.collections[0],
      index,
      freedBytes: index === 77_777 ? 2 ** 20 : 24,
      pauseMs: index === 42 ? 9 : 0.01,
    }));
    view.transport.longestMessage = 0;
    view.shownRun.finish({ ...result, collections });
    await view.page.getByText('peak 1 MB').waitFor();
    assert.ok((await barCount(view)) < 200 && view.transport.longestMessage < 40_000);
    await plot(view).hover(await at(view, 0.002));
    assert.match(await readout(view), /^GC 1–\d+: .* longest 9\.00 ms$/);
    await plot(view).click(await at(view, 0.002));
    await view.settled();
    assert.equal(await view.collection(), 42);
  });
});
