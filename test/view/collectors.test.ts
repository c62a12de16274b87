import assert from 'node:assert/strict';
import { type OptionLayers, runScript } from '../../src/gc/execution/run';
import type { HeapQueries, Params, Query, Result } from '../../src/view/protocol';
import { HeapViewService } from '../../src/view/replay/heap-view-service';

function serve(text: string, layers: OptionLayers = {}) {
  const script = { file: 'test.heap', text };
  const service = new HeapViewService();
  service.open(script, layers);
  async function ask<Name extends keyof HeapQueries>(
    name: Name,
    params: Params<Name>,
  ): Promise<Result<Name>> {
    const reply = await service.query<Name>({ name, params } as Query<Name>);
    assert.ok(reply.status === 'ok');
    return reply.value;
  }
  async function sceneOf(collection: number) {
    const scene = await ask('graph', { collection });
    return { ...scene, card: (title: string) => scene.cards.find((card) => card.title === title)! };
  }
  return { service, ask, sceneOf, records: runScript(script, layers).collections };
}

describe('the view service under each collector', () => {
  it('calls nothing old garbage in a minor collection, nor what only that holds', async () => {
    const { ask, sceneOf, records } = serve(`// heap: collector=generational size=2KB
      let a = label(pair(), "A");
      a.left = label(pair(a), "B");
      gc();
      a.right = label(pair(), "young");
      a = null;
      for (let i = 0; i < 20; i++) pair();`);
    const collection = records.findIndex(({ kind }) => kind === 'minor');
    const { card, cycles, edges } = await sceneOf(collection);
    const [old, young] = [card('A'), card('young')];
    assert.deepEqual(cycles, []);
    assert.deepEqual(
      [old.traits.generation, old.traits.isRemembered, young.traits.generation],
      ['old', true, 'young'],
    );
    assert.deepEqual(
      edges.filter(({ mark }) => mark).map(({ from, to }) => [from, to]),
      [[old.id, young.id]],
    );
    for (const { id } of [old, young]) {
      const liveness = await ask('liveness', { collection, id });
      assert.ok(!liveness.alive && liveness.isSpared);
      assert.doesNotMatch(liveness.reason, /garbage/);
      assert.ok((await ask('referrers', { collection, id, from: 0 })).items.every(({ dead }) => !dead));
    }
    assert.equal((await sceneOf(records.length - 1)).cycles.length, 1);
  });

  it('counts the live objects of a partial collection itself', async () => {
    for (const collector of ['refcount', 'incremental', 'generational'] as const) {
      const { ask, records } = serve(
        '// heap: size=2KB\nconst a = pair(pair(), pair()); gc(); for (let i = 0; i < 90; i++) pair();',
        { overrides: { collector } },
      );
      const collection = records.findLastIndex(({ reason }) => reason === 'allocation');
      const summary = (await ask('summary', {
        collection,
        by: 'line',
        order: 'count',
        awaitsChange: false,
      }))!;
      assert.equal(summary.isWhatStays, false);
      assert.equal(
        summary.objects,
        summary.rows.reduce((sum, { count }) => sum + count, 0),
      );
      assert.ok(summary.objects >= 3);
    }
  });

  it('has counting leak a cycle, what hangs from it, and a closure that holds itself', async () => {
    const { ask, sceneOf, records } = serve(`// heap: collector=refcount
      const kept = label(pair(), "kept");
      function cycle() { const x = label(pair(kept), "X"); x.right = label(pair(x, label(pair(), "tail")), "Y"); }
      function knot() { const again = label(() => again, "again"); }
      cycle();
      knot();`);
    const collection = records.length - 1;
    const { cards, card, cycles } = await sceneOf(collection);
    const leaked = cards.filter(({ traits, role }) => traits.isLeaked && role === 'object');
    assert.deepEqual(leaked.map(({ title }) => title).sort(), ['X', 'Y', 'again', 'tail']);
    assert.deepEqual([cycles.length, card('kept').traits.counts], [2, [[0, 2]]]);
    assert.equal((await ask('playback', { collection })).totals.after.leaked, 4);
    const liveness = await ask('liveness', { collection, id: card('tail').id });
    assert.match(liveness.alive ? '' : liveness.reason, /a leaked cycle/);
  });

  it('shows the marks that a fault left on from the start', async () => {
    const { sceneOf } = serve(
      '// heap: fault=stale-marks\nconst p = label(pair(), "p"); gc(); p.left = label(pair(), "c"); gc();',
    );
    const { card } = await sceneOf(1);
    assert.ok(card('p').fate.scanned! < 0 && card('c').fate.scanned === undefined);
  });

  it('tells the chosen collector from the script’s own, and says when a fault is idle', async () => {
    const text = '// heap: collector=incremental fault=no-barrier\ngc();';
    const own = await serve(text, { settings: { collector: 'copying' } }).service.setup();
    assert.deepEqual([own.collector, own.own, own.idleFault], ['incremental', 'incremental', undefined]);
    const chosen = await serve(text, { overrides: { collector: 'copying' } }).service.setup();
    assert.deepEqual([chosen.collector, chosen.own], ['copying', 'incremental']);
    assert.match(chosen.idleFault!, /changes nothing under copying/);
    assert.equal(
      (await serve('gc();', { settings: { collector: 'refcount' } }).service.setup()).own,
      'refcount',
    );
  });
});
