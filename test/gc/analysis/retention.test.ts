import assert from 'node:assert/strict';
import { Replay } from '../../../src/gc/execution/replay';
import { Retention } from '../../../src/graph';

function graphOf(text: string) {
  const { graph } = new Replay({ file: 'test.heap', text }).seek(0);
  const labelled = (label: string) =>
    [...Array(graph.count).keys()].find((node) => graph.label(node) === label);
  return { graph, retention: new Retention(graph), labelled };
}

describe('retention', () => {
  const { graph, retention, labelled } = graphOf(`const cache = new Map();
    const weak = new WeakSet();
    { const item = label({ rows: [pair(), pair()] }, "item");
      cache.set("k", label([item], "list"));
      weak.add(item);
      label({ item }, "dead"); }
    gc();`);

  it('gives the shortest path, with the line of each store', () => {
    const { text, links } = retention.whyAlive(labelled('item'));
    assert.equal(text, 'cache.get("k")[0]');
    assert.deepEqual(
      links.map(({ storedAt }) => storedAt.line),
      [1, 4, 4],
    );
    assert.equal(retention.whyAlive(labelled('dead')), undefined);
  });

  it('names what an iterator helper holds, until it finishes', () => {
    const { retention, labelled } =
      graphOf(`const open = [label({}, "row")].values().map(label(() => 1, "mapper"));
      const finished = [label({}, "seen")].values().filter(Boolean);
      finished.return();
      gc();`);
    const paths = ['row', 'mapper', 'seen'].map((name) => retention.whyAlive(labelled(name))?.text);
    assert.deepEqual(paths, ['open -> (iterating) -> (iterating)[0]', 'open -> (callback)', undefined]);
  });

  it('counts what only this object keeps', () => {
    assert.deepEqual(retention.retained(labelled('item')), { objects: 4, bytes: 24 + 24 + 16 + 48 });
  });

  it('lists strong, weak and dead referrers', () => {
    const { total, links } = retention.referrers(labelled('item'), 0, 10);
    const seen = links.map(({ owner, name, kind }) => [
      graph.label(owner) ?? graph.typeName(owner),
      name,
      kind === 'weak',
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

  it('lists the stores that an array has outgrown among the referrers of its element', () => {
    const { graph, retention, labelled } = graphOf(`const all = [label({}, "first")];
      for (let i = 0; i < 100; i++) all.push({});
      gc();`);
    const { links } = retention.referrers(labelled('first'), 0, 20);
    const names = links.map(({ owner, name }) => `${graph.typeName(owner)} ${name}`);
    assert.deepEqual([...new Set(names)], ['elements (value)', 'Array [0]']);
  });

  it('names the variable of a suspended call that holds an object', () => {
    const { graph, labelled } = graphOf(`function* walk() { const row = label({}, "row"); yield; }
      const walker = label(walk(), "walker");
      walker.next();
      gc();`);
    assert.equal(graph.edgeName(labelled('walker'), labelled('row')), 'row');
  });

  it('keeps both ends of a long path', () => {
    const chain = graphOf(
      'let head = label(pair(), "tail"); for (let i = 0; i < 5000; i++) head = pair(head); gc();',
    );
    const { links, omitted, text } = chain.retention.whyAlive(chain.labelled('tail'));
    assert.equal(links.length + omitted, 5001);
    assert.match(text, /^head(\.left){5} -> \(4,989 more links\) -> left(\.left){5}$/);
  });
});
