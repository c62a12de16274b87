import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import type { Selection } from '../../src/view/protocol';
import { type HeapPage, openHeapPage } from './harness';

const CHAIN = `let head = null;
for (let i = 0; i < 10000; i++) { head = pair(i, head); pair(); }
gc();`;
const ORDERS = `class Order { constructor(n) { this.note = "order " + n; } }
const orders = [];
for (let i = 0; i < 5000; i++) orders.push(new Order(i));
gc();`;
const TREE = `const tree = label(pair(label(pair(label(pair(), "C")), "B"), label(pair(), "D")), "A");
gc();`;

async function show(script: string) {
  const view = await openHeapPage({ reducedMotion: true, width: 1200, height: 900 });
  return { view, record: (await view.run(script)).collections[0] };
}

const group = (view: HeapPage, title: string) => view.page.locator('.group-card', { hasText: title });
const selected = (view: HeapPage) => view.page.locator('.card[aria-selected=true]');
const corner = async (place: Locator) => (({ x, y }) => [x, y].map(Math.round))((await place.boundingBox())!);

async function click(view: HeapPage, place: Locator) {
  await place.click();
  await view.settled();
}

/** What the cards and groups show, added up. */
async function drawn(view: HeapPage) {
  const cards = (states: string) => view.page.locator(`.card[data-role=object]:is(${states})`).count();
  let marked = await cards('[data-state=black], [data-state=kept]');
  let freed = await cards('[data-state=freed]');
  for (const text of await view.page.locator('.group-counts').allTextContents()) {
    const counts = text.replaceAll(',', '').match(/\d+/g)!.map(Number);
    marked += counts[0];
    freed += counts[1];
  }
  return { marked, freed };
}

async function assertAccountsForAll(view: HeapPage, { marked, freed }: { marked: number; freed: number }) {
  await view.press('End');
  assert.deepEqual(await drawn(view), { marked, freed });
}

/** As another view would select. */
async function select(view: HeapPage, selection: Selection) {
  view.controller.show(view.shownRun, { ...view.controller.view, selection });
  await view.settled();
}

describe('folding in the graph', () => {
  it('counts in its groups what the collector has marked and freed so far', async () => {
    const { view, record } = await show(CHAIN);
    await group(view, '9,996 more pairs in a chain').waitFor();
    const before = await corner(view.page.locator('.card').first());
    for (const phase of ['mark', 'sweep']) {
      await view.press('n');
      for (let step = 0; step < 9; step++) await view.page.keyboard.press('ArrowRight');
      await view.settled();
      const { marked, freed } = await drawn(view);
      const partial = phase === 'mark' ? marked : freed;
      assert.ok(partial > 100 && partial < 10000, `${partial} in the ${phase} phase`);
      assert.deepEqual(await view.page.locator('.narration-count').allTextContents(), [
        `${marked.toLocaleString('en-US')} scanned`,
        `${freed.toLocaleString('en-US')} freed`,
      ]);
    }
    await assertAccountsForAll(view, record);
    assert.deepEqual(await corner(view.page.locator('.card').first()), before);
    assert.ok(view.transport.longestMessage < 100_000);
  });

  it('pages through a group in bounded pieces, each where the group was', async () => {
    const { view, record } = await show(ORDERS);
    const place = await corner(group(view, '4,997 × Order'));
    await click(view, group(view, '4,997 × Order'));
    assert.deepEqual(await corner(view.page.locator('.card', { hasText: '"order 3"' })), place);
    for (const left of ['4,987', '4,977', '4,967', '4,957']) {
      await group(view, `${left} × Order`).dispatchEvent('click');
      await view.settled();
    }
    assert.equal(await view.page.locator('.card', { hasText: '"order 52"' }).count(), 1);
    assert.equal(await view.card('Order').count(), 33);
    await assertAccountsForAll(view, record);
    await view.click('Reset folding');
    await group(view, '4,997 × Order').waitFor();
  });

  it('outlines the dead cycles that a group holds', async () => {
    const { view } = await show(
      'for (let i = 0; i < 500; i++) { const a = pair(); a.left = pair(a); } gc();',
    );
    await view.press('End');
    assert.deepEqual((await view.page.locator('.dead-cycle span').allTextContents()).sort(), [
      'unreachable cycle',
      'unreachable cycle inside',
    ]);
  });

  it('folds and unfolds a card, which stays where it is', async () => {
    const { view, record } = await show(TREE);
    const place = await corner(view.card('A'));
    await click(view, view.card('A').locator('.card-fold'));
    assert.deepEqual(await view.titles('white'), ['A']);
    assert.deepEqual(await corner(view.card('A')), place);
    await assertAccountsForAll(view, record);
    await view.press('f');
    assert.deepEqual(await view.titles('kept'), ['A', 'B', 'C', 'D']);
    assert.deepEqual(await corner(view.card('A')), place);
  });

  it('opens a group from the keyboard', async () => {
    const { view } = await show(CHAIN);
    await view.page.locator('.graph-cards').focus();
    await view.press(...Array<string>(5).fill('ArrowDown'), 'Enter');
    await group(view, '9,986 more pairs in a chain').waitFor();
  });

  it('keeps the keyboard on a group when the path to the selection arrives late', async () => {
    const { view } = await show(CHAIN);
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    const answer = view.service.query.bind(view.service);
    view.service.query = async (query) => {
      if (query.name === 'liveness') await released;
      return answer(query);
    };
    await view.page.locator('.graph-cards').focus();
    await view.press(...Array<string>(5).fill('ArrowDown'));
    release();
    await view.page.locator('.card[data-path=true]').first().waitFor();
    assert.equal(await group(view, '9,996 more pairs in a chain').getAttribute('data-cursor'), 'true');
  });

  it('turns the pages of a card with many fields', async () => {
    const { view } = await show('const a = []; for (let i = 0; i < 70; i++) a.push(i * 2); gc();');
    await click(view, view.page.getByText('61 more'));
    assert.match(await view.card('Array').innerText(), /\[29]\s+58\s+40 more/);
    await view.press(']', ']');
    assert.match(await view.card('Array').innerText(), /60 earlier\s+\[60][^]*\[69]\s+138$/);
    await view.press('[', '[', '[');
    await view.page.getByText('61 more').waitFor();
  });
});

describe('the selection in the graph', () => {
  it('reveals the line that made a clicked card', async () => {
    const { view } = await show(`\n\n${TREE}`);
    await click(view, view.card('B'));
    assert.deepEqual(
      view.commands.map((command) => command.type === 'reveal' && command.location.line),
      [3],
    );
  });

  it('brings a deep object into sight, and lights its path', async () => {
    const { view, record } = await show(
      'let head = null; for (let i = 0; i < 9000; i++) head = pair(i, head); gc();',
    );
    const top = Number(await view.page.locator('.card').first().getAttribute('data-id'));
    const pathIds = [0, 1, 2, 3, 4, 5, 4995, 4996, 4997, 4998, 4999, 5000].map((depth) => top - depth);
    await select(view, { ids: [top - 5000], pathIds });
    await selected(view).click({ trial: true });
    assert.match(await selected(view).innerText(), /left\s+3999/);
    assert.equal(await group(view, '4,993 more pairs').getAttribute('data-path'), 'true');
    assert.equal(await view.page.locator('.edge[data-path=true]').count(), 9);
    await assertAccountsForAll(view, record);
  });

  it('lights the groups that hold a selection of many', async () => {
    const { view } = await show(ORDERS);
    await select(view, { ids: Array.from({ length: 200 }, (_, index) => 1000 + index) });
    assert.equal(await group(view, '4,997 × Order').getAttribute('aria-selected'), 'true');
  });

  it('finds by field, type, variable and id, and steps through the matches', async () => {
    const { view } = await show(ORDERS);
    const find = async (text: string, count: string) => {
      await view.page.getByRole('search').getByRole('textbox').fill(text);
      await view.page.getByRole('search').getByText(count, { exact: true }).waitFor();
    };
    const shows = (text: string) => selected(view).filter({ hasText: text }).click({ trial: true });
    await view.press('/');
    await find('ORDER 432', '1 of 11');
    await shows('"order 432"');
    await view.press('Shift+Enter');
    await shows('"order 4329"');
    const id = await selected(view).getAttribute('data-id');
    await view.press('Enter', 'Enter');
    await shows('"order 4320"');
    await find('nothing like it', 'No results');
    await find('orders', '1 of 1');
    await shows('Array');
    await find(`#${id}`, '1 of 1');
    await shows('"order 4329"');
    await view.press('Escape');
    assert.equal(await view.page.getByRole('search').count(), 0);
    await view.press('Control+f');
    await find('note', '1 of 5,000');
  });
});
