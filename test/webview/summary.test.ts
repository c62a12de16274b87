import assert from 'node:assert/strict';
import { type HeapPage, openHeapPage } from './harness';

const GROWING = `let list = null;
const big = new Array(1000).fill(0);
for (let round = 0; round < 3; round++) {
  for (let i = 0; i < 10; i++) list = pair(list);
  gc();
}`;

const CYCLE = `gc();
let x = label(pair(), "X");
x.left = label(pair(x), "Y");
x = null;
gc();
null.boom;`;

async function counted(view: HeapPage) {
  await view.settled();
  await view.page.locator('.summary[aria-busy=false]').waitFor();
}

async function open(text: string) {
  const view = await openHeapPage({ width: 1100, reducedMotion: true });
  const result = await view.run(text);
  await counted(view);
  return { view, result };
}

const table = (view: HeapPage) =>
  view.page
    .locator('.summary-group > tr:first-child')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
const selection = (view: HeapPage) => view.controller.view.selection;
const revealedLine = ({ commands }: HeapPage) =>
  commands.flatMap((command) => (command.type === 'reveal' ? [command.location.line] : [])).at(-1);

describe('the summary', () => {
  it('lists lines and constructors, biggest first, with the change since the collection before', async () => {
    const { view, result } = await open(GROWING);
    await view.press('PageDown');
    await counted(view);
    const bytes = `${2 * (result.collections[1].liveBytes - result.collections[0].liveBytes)} B`;
    const [array, pairs] = await table(view);
    assert.deepEqual([array[0], array[1], array[4]], ['Line 2', '1', '0']);
    assert.deepEqual(pairs, ['Line 4', '20', bytes, bytes, '+10']);

    await view.click('By constructor');
    await view.click('Change');
    await counted(view);
    assert.deepEqual((await table(view))[0].slice(1), ['20', bytes, bytes, '+10']);
    assert.equal((await table(view))[1][0], 'Array');
    assert.equal(await view.page.locator('th[aria-sort=descending]').innerText(), 'Change');
  });

  it("selects a row's objects and reveals its line, by keyboard", async () => {
    const { view } = await open(GROWING);
    await view.page.getByRole('button', { name: 'Line 4', exact: true }).press('Enter');
    await view.settled();
    assert.equal(selection(view)?.ids.length, 10);
    assert.equal(await view.page.getByRole('button', { name: 'Line 4', pressed: true }).count(), 1);
    await view.press('Tab', 'Enter');
    assert.equal(revealedLine(view), 4);
  });

  it('lists errors first, and goes to the objects of a finding', async () => {
    const { view, result } = await open(CYCLE);
    const findings = view.page.locator('.summary-finding');
    assert.match(await findings.first().innerText(), /runtime-error/);
    await findings.first().getByRole('button').first().click();
    await view.settled();
    assert.equal(revealedLine(view), 6);

    await findings.nth(1).getByRole('button').first().press('Enter');
    await view.settled();
    const evidence = result.findings.find(({ code }) => code === 'unreachable-cycle')?.evidence;
    assert.equal(await view.collection(), 1);
    assert.equal(evidence?.ids.length, 2);
    assert.deepEqual(selection(view), { ids: evidence.ids, pathIds: evidence.pathIds });
  });

  it('shows a finding when the host asks', async () => {
    const { view, result } = await open(CYCLE);
    await view.page.getByRole('tab', { name: 'Inspector' }).click();
    await view.settled();
    const cycle = result.findings.find(({ evidence }) => evidence)!;
    assert.equal(view.shownRun.showFinding({ ...cycle, file: 'other.heap' }), false);
    assert.equal(view.shownRun.showFinding(cycle), true);
    await view.page.locator('.summary-finding[data-chosen=true]').waitFor();
    assert.equal(await view.collection(), 1);
  });

  it('pages through the gravest of thousands of findings', async () => {
    const { view, result } = await open(CYCLE);
    const cycle = result.findings.find(({ evidence }) => evidence)!;
    const findings = Array.from({ length: 3000 }, (_, bytes) => ({
      ...cycle,
      bytes,
      message: `Cycle ${bytes}`,
    }));
    view.begin(CYCLE);
    view.shownRun.finish({ ...result, failed: false, findings });
    await view.page.getByText('These are the 200 gravest of 3,000.').waitFor();
    await view.click('Next findings');
    assert.match(await view.page.locator('.summary-finding').first().innerText(), /^Cycle 2994/);
  });
});
