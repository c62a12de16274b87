import assert from 'node:assert/strict';
import { buildGraph, type GraphData } from '../../src/graph';
import { GraphViewService } from '../../src/view/graph-view-service';
import { BUS, HANDLERS, ORPHAN, PING, PONG, SHOP, WIDGET } from '../graph/shop';

function serve(data: GraphData) {
  const service = new GraphViewService(buildGraph(data));
  return async (name, params = {}) => {
    const reply = await service.query({ name, params: { collection: 0, ...params } });
    assert.ok(reply.status === 'ok');
    return JSON.parse(JSON.stringify(reply.value));
  };
}

const idOf = (node: number) => node + 1;
const lineOf = (line: number) => ({ file: 'app.js', line, column: 1, endLine: line, endColumn: 2 });

describe('the view of a graph with no run behind it', () => {
  const ask = serve(SHOP);

  it('draws a card for each object and scope, and outlines the dead cycle', async () => {
    const { cards, rootGroups, edges, cycles, collector } = await ask('graph');
    const titles = (standing) => cards.filter((card) => card.standing === standing).map(({ title }) => title);
    assert.deepEqual(titles('live'), [
      'Bus',
      'WeakRef',
      'Array',
      'closure onTick',
      'scope of mount',
      'Clock widget',
    ]);
    assert.deepEqual(titles('garbage'), ['Widget', 'Widget', 'Note']);
    assert.deepEqual(
      rootGroups.map(({ title }) => title),
      ['Globals', 'Call frames'],
    );
    assert.deepEqual(
      edges.filter(({ to }) => to === idOf(WIDGET)).map(({ weak }) => weak),
      [true, false, false],
    );
    assert.deepEqual(
      cycles.map(({ ids }) => new Set(ids)),
      [new Set([idOf(PING), idOf(PONG)])],
    );
    assert.equal(collector, undefined);
  });

  it('inspects an object, without the extras that the graph lacks', async () => {
    assert.deepEqual(await ask('inspect', { id: idOf(WIDGET) }), {
      id: idOf(WIDGET),
      name: 'Clock widget',
      type: 'Widget',
      fate: {},
      traits: {},
      standing: 'live',
      bytes: 48,
      bytesWithParts: 48 + 56,
    });
    const { items } = await ask('fields', { id: idOf(BUS), from: 0 });
    assert.deepEqual(items, [
      { name: 'handlers', text: 'Array #2', target: idOf(HANDLERS), weak: false },
      { name: 'sent', text: '1250', weak: false },
    ]);
  });

  it('says why an object is alive, or why not', async () => {
    const { root, links, retained } = await ask('liveness', { id: idOf(WIDGET) });
    assert.deepEqual([root, retained], ['a global variable', { objects: 1, bytes: 48 + 56 }]);
    assert.deepEqual(
      links.map(({ name }) => name),
      ['bus', 'handlers', '[0]', '(scope)', 'shown'],
    );
    assert.match((await ask('liveness', { id: idOf(PING) })).reason, /part of a cycle/);
    assert.match((await ask('liveness', { id: idOf(ORPHAN) })).reason, /Nothing points to it/);
  });

  it('lists the referrers, and tells the weak and the dead', async () => {
    const { items } = await ask('referrers', { id: idOf(WIDGET), from: 0 });
    assert.deepEqual(
      items.map(({ holder, weak, dead }) => [holder.name, weak, dead]),
      [
        ['scope of mount #5', false, false],
        ['WeakRef #8', true, false],
        ['Widget #9', false, true],
      ],
    );
  });

  it('goes from match to match', async () => {
    assert.deepEqual(await ask('search', { text: 'peer', index: -1 }), {
      count: 2,
      index: 1,
      id: idOf(PONG),
    });
  });

  it('sums up what is alive by type', async () => {
    const { objects, bytes, rows, retainers } = await ask('summary', { by: 'type', order: 'bytes' });
    assert.deepEqual([objects, bytes], [5, 256]);
    assert.deepEqual(rows[0], { title: 'Widget', count: 1, bytes: 104, retained: 104, ids: [idOf(WIDGET)] });
    assert.deepEqual([retainers[0].path, retainers[0].bytes], ['bus', 232]);
  });

  it('folds a crowd into groups, and garbage by its type', async () => {
    const crowd = (type: string) => Array.from({ length: 200 }, () => ({ type, size: 8 }));
    const fields = crowd('Row').map((_, index) => ({ name: `[${index}]`, to: index + 1 }));
    const { cards, groups } = await serve({
      nodes: [{ type: 'Array', size: 8, fields }, ...crowd('Row'), ...crowd('Draft'), ...crowd('Memo')],
      roots: [{ name: 'rows', node: 0 }],
    })('graph');
    assert.deepEqual(
      groups.map(({ title, standing }) => [title, standing]),
      [
        ['197 × Row', 'live'],
        ['199 × Draft', 'garbage'],
        ['199 × Memo', 'garbage'],
      ],
    );
    assert.equal(cards.length, 6);
  });

  it('shows where things were made and stored, if the graph knows', async () => {
    const ask = serve({
      nodes: [
        {
          type: 'Cache',
          size: 8,
          allocatedAt: lineOf(1),
          fields: [{ name: 'last', to: 1, storedAt: lineOf(9) }],
        },
        { type: 'Entry', size: 16, allocatedAt: lineOf(4) },
      ],
      roots: [{ name: 'cache', node: 0 }],
    });
    assert.deepEqual((await ask('inspect', { id: 2 })).allocatedAt, lineOf(4));
    assert.deepEqual((await ask('liveness', { id: 2 })).links[1].storedAt, lineOf(9));
    const { rows } = await ask('summary', { by: 'line', order: 'bytes' });
    assert.deepEqual(
      rows.map(({ title }) => title),
      ['Line 4 of app.js', 'Line 1 of app.js'],
    );
  });
});
