import assert from 'node:assert/strict';
import type { Grouping, Summary } from '../../src/view/protocol';
import { HeapViewService } from '../../src/view/replay/heap-view-service';

function serve(text: string) {
  const service = new HeapViewService();
  service.open({ file: 'test.heap', text }, {});
  return service;
}

const ask = (service: HeapViewService, collection: number, by: Grouping, awaitsChange = true) =>
  service.query<'summary'>({ name: 'summary', params: { collection, by, order: 'retained', awaitsChange } });

async function summarise(...question: Parameters<typeof ask>): Promise<Summary> {
  const reply = await ask(...question);
  assert.ok(reply.status === 'ok' && reply.value);
  return reply.value;
}

const row = ({ rows }: Summary, title: string) => rows.find((found) => found.title === title)!;

const ROUNDS = `let list = null;
for (let round = 1; round <= 4; round++) {
  for (let i = 0; i < round; i++) list = pair(list);
  gc();
}`;

describe('the summary of a collection', () => {
  it('counts every live byte once, shared strings and weak values included', async () => {
    const service = serve(`const text = "ab".repeat(500) + Math.random();
const holders = [1, 2, 3].map((n) => ({ text, own: "c".repeat(n * 40), f: () => n }));
const side = new WeakMap([[holders[0], [1.5]], [{}, {}]]);
gc();`);
    for (const by of ['line', 'type'] as const) {
      const { rows, bytes } = await summarise(service, 0, by);
      assert.equal(
        rows.reduce((sum, found) => sum + found.bytes, 0),
        bytes,
      );
      for (const found of rows)
        assert.ok(found.bytes <= found.retained && found.retained <= bytes, found.title);
    }
  });

  it('counts nested objects once in a retained size, and a long list as one retainer', async () => {
    const summary = await summarise(
      serve(`let list = null;
for (let i = 0; i < 1000; i++) list = pair(list,
  []);
gc();`),
      0,
      'line',
    );
    const [pairs, arrays] = [row(summary, 'Line 2'), row(summary, 'Line 3')];
    assert.deepEqual([pairs.count, pairs.retained], [1000, summary.bytes]);
    assert.deepEqual([arrays.count, arrays.retained], [1000, summary.bytes - pairs.bytes]);
    assert.deepEqual(
      summary.retainers.filter(({ objects }) => objects > 1).map(({ path, objects }) => [path, objects]),
      [['list', 2000]],
    );
  });

  it('lists only the biggest of many retainers that are alike', async () => {
    const text = `const rows = [3, 9, 1, 7, 5].map(
  (n) => new Array(n * 100).fill(0));
gc();`;
    const { retainers } = await summarise(serve(text), 0, 'line');
    assert.deepEqual(retainers.map(({ path }) => path).slice(0, 3), ['rows', 'rows[1]', 'rows[3]']);
    assert.equal(retainers.filter(({ path }) => path.startsWith('rows[')).length, 2);
  });

  it('tells apart the constructors that one line calls', async () => {
    const summary = await summarise(
      serve(`class A {}
class B {}
const all = [A, A, B, A, TypeError, RangeError, B].map((Type) => new Type());
gc();`),
      0,
      'type',
    );
    assert.deepEqual(
      ['A', 'B', 'TypeError', 'RangeError'].map((name) => row(summary, name).count),
      [3, 2, 1, 1],
    );
  });

  it('looks back at the collection before without disturbing the one on show', async () => {
    const service = serve(ROUNDS);
    assert.equal((await summarise(service, 2, 'line', false)).lacksChange, true);
    const [summary, playback] = await Promise.all([
      summarise(service, 2, 'line'),
      service.query<'playback'>({ name: 'playback', params: { collection: 2 } }),
    ]);
    assert.equal(playback.status, 'ok');
    assert.deepEqual([row(summary, 'Line 3').count, row(summary, 'Line 3').change?.count], [6, 3]);
    assert.equal(row(await summarise(service, 3, 'line', false), 'Line 3').change?.count, 4);
  });

  it('gives way to a query about another collection, and starts afresh later', async () => {
    const service = serve(ROUNDS);
    const abandoned = ask(service, 1, 'line');
    await service.query<'playback'>({ name: 'playback', params: { collection: 3 } });
    assert.deepEqual(await abandoned, { status: 'ok', value: null });
    assert.equal(row(await summarise(service, 1, 'line'), 'Line 3').count, 3);
  });
});
