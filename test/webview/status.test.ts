import assert from 'node:assert/strict';
import { openHeapPage } from './harness';

describe('the state of the run', () => {
  it('offers Run GC when nothing has run', async () => {
    const view = await openHeapPage();
    await view.page.getByText('No heap to show yet').waitFor();
    await view.click('Run GC');
    assert.deepEqual(view.commands, [{ type: 'run' }]);
  });

  it('shows the first collection while the script still runs, and keeps it when the run is cancelled', async () => {
    const view = await openHeapPage();
    const execution = view.begin('const a = label(pair(), "A"); gc(); while (true);');
    await view.page.getByRole('heading', { name: 'Running test.heap' }).waitFor();
    execution.run(100_000);
    await view.card('A').waitFor();
    await view.click('Cancel');
    assert.deepEqual(view.commands, [{ type: 'cancel' }]);

    view.shownRun.cancelled();
    await view.page.getByText('The run was cancelled').waitFor();
    await view.press('End');
    assert.deepEqual(await view.titles('kept'), ['A']);
  });

  it('shows why a script failed, and leads to the line', async () => {
    const view = await openHeapPage();
    const { findings } = await view.run('let a = 1;\nlet b = ;');
    await view.page.getByText(findings[0].message).waitFor();
    await view.click('Go to line 2');
    assert.ok(view.commands[0].type === 'reveal' && view.commands[0].location.line === 2);
  });

  it('shows the collections that came before an error', async () => {
    const view = await openHeapPage();
    await view.run('const a = label(pair(), "A"); gc(); throw new Error("<b>no</b>");');
    assert.match(await view.page.getByRole('alert').innerText(), /<b>no<\/b>/);
    await view.card('A').waitFor();
  });

  it('says when the engine crashed', async () => {
    const view = await openHeapPage();
    view.begin('gc();');
    view.shownRun.crashed('The worker exited with status 1.');
    await view.page.getByText('The worker exited with status 1.').waitFor();
  });

  it('shows the error of a query, and can try again', async () => {
    const view = await openHeapPage();
    const { query } = view.service;
    view.service.query = () => Promise.reject(new Error('The worker died.'));
    await view.run('const a = label(pair(), "A");');
    assert.match(await view.page.getByRole('alert').innerText(), /cannot be shown: The worker died\./);
    view.service.query = query;
    await view.click('Try again');
    await view.card('A').waitFor();
  });

  it('comes back to the same step, selection and viewport after being hidden', async () => {
    const view = await openHeapPage({ reducedMotion: true });
    await view.run('const a = label(pair(), "A"); gc();');
    await view.card('A').click();
    await view.press('PageDown', 'n', 'ArrowRight', '-');
    const seen = async () => ({
      collection: await view.collection(),
      sentence: await view.sentence(),
      box: await view.page.locator('.card[aria-selected=true]').boundingBox(),
    });
    const before = await seen();
    await view.reload();
    assert.deepEqual(await seen(), before);
  });

  it('replaces the picture when another script runs', async () => {
    const view = await openHeapPage();
    await view.run('const a = label(pair(), "old"); gc();');
    await view.press('PageDown', 'End');
    await view.run('const a = label(pair(), "new");');
    assert.deepEqual([await view.collection(), await view.titles('white')], [0, ['new']]);
  });
});
