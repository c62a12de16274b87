import assert from 'node:assert/strict';
import { type HeapPage, openHeapPage } from './harness';

const SHOP = `const shop = label({ name: "x".repeat(100) }, "Shop");
shop.cart = label([], "Cart");
shop.cart.push(label(pair(), "Item"));
const watcher = label(new WeakSet().add(shop.cart[0]), "Watcher");
let old = label(pair(shop.cart[0]), "Old");
old = null;
gc();
const late = label(pair(), "Late");
gc();`;

async function answered(view: HeapPage) {
  await view.settled();
  await view.page.locator('.inspector:not(:has([aria-busy=true]))').waitFor();
  await view.settled();
}

async function inspect(view: HeapPage, title: string) {
  await view.card(title).dispatchEvent('click');
  await answered(view);
}

const section = (view: HeapPage, name: string) => view.page.getByRole('group', { name, exact: true });
const lines = async (view: HeapPage, name: string) =>
  (await section(view, name).getByRole('listitem').allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));
const fact = (view: HeapPage, name: string) => view.page.locator(`dt:text-is("${name}") + dd`).innerText();
const title = (view: HeapPage) => view.page.locator('.inspector-name').innerText();
const selection = (view: HeapPage) => view.controller.view.selection;

async function open(text: string) {
  const view = await openHeapPage({ width: 1100, reducedMotion: true });
  await view.run(text);
  return view;
}

describe('the inspector', () => {
  it('says what to do while nothing is selected', async () => {
    const view = await open(SHOP);
    await view.page.getByRole('tab', { name: 'Inspector' }).click();
    await view.page.getByText('Select an object in the graph').waitFor();
  });

  it('comes to the front with the path from a root, and the line that stored each link', async () => {
    const view = await open(SHOP);
    await inspect(view, 'Item');
    assert.deepEqual(await lines(view, 'Why is this alive?'), [
      'shop → Shop line 1',
      'cart → Cart line 2',
      '[0] → Item line 3',
    ]);
    const ids = ['Shop', 'Cart', 'Item'].map((name) => view.card(name).getAttribute('data-id'));
    assert.deepEqual(selection(view).pathIds, (await Promise.all(ids)).map(Number));
    await section(view, 'Why is this alive?').getByRole('button', { name: 'line 2' }).click();
    await view.settled();
    const command = view.commands.at(-1);
    assert.equal(command?.type === 'reveal' && command.location.line, 2);
  });

  it('gives sizes, and follows the state as the collection goes on', async () => {
    const view = await open('const a = label(pair(pair(), pair()), "A");\ngc();');
    await inspect(view, 'A');
    const size = view.shownRun.records[0].liveBytes / 3;
    assert.equal(await fact(view, 'Size'), `${size} B`);
    assert.equal(await fact(view, 'Retains'), `${3 * size} B in 3 objects`);
    assert.equal(await fact(view, 'Made by'), 'line 1');
    assert.equal(await view.page.locator('.inspector-state').innerText(), 'White: unreached');
    await view.press('End');
    assert.equal(await view.page.locator('.inspector-state').innerText(), 'Kept');
  });

  it('marks the weak and the dead among those who point here', async () => {
    const view = await open(SHOP);
    await inspect(view, 'Item');
    const referrers = await lines(view, 'Who points here');
    for (const line of [
      '[0] in Cart line 3',
      '(member) in Watcher weak line 4',
      'left in Old garbage line 5',
    ]) {
      assert.ok(referrers.includes(line), `${line} in ${referrers.join('; ')}`);
    }
  });

  it('follows a field and comes back, by keyboard', async () => {
    const view = await open(SHOP);
    await inspect(view, 'Shop');
    assert.match(await fact(view, 'Size'), /^\d+ B; \d{3} B with its strings/);
    await section(view, 'Fields').getByRole('button', { name: 'Cart' }).press('Enter');
    await answered(view);
    assert.equal(await title(view), 'Cart');
    await view.press('Tab', 'Enter');
    await answered(view);
    assert.equal(await title(view), 'Shop');
  });

  it('says why garbage is not alive', async () => {
    const view = await open(`let a = label(pair(label(pair(), "Held")), "Alone");
let cycle = label(pair(), "Cycle");
cycle.left = pair(cycle);
let key = label(pair(), "Key");
const set = new WeakSet().add(key);
a = cycle = key = null;
gc();`);
    const reasons = { Alone: /Nothing points/, Held: /garbage too/, Cycle: /cycle/, Key: /Only weak/ };
    for (const [name, reason] of Object.entries(reasons)) {
      await inspect(view, name);
      assert.match(await section(view, 'Why is this garbage?').innerText(), reason);
    }
  });

  it('says when the object does not exist in this collection', async () => {
    const view = await open(SHOP);
    await inspect(view, 'Old');
    await view.press('PageDown');
    await view.page.getByText('An earlier collection freed it').waitFor();
    await inspect(view, 'Late');
    await view.press('PageUp');
    await view.page.getByText('It has not been made yet').waitFor();
  });

  it('pages through fields and referrers', async () => {
    const view = await open(`const hub = label(pair(), "Hub");
const all = label(new Array(1005).fill(hub), "All");
gc();`);
    await inspect(view, 'All');
    await view.click('Last fields');
    await answered(view);
    assert.deepEqual((await lines(view, 'Fields')).slice(-2), ['[1003]: Hub', '[1004]: Hub']);
    await inspect(view, 'Hub');
    await view.click('Next references');
    await answered(view);
    assert.match(await section(view, 'Who points here').innerText(), /21–40 of 1,006/);
    assert.match((await lines(view, 'Who points here'))[0], /^\[19\] in All/);
  });

  it('shows a hostile label as text', async () => {
    const hostile = '<img src=x onerror=alert(1)>';
    const view = await open(`const a = label({ "${hostile}": "${hostile}" }, "${hostile}");\ngc();`);
    await view.page.locator('.summary-retainer', { hasText: hostile }).press('Enter');
    await answered(view);
    assert.equal(await title(view), hostile);
    assert.equal(await view.page.locator('img').count(), 0);
    assert.equal(await view.page.locator('.inspector :focus').count(), 1);
  });
});
