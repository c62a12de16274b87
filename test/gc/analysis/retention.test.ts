import assert from 'node:assert/strict';
import { Replay } from '../../../src/gc/execution/replay';

function snapshotOf(text: string) {
  const { heap } = new Replay({ file: 'test.heap', text }).seek(0);
  const labelled = (label: string) =>
    [...Array(heap.count).keys()].find((node) => heap.label(node) === label);
  return { heap, labelled };
}

describe('retention', () => {
  const { heap, labelled } = snapshotOf(`const cache = new Map();
    const weak = new WeakSet();
    { const item = label({ rows: [pair(), pair()] }, "item");
      cache.set("k", label([item], "list"));
      weak.add(item);
      label({ item }, "dead"); }
    gc();`);

  it('gives the shortest path, with the line of each store', () => {
    const { text, references } = heap.retention.whyAlive(labelled('item'));
    assert.equal(text, 'cache.get("k")[0]');
    assert.deepEqual(
      references.map(({ storedAt }) => storedAt.line),
      [1, 4, 4],
    );
    assert.equal(heap.retention.whyAlive(labelled('dead')), undefined);
  });

  it('names what an iterator helper holds, until it finishes', () => {
    const { heap, labelled } =
      snapshotOf(`const open = [label({}, "row")].values().map(label(() => 1, "mapper"));
      const finished = [label({}, "seen")].values().filter(Boolean);
      finished.return();
      gc();`);
    const paths = ['row', 'mapper', 'seen'].map((name) => heap.retention.whyAlive(labelled(name))?.text);
    assert.deepEqual(paths, ['open -> (iterating) -> (iterating)[0]', 'open -> (callback)', undefined]);
  });

  it('counts what only this object keeps', () => {
    assert.deepEqual(heap.retention.retained(labelled('item')), { objects: 4, bytes: 24 + 24 + 16 + 48 });
  });

  it('lists strong, weak and dead referrers', () => {
    const { total, references } = heap.retention.referrers(labelled('item'), 0, 10);
    const seen = references.map(({ holder, name, weak }) => [
      heap.label(holder) ?? heap.typeName(holder),
      name,
      weak,
    ]);
    assert.deepEqual(
      [total, seen],
      [
        3,
        [
          ['list', '[0]', false],
          ['WeakSet', '(member)', true],
          ['dead', 'item', false],
        ],
      ],
    );
  });

  it('keeps both ends of a long path', () => {
    const chain = snapshotOf(
      'let head = label(pair(), "tail"); for (let i = 0; i < 5000; i++) head = pair(head); gc();',
    );
    const { references, omitted, text } = chain.heap.retention.whyAlive(chain.labelled('tail'));
    assert.equal(references.length + omitted, 5001);
    assert.match(text, /^head(\.left){5} -> \(4,989 more links\) -> left(\.left){5}$/);
  });
});
