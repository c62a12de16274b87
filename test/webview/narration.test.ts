import assert from 'node:assert/strict';
import { formatBytes } from '../../src/text';
import { openHeapPage } from './harness';

describe('the narration', () => {
  it('ends with before, after mark and after sweep, and moves nothing to make room', async () => {
    const view = await openHeapPage();
    const { collections } = await view.run('const a = pair(pair(), pair()); pair(pair()); gc();');
    const { liveBytes, freedBytes } = collections[0];
    const stage = await view.page.locator('.slot-stage').boundingBox();
    assert.equal(await view.page.locator('.outcome').count(), 0);
    await view.press('End');
    const texts = (selector: string) => view.page.locator(`.outcome ${selector}`).allTextContents();
    assert.deepEqual(await texts('b'), ['5 objects', '3 marked, 2 not', '3 kept, 2 freed']);
    assert.deepEqual(
      await texts('.outcome-bytes'),
      [liveBytes + freedBytes, liveBytes + freedBytes, liveBytes].map(formatBytes),
    );
    assert.equal((await texts('[data-state=freed] .codicon')).length, 2);
    assert.deepEqual(await view.page.locator('.slot-stage').boundingBox(), stage);
  });

  it('says each step in one live region', async () => {
    const view = await openHeapPage();
    await view.run('label(pair(), "<img src=x onerror=alert(1)>"); gc();');
    const region = await view.page.locator('.narration [aria-live=polite]').elementHandle();
    await view.press('End', 'ArrowLeft');
    assert.match((await region?.textContent()) ?? '', /^Freed <img src=x/);
    assert.equal(await view.page.locator('img').count(), 0);
  });
});
