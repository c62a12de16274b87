import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { type HeapPage, openHeapPage } from './harness';

const CYCLE = `const a = label(pair(label(pair(), "B")), "A");
let x = label(pair(), "X");
x.left = label(pair(x), "Y");
x = null;
gc();`;

const places = (view: HeapPage) =>
  view.page
    .locator('.card')
    .evaluateAll((cards) => cards.map((card) => JSON.stringify(card.getBoundingClientRect())));

describe('the graph', () => {
  it('draws as marked and freed what the collector reported', async () => {
    const view = await openHeapPage();
    const [record] = (await view.run(CYCLE)).collections;
    assert.deepEqual(await view.titles('white'), ['A', 'B', 'X', 'Y']);

    await view.press('n', 'ArrowRight', 'ArrowRight');
    assert.deepEqual([await view.titles('black'), await view.titles('grey')], [['A'], ['B']]);
    assert.deepEqual(await view.page.locator('.worklist-items button').allTextContents(), ['B']);

    await view.press('n');
    assert.deepEqual([await view.titles('black'), await view.titles('freed')], [['A', 'B'], []]);
    await view.page.getByText('unreachable cycle').waitFor();

    await view.press('n');
    assert.deepEqual(await view.titles('kept'), ['A', 'B']);
    assert.deepEqual(await view.titles('freed'), ['X', 'Y']);
    assert.deepEqual([record.marked, record.freed], [2, 2]);
  });

  it('moves nothing when objects are freed', async () => {
    const view = await openHeapPage({ reducedMotion: true });
    await view.run(CYCLE);
    const before = await places(view);
    await view.press('End');
    assert.deepEqual(await places(view), before);
  });

  it('gives each state an icon of its own', async () => {
    const view = await openHeapPage();
    await view.run(CYCLE);
    const icons = await view.page
      .locator('.legend .codicon')
      .evaluateAll((all) => all.map((icon) => getComputedStyle(icon, '::before').content));
    assert.equal(new Set(icons.filter((icon) => icon !== 'none')).size, 5);
  });

  it('dashes a weak edge, and shows a closure with its scope', async () => {
    const view = await openHeapPage();
    await view.run(`function make(held) { return function read() { return held; }; }
      const target = label(pair(), "T"), read = make(target), weak = new WeakRef(target);
      gc();`);
    const dashes = await view.page
      .locator('.edge[data-weak=true] .edge-line')
      .evaluate((line) => getComputedStyle(line).strokeDasharray);
    assert.notEqual(dashes, 'none');
    const closure = await view.card('closure read').getAttribute('data-id');
    const scope = view.card('scope of make');
    assert.match(await scope.innerText(), /held\s+T/);
    const edge = `.edge[data-from="${closure}"][data-to="${await scope.getAttribute('data-id')}"]`;
    assert.equal(await view.page.locator(edge).count(), 1);
  });

  it('shows markup in labels, keys and values as text', async () => {
    const view = await openHeapPage();
    const markup = '<img src=x onerror=alert(1)>';
    await view.run(`const a = label({ "<b>key</b>": "<i>v</i>" }, "${markup}"); gc();`);
    await view.press('n', 'ArrowRight');
    assert.match(await view.card(markup).innerText(), /<b>key<\/b>"]\s+"<i>v<\/i>/);
    assert.ok((await view.sentence()).includes(markup));
    assert.equal(await view.page.locator('img, i, .card b').count(), 0);
  });

  it('pans, zooms and fits', async () => {
    const view = await openHeapPage({ reducedMotion: true });
    await view.run(CYCLE);
    const box = async () => (await view.card('A').boundingBox())!;
    const start = await box();

    await view.page.mouse.move(start.x + 10, start.y + 10);
    await view.page.mouse.down();
    await view.page.mouse.move(start.x + 60, start.y + 40, { steps: 3 });
    await view.page.mouse.up();
    await view.settled();
    const dragged = await box();
    assert.deepEqual([dragged.x - start.x, dragged.y - start.y].map(Math.round), [50, 30]);
    assert.equal(await view.page.locator('.card[aria-selected=true]').count(), 0);

    await view.click('Zoom in');
    assert.ok((await box()).width > start.width);
    await view.press('-', '-');
    assert.ok((await box()).width < start.width);
    await view.click('Fit');
    assert.deepEqual(await box(), start);
  });

  it('shows the whole of a small example in half a window, and anything after Fit, also when run again', async () => {
    const view = await openHeapPage({ width: 550, height: 800, reducedMotion: true });
    const isWhole = async () => (await places(view)).every((box) => JSON.parse(box).right <= 550);
    for (const name of ['11-recursive-marking', '21-interval-never-cleared']) {
      await view.run(readFileSync(`examples/${name}.heap`, 'utf8'));
      assert.ok(await isWhole(), name);
    }
    const wide = `let head = null;
      for (let i = 0; i < 5; i++) head = label({ aFieldWithQuiteALongName: head }, "a label that is long");
      gc();`;
    await view.run(wide);
    assert.equal(await isWhole(), false);
    await view.click('Fit');
    await view.run(wide);
    assert.equal(await isWhole(), true);
  });

  it('selects with the pointer and with the keyboard', async () => {
    const view = await openHeapPage();
    await view.run(CYCLE);
    const selected = () => view.page.locator('.card[aria-selected=true] .card-title').allTextContents();
    await view.card('A').click();
    assert.deepEqual(await selected(), ['A']);
    await view.press('ArrowDown');
    assert.deepEqual(await selected(), ['B']);
    await view.press('Escape');
    assert.deepEqual(await selected(), []);
  });
});
