import { type HeapPage, openHeapPage } from './harness';
import { startAudit } from './harness/audit';

const SCRIPT = `const cache = label([], "cache");
const remember = (item) => cache.push(item);
let session = label({ user: "Ada", weak: new WeakRef(cache) }, "session");
remember(session);
expectFreed(session);
let x = label(pair(), "X");
x.left = label(pair(x), "<img src=x onerror=alert(1)>");
x = session = null;
gc();`;

async function checkEveryTab(view: HeapPage, check: () => Promise<void>) {
  for (const tab of await view.page.locator('.slot-tabs [role=tab]').all()) {
    if ((await tab.getAttribute('aria-selected')) === 'true') continue;
    await tab.click();
    await check();
  }
}

describe('the heap view under axe-core', function () {
  this.timeout(120_000);

  it('has nothing serious in any phase or tab', async () => {
    const view = await openHeapPage({ width: 680, height: 900, reducedMotion: true });
    await view.run(SCRIPT);
    const { check, finish } = await startAudit(view);
    await view.press('n', 'ArrowRight', 'ArrowRight', 'ArrowRight');
    await check();
    await view.press('End');
    await view.card('session').click();
    await check();
    await checkEveryTab(view, check);
    await view.press('?');
    await check();
    finish();
  });

  it('has nothing serious for a big heap in a narrow column', async () => {
    const view = await openHeapPage({ width: 400, reducedMotion: true });
    await view.run('let list = null; for (let i = 0; i < 2000; i++) { list = pair(list); pair(); }');
    const { check, finish } = await startAudit(view);
    await view.press('End', '/');
    await view.page.keyboard.type('pair');
    await check();
    await checkEveryTab(view, check);
    finish();
  });

  it('has nothing serious when empty, running, cancelled, out of date or failed', async () => {
    const view = await openHeapPage({ reducedMotion: true });
    const { check, finish } = await startAudit(view);
    await check();
    const execution = view.begin('const a = pair(); gc(); while (true);');
    await check();
    execution.run(100_000);
    await check();
    view.shownRun.cancelled();
    await check();
    view.edit('');
    await check();
    await view.run('let a = ;');
    await check();
    await view.run('gc(); null.x;');
    await check();
    finish();
  });
});
