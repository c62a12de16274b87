import assert from 'node:assert/strict';
import { type HeapPage, openHeapPage } from './harness';

const TWO_COLLECTIONS = `let a = label(pair(), "A");
gc();
a = null;`;

const step = async (view: HeapPage) =>
  Number(await view.page.getByRole('slider', { name: 'Step' }).inputValue());

describe('the playback controls', () => {
  it('plays by itself through every collection, under reduced motion too, and then offers to play again', async () => {
    const view = await openHeapPage({ reducedMotion: true });
    view.autoplays = true;
    await view.run(TWO_COLLECTIONS);
    await view.page.locator('#app[data-collection="0"][data-phase=mark]').waitFor();
    assert.equal(await view.page.evaluate(() => document.getAnimations().length), 0);
    await view.page.getByLabel('Speed').selectOption('8');
    await view.page.getByRole('button', { name: 'Play again' }).waitFor();
    assert.deepEqual([await view.collection(), await view.phase()], [1, 'done']);
    assert.deepEqual(await view.titles('freed'), ['A']);

    await view.page.getByLabel('Speed').selectOption('0.25');
    await view.click('Play again');
    assert.equal(await view.collection(), 0);
  });

  it('pauses, and plays at the chosen speed', async () => {
    const view = await openHeapPage();
    await view.run(TWO_COLLECTIONS);
    const { clock, keyboard } = view.page;
    await clock.install({ time: 0 });
    await clock.pauseAt(60_000);
    const stepAfter = async (keys: string[], ms: number) => {
      for (const key of keys) await keyboard.press(key);
      await clock.runFor(ms);
      return step(view);
    };
    assert.equal(await stepAfter(['Space'], 2300), 2);
    assert.equal(await stepAfter(['Space'], 10_000), 2);
    assert.equal(await stepAfter(['.', 'k'], 2300), 6);
    assert.equal(await stepAfter(['Home', ',', ',', 'k'], 2300), 1);
  });

  for (const [way, use] of Object.entries({
    buttons: (view: HeapPage, button: string) => view.click(button),
    keys: (view: HeapPage, _button: string, key: string) => view.press(key),
  })) {
    it(`moves by step, phase and collection with the ${way}`, async () => {
      const view = await openHeapPage();
      await view.run(TWO_COLLECTIONS);
      const after = async (button: string, key: string) => {
        await use(view, button, key);
        return `${await view.collection()} ${await view.phase()} ${await step(view)}`;
      };
      assert.equal(await after('Step forward', 'ArrowRight'), '0 mark 1');
      assert.equal(await after('Step back', 'ArrowLeft'), '0 before 0');
      assert.equal(await after('Next phase', 'n'), '0 mark 1');
      assert.equal(await after('Next phase', 'n'), '0 sweep 4');
      assert.equal(await after('Next phase', 'n'), '0 done 6');
      assert.equal(await after('Step forward', 'ArrowRight'), '1 before 0');
      assert.equal(await after('Step back', 'ArrowLeft'), '0 done 6');
      assert.equal(await after('Step back', 'ArrowLeft'), '0 sweep 5');
      assert.equal(await after('Next collection', 'PageDown'), '1 before 0');
      assert.equal(await after('Previous collection', 'PageUp'), '0 before 0');
    });
  }

  it('scrubs to any step, and back brings a freed object to life', async () => {
    const view = await openHeapPage();
    await view.run('label(pair(), "E"); gc();');
    await view.page.getByRole('slider', { name: 'Step' }).fill('3');
    assert.equal(await view.sentence(), 'Freed E: no path from any root.');
    assert.deepEqual(await view.titles('freed'), ['E']);
    await view.page.getByRole('slider', { name: 'Step' }).fill('1');
    assert.deepEqual(await view.titles('white'), ['E']);
  });

  it('links to the line that started the collection', async () => {
    const view = await openHeapPage();
    const { collections } = await view.run(TWO_COLLECTIONS);
    await view.click('gc() on line 2');
    assert.deepEqual(view.commands, [{ type: 'reveal', location: collections[0].location }]);
  });
});
