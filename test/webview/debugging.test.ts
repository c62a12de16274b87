import assert from 'node:assert/strict';
import { type HeapPage, openHeapPage } from './harness';
import { PageDebugger } from './harness/page-debugger';

const SCRIPT = `const a = label(pair(label(pair(), "B"), label(pair(), "C")), "A");
debugger;
a.right.left = label(pair(), "D");
a.left.left = label(pair(), "E");
a.left = null;
gc();
print(1);`;
const BIG = `let head = null;
for (let i = 0; i < 3000; i++) head = pair(i, head);
debugger;
head.right.right.right.right.right.right.right.right.left = label(pair(), "deep");
gc();`;

async function debug(script: string) {
  const view = await openHeapPage({ reducedMotion: true, width: 1200, height: 700 });
  return { view, session: await PageDebugger.launch(view, script) };
}

const top = async (view: HeapPage, title: string) => (await view.card(title).boundingBox())!.y;

describe('the heap view in the debugger', () => {
  it('says and shows what each line did, with none of a collection’s controls', async () => {
    const { view, session } = await debug(SCRIPT);
    await session.move('next');
    assert.equal(await view.sentence(), 'Line 2 changed no object.');
    await session.move('next');
    assert.equal(await view.sentence(), 'Line 3 allocated 1 object and changed 1.');
    assert.deepEqual([await view.titles('allocated'), await view.titles('changed')], [['D'], ['C']]);
    await session.move('next');
    await session.move('next');
    assert.equal(await view.sentence(), 'Line 5 changed 1 object and made 2 unreachable.');
    assert.deepEqual(await view.titles('unreachable'), ['B', 'E']);
    assert.doesNotMatch(await view.page.locator('#app').innerText(), /collection|worklist|findings/i);
    await view.screenshot('debug-page');
    await view.click('Step back');
    assert.deepEqual(view.commands, [{ type: 'step', motion: 'stepBack' }]);
    await session.move('next');
    assert.equal(await view.sentence(), 'Line 6 changed no object. The collector freed 2 objects.');
  });

  it('keeps the cards, their order, the selection and the inspector from stop to stop', async () => {
    const { view, session } = await debug(SCRIPT);
    await view.card('C').click();
    await view.page.locator('.inspector-fields li').first().waitFor();
    const elements = await Promise.all(
      [view.card('A'), view.page.locator('.inspector-name')].map((each) => each.elementHandle()),
    );
    const isBAbove = (await top(view, 'B')) < (await top(view, 'C'));
    for (let step = 0; step < 3; step++) {
      await session.move('next');
      assert.equal((await top(view, 'B')) < (await top(view, 'C')), isBAbove);
    }
    await view.page.locator('.inspector-fields', { hasText: /left: D/ }).waitFor();
    for (const element of elements) assert.ok(await element!.evaluate((node) => node.isConnected));

    const before = await view.card('B').boundingBox();
    await session.move('next');
    assert.deepEqual(await view.card('B').boundingBox(), before);
  });

  it('has a summary and a memory map between statements', async () => {
    const { view, session } = await debug(SCRIPT);
    await view.page.getByText('The roots keep 3 objects').waitFor();
    await view.page.getByRole('tab', { name: 'Memory' }).click();
    await session.move('next');
    await session.move('next');
    await view.page.getByText('The roots keep 4 objects').waitFor();
    await view.page.getByLabel(/In use \(4 blocks\)/).waitFor();
    await view.screenshot('debug-page-memory');
  });

  it('brings a change out of its group, and steps with the debugger through a big heap', async () => {
    const { view, session } = await debug(BIG);
    await session.move('next');
    await session.move('next');
    assert.deepEqual(await view.titles('allocated'), ['deep']);
    await view.screenshot('debug-page-big');
    await session.move('stepIn');
    await view.page.getByRole('slider').fill('170');
    await view.settled();
    const marked = async () =>
      Number((await view.page.locator('.narration-count b').first().innerText()).replace(',', ''));
    const start = await marked();
    assert.ok(start > 250 && start < 2900, `${start} marked`);
    const stops = session.stops.length;
    await session.move('stepIn');
    assert.equal(await marked(), start + 1);
    await view.press('ArrowRight');
    await session.move('stepIn');
    assert.equal(await marked(), start + 3);
    assert.equal(session.stops.length, stops + 3);
  });

  it('plays a collection that was asked for without moving the debugger', async () => {
    const { view, session } = await debug(SCRIPT);
    for (let step = 0; step < 4; step++) await session.move('next');
    await session.move('heapscript/collect');
    const stops = session.stops.length;
    await view.press('End');
    assert.deepEqual(await view.titles('freed'), ['B', 'E']);
    assert.equal(session.stops.length, stops);
  });

  it('keeps the last stop when the session ends, and then takes an ordinary run', async () => {
    const { view, session } = await debug(SCRIPT);
    await session.move('continue');
    await view.reload();
    await view.page.getByText('Debugging has ended').waitFor();
    assert.deepEqual((await view.page.locator('.card-title').allTextContents()).sort(), ['A', 'B', 'C']);
    await view.run(SCRIPT);
    await view.press('End');
    assert.deepEqual(await view.titles('freed'), ['B', 'E']);
  });
});
