import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { COLLECTOR_NAMES, type CollectorName, Execution } from '../../../src/gc/execution/run';
import type { Box, Playback, Scene, Tally } from '../../../src/view/protocol';
import { HeapViewService } from '../../../src/view/replay/heap-view-service';

function serve(text: string, collector?: CollectorName) {
  const service = new HeapViewService();
  service.open({ file: 'test.heap', text }, { overrides: { collector } });
  return service;
}

async function show(service: HeapViewService, collection = 0): Promise<Playback & { scene: Scene }> {
  const playback = await service.query<'playback'>({ name: 'playback', params: { collection } });
  const graph = await service.query<'graph'>({ name: 'graph', params: { collection } });
  assert.ok(playback.status === 'ok' && graph.status === 'ok');
  return { ...playback.value, scene: graph.value };
}

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function assertSound({ scene, steps, record, collector }: Playback & { scene: Scene }) {
  const objects = scene.cards.filter(({ role }) => role === 'object');
  const count = (event: 'scanned' | 'freed') => objects.filter(({ fate }) => (fate[event] ?? 0) > 0).length;
  const inThisPause = (tally: Tally) => (tally.at(-1)?.[1] ?? 0) - (tally[0]?.[0] === 0 ? tally[0][1] : 0);
  const grouped = (event: 'scanned' | 'freed') =>
    scene.groups.reduce((sum, { progress }) => sum + inThisPause(progress[event]), 0);
  assert.equal(count('scanned') + grouped('scanned'), record.marked);
  assert.equal(count('freed') + grouped('freed'), record.freed);
  assert.deepEqual([steps.at(-1)?.scanned, steps.at(-1)?.freed], [record.marked, record.freed]);
  if (collector.name === 'mark-sweep')
    assert.deepEqual([...new Set(steps.map(({ phase }) => phase))], ['before', 'mark', 'sweep', 'done']);
  steps.slice(1).forEach((step, before) => assert.ok(step.time > steps[before].time, step.sentence));

  const boxes = [...scene.rootGroups, ...scene.cards, ...scene.groups].map(({ box }) => box);
  boxes.forEach((box, index) => assert.ok(!boxes.slice(0, index).some((other) => overlap(box, other))));
  for (const { id, fate, title } of scene.cards) {
    const waysIn = scene.edges.filter(({ to, followed }) => to === id && followed !== undefined);
    if ((fate.reached ?? 0) > 0) assert.equal(waysIn.length, 1, `the way to ${title}`);
  }
}

describe('the heap view service', () => {
  for (const file of readdirSync('examples').filter((name) => name.endsWith('.heap'))) {
    it(`agrees with the collector, and overlaps no cards, for ${file}`, async () => {
      const text = readFileSync(`examples/${file}`, 'utf8');
      const execution = new Execution({ file: 'test.heap', text });
      while (!execution.run(1_000_000));
      const service = serve(text);
      for (const { index, marked, freed } of execution.collections.slice(0, 3)) {
        const shown = await show(service, index);
        assert.deepEqual([shown.record.marked, shown.record.freed], [marked, freed]);
        assertSound(shown);
      }
    });
  }

  it('tells a collection in one sentence a step', async () => {
    const { steps } = await show(
      serve(`const a = label(pair(label(pair(), "B")), "A");
        label(pair(), "E");
        gc();`),
    );
    assert.deepEqual(
      steps.slice(0, -1).map(({ sentence }) => sentence),
      [
        'Line 3 calls gc(), so a collection starts with 3 objects in the heap.',
        'Marking starts at the roots. An object is white until it is reached and marked, grey until it is scanned, and then black.',
        'The global a points to A, which is marked and turns grey.',
        'Scanned A, reached through the global a, which makes it black; B turns grey.',
        'Scanned B, reached through A.left, which makes it black.',
        'Nothing is grey, so whatever is white is garbage: the sweep now walks the heap to free it.',
        'Kept B: it is marked, and its mark is cleared for next time.',
        'Kept A: it is marked, and its mark is cleared for next time.',
        'Freed E: no path from any root.',
      ],
    );
    assert.match(steps.at(-1)!.sentence, /^Done: freed 1 object \(\d+ \w+\), and 2 objects survive\.$/);
  });

  it('folds strings and backing stores into their owners', async () => {
    const shown = await show(
      serve(`const list = [{ name: "a" + Math.PI }, new Map([["k" + 1, { big: 1e100 }]])]; gc(); gc();`),
      1,
    );
    assertSound(shown);
    assert.deepEqual(shown.scene.cards.map(({ title }) => title).sort(), [
      'Array',
      'Map',
      'Object',
      'Object',
    ]);
    assert.equal(shown.steps.filter(({ sentence }) => sentence.startsWith('Scanned')).length, 4);
  });

  it('starts each edge at the row of the field that holds it', async () => {
    const { scene } = await show(serve('const a = label({ n: 1, first: {}, m: 2, second: {} }, "A"); gc();'));
    const { id, box, rows } = scene.cards.find(({ title }) => title === 'A')!;
    const starts = scene.edges.filter(({ from }) => from === id).map(({ points }) => points[0]);
    assert.deepEqual(
      starts.map(({ x, y }) => [
        x - box.x,
        rows[Math.floor((y - box.y - scene.headerHeight) / scene.rowHeight)].name,
      ]),
      [
        [box.width, 'first'],
        [box.width, 'second'],
      ],
    );
  });

  it('groups the roots as globals, call frames and stack', async () => {
    const { scene } = await show(
      serve('const g = {}; function f() { const local = {}; return pair({}, gc()); } f();'),
    );
    assert.deepEqual(
      scene.rootGroups.map(({ title }) => title),
      ['Globals', 'Call frames', 'Stack'],
    );
    assert.ok(scene.rootGroups[1].rows.some(({ name }) => name === 'local'));
  });

  it('outlines a dead cycle, but not a live one or what hangs from it', async () => {
    const { scene } = await show(
      serve(`function cycle(name) {
          const a = label(pair(), name + 1);
          a.left = label(pair(a, label(pair(), "tail")), name + 2);
          return a;
        }
        const live = cycle("live"); cycle("dead"); gc();`),
    );
    const title = (id: number) => scene.cards.find((card) => card.id === id)!.title;
    assert.deepEqual(
      scene.cycles.map(({ ids }) => ids.map(title).sort()),
      [['dead1', 'dead2']],
    );
  });

  it('leaves objects in their places from one collection to the next', async () => {
    const service = serve('let a = pair(pair(), pair(pair())); gc(); a.left = null; gc(); gc();');
    const places = new Map((await show(service, 0)).scene.cards.map(({ id, box }) => [id, box]));
    const { cards } = (await show(service, 2)).scene;
    assert.equal(cards.length, 3);
    for (const { id, box } of cards) assert.deepEqual(box, places.get(id));
  });

  const SHAPES = {
    'a long chain':
      'let head = null; for (let i = 0; i < 50000; i++) { head = pair(i, head); pair(); } gc();',
    'a wide array': 'const all = []; for (let i = 0; i < 50000; i++) all.push({ i }); gc();',
    'a deep stack':
      'function f(n) { const mine = pair(); if (n) f(n - 1); else gc(); return mine; } f(3000);',
    'a dense mesh':
      'const all = []; for (let i = 0; i < 24; i++) all.push([]); for (const a of all) for (const b of all) a.push(b); gc();',
    'a huge label':
      'const a = label({ ["k".repeat(100000)]: "v".repeat(100000) }, "x".repeat(100000)); gc();',
  };
  for (const [shape, text] of Object.entries(SHAPES)) {
    it(`keeps its answers small for ${shape}`, async () => {
      const shown = await show(serve(text));
      assertSound(shown);
      assert.ok(JSON.stringify(shown).length < 250_000, `${JSON.stringify(shown).length} characters`);
    });
  }

  for (const collector of COLLECTOR_NAMES.slice(1)) {
    it(`keeps its answers small for many holders of one object under ${collector}`, async () => {
      const text = `const hub = label(pair(), "hub");
        let head = null;
        for (let i = 0; i < 60000; i++) head = pair(hub, head);
        head = null;
        gc();`;
      const execution = new Execution({ file: 'test.heap', text }, { overrides: { collector } });
      execution.run();
      const { collections } = execution;
      const busiest = collections.reduce((a, b) => (b.freed > a.freed ? b : a));
      const service = serve(text, collector);
      for (const index of new Set([Math.min(1, busiest.index), busiest.index])) {
        const shown = await show(service, index);
        assertSound(shown);
        assert.ok(JSON.stringify(shown).length < 250_000, `${JSON.stringify(shown).length} characters`);
      }
    });
  }

  it('drops a request for a far collection when another is asked for', async () => {
    const service = serve('gc(); for (let i = 0; i < 1e7; i++); gc();');
    const far = service.query<'playback'>({ name: 'playback', params: { collection: 1 } });
    assert.equal((await show(service, 0)).record.index, 0);
    assert.deepEqual(await far, { status: 'superseded' });
  });

  it('drops a request when a new run starts', async () => {
    const service = serve('while (true);');
    const endless = service.query<'graph'>({ name: 'graph', params: { collection: 0 } });
    service.open({ file: 'test.heap', text: 'gc();' }, {});
    assert.deepEqual(await endless, { status: 'superseded' });
  });

  it('refuses a collection that the run does not have', async () => {
    await assert.rejects(show(serve('gc();'), 5), RangeError);
  });
});
