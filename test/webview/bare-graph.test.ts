// The view needs nothing but an object graph. This file imports no engine code, and its last test checks that.
import assert from 'node:assert/strict';
import { build } from 'esbuild';
import { buildGraph } from '../../src/graph';
import { showGraph } from '../../src/view/controller/shown-graph';
import { GraphViewService } from '../../src/view/graph-view-service';
import { startAudit } from './harness/audit';
import { importScript } from './harness/browser';
import { ViewPage } from './harness/view-page';

const [APP, CACHE, TEA, JAM, PHOTO, THEME, PING, PONG] = [0, 1, 2, 3, 4, 5, 6, 7];

/** Both entries hold the photo, so the cache retains it and neither entry does. Ping and Pong are garbage. */
const SHOP = buildGraph({
  roots: [{ name: 'app', node: APP }],
  nodes: [
    {
      type: 'App',
      size: 16,
      fields: [
        { name: 'cache', to: CACHE },
        { name: 'theme', to: THEME },
      ],
    },
    {
      type: 'Cache',
      size: 32,
      fields: [
        { name: 'tea', to: TEA },
        { name: 'jam', to: JAM },
        { name: 'hits', value: 3 },
      ],
    },
    { type: 'Entry', label: 'Tea', size: 24, fields: [{ name: 'photo', to: PHOTO }] },
    {
      type: 'Entry',
      label: 'Jam',
      size: 24,
      fields: [
        { name: 'photo', to: PHOTO },
        { name: 'theme', to: THEME },
      ],
    },
    { type: 'Photo', size: 400 },
    { type: 'Theme', size: 8, fields: [{ name: 'recent', to: PING, weak: true }] },
    { type: 'Timer', label: 'Ping', size: 40, fields: [{ name: 'next', to: PONG }] },
    { type: 'Timer', label: 'Pong', size: 40, fields: [{ name: 'next', to: PING }] },
  ],
});

async function open(graph = SHOP): Promise<ViewPage> {
  const view = await ViewPage.open({ width: 1200, height: 640, reducedMotion: true });
  showGraph(view.controller, 'shop', new GraphViewService(graph));
  await view.page.locator('.summary[aria-busy=false]').waitFor();
  await view.settled();
  return view;
}

async function search(view: ViewPage, text: string, found: string) {
  await view.page.keyboard.press('/');
  await view.page.getByRole('textbox', { name: 'Find an object' }).fill(text);
  await inspects(view, found);
}

async function inspects(view: ViewPage, name: string) {
  await view.page.getByRole('heading', { name, exact: true }).waitFor();
  await view.page.locator('.inspector:not(:has([aria-busy=true]))').waitFor();
  await view.settled();
}

const texts = async (view: ViewPage, selector: string) =>
  (await view.page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
const retains = (view: ViewPage) => view.page.locator('dt:text-is("Retains") + dd').innerText();

describe('a bare object graph in the page', () => {
  it('is drawn and summed up, with nothing of a script or a collector', async () => {
    const view = await open();
    assert.deepEqual(await view.titles('live'), ['App', 'Cache', 'Jam', 'Photo', 'Tea', 'Theme']);
    assert.deepEqual(await view.titles('garbage'), ['Ping', 'Pong']);
    assert.deepEqual(await texts(view, '.legend li'), ['Reachable', 'Garbage', 'Weak']);
    await view.page.getByText('The roots keep 6 objects, 504 B.').waitFor();
    assert.deepEqual(await texts(view, '.summary-group'), [
      'App 1 16 B 504 B',
      'Cache 1 32 B 480 B',
      'Photo 1 400 B 400 B',
      'Entry 2 48 B 48 B',
      'Theme 1 8 B 8 B',
    ]);

    assert.deepEqual(await texts(view, '#app > :not(.slots)'), ['shop']);
    assert.deepEqual(await view.page.getByRole('tab').allTextContents(), ['Graph', 'Summary', 'Inspector']);
    assert.equal(await view.page.locator('section').count(), 2);
    assert.doesNotMatch(await view.page.locator('#app').innerText(), /collect|finding|line/i);
    await view.press('r', 'c', 'l', 'k');
    await view.card('Cache').click();
    await inspects(view, 'Cache #2');
    assert.deepEqual(await texts(view, '.inspector-facts dt'), ['Size', 'Retains']);
    assert.deepEqual([view.commands, view.controller.view.playing], [[], false]);
    const { check, finish } = await startAudit(view);
    await check();
    finish();
  });

  it('finds an object, says why it is alive, and gives retained sizes', async () => {
    const view = await open();
    await view.screenshot('page-bare-graph-summary');
    await search(view, 'Photo', 'Photo #5');
    assert.deepEqual(await texts(view, '.inspector-path li'), [
      'app → App #1',
      'cache → Cache #2',
      'tea → Tea',
      'photo → Photo #5',
    ]);
    assert.deepEqual(await texts(view, '.inspector-referrers li'), ['photo in Tea', 'photo in Jam']);
    await view.screenshot('page-bare-graph');

    await view.page.locator('.inspector-path').getByRole('button', { name: 'Tea' }).click();
    await inspects(view, 'Tea');
    assert.equal(await retains(view), '24 B in 1 object');
    await view.page.locator('.inspector-path').getByRole('button', { name: 'Cache #2' }).click();
    await inspects(view, 'Cache #2');
    assert.equal(await retains(view), '480 B in 4 objects');
    await search(view, 'Ping', 'Ping');
    await view.page.getByRole('heading', { name: 'Why is this garbage?' }).waitFor();
    assert.equal(await retains(view), 'nothing');
  });

  it('folds a long chain, and brings out a link of it that is searched for', async () => {
    const nodes = Array.from({ length: 500 }, (_, index) => ({
      type: 'Link',
      size: 2,
      fields: index < 499 ? [{ name: 'next', to: index + 1 }] : [],
    }));
    const view = await open(buildGraph({ nodes, roots: [{ name: 'head', node: 0 }] }));
    const link = view.page.locator('.card[data-id="401"]');
    await view.page.locator('.group-card').waitFor();
    assert.equal(await link.count(), 0);
    await search(view, '#401', 'Link #401');
    await link.waitFor();
    assert.equal(await retains(view), '200 B in 100 objects');
    await view.screenshot('page-bare-graph-folded');
  });

  it('takes no engine code, on either side of the transport', async () => {
    const { BUNDLE_OPTIONS } = await importScript('bundle.mjs');
    const { metafile } = await build({
      ...BUNDLE_OPTIONS,
      entryPoints: ['test/webview/bare-graph.test.ts', 'test/webview/harness/page-main.ts'],
      outdir: '.build/unwritten',
      packages: 'external',
      write: false,
      metafile: true,
    });
    const folders = Object.keys(metafile!.inputs).flatMap((path) => /^src\/(\w+)/.exec(path)?.[1] ?? []);
    assert.deepEqual([...new Set(folders)].sort(), ['graph', 'text', 'view', 'webview']);
  });
});
