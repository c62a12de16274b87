import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ArenaGraph } from '../../../src/gc/analysis/arena/arena-graph';
import { Dominators } from '../../../src/graph';
import { runToCollection, sessionOf } from '../run';

describe('the graph of the arena', () => {
  it('retains under each object what would become unreachable without it', () => {
    const graphs = fc.integer({ min: 1, max: 30 }).chain((count) => {
      const node = fc.nat(count - 1);
      return fc.tuple(
        fc.array(fc.tuple(node, node), { minLength: count, maxLength: count }),
        fc.array(node, { maxLength: 3 }),
      );
    });
    const property = fc.property(graphs, ([edges, roots]) => {
      const script = `let ${['unused', ...roots.map((_, i) => `r${i}`)]}; {
        const ${edges.map((_, n) => `n${n} = pair()`)};
        ${edges.map(([left, right], n) => `n${n}.left = n${left}; n${n}.right = n${right};`).join('')}
        ${roots.map((n, i) => `r${i} = n${n};`).join('')} }`;
      const reachedWithout = (removed: number) => {
        const reached = new Set(roots.filter((n) => n !== removed));
        for (const n of reached) for (const next of edges[n]) if (next !== removed) reached.add(next);
        return reached.size;
      };
      const { retainedObjects } = new Dominators(
        new ArenaGraph(runToCollection(sessionOf(script, { heapSize: 4096, findings: false })).vm),
      );
      assert.deepEqual(
        [...retainedObjects],
        edges.map((_, n) => reachedWithout(-1) - reachedWithout(n)),
      );
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
  });

  it('names an object with a constructor of its own apart from others of its shape', () => {
    const script = `function Point() {}
      const all = [{ constructor: 0 }, { constructor: Point }, { constructor: 1 }, {}, new Point(), {}];`;
    const graph = new ArenaGraph(runToCollection(sessionOf(script)).vm);
    const array = graph.roots.find(({ name }) => name === 'all').node;
    assert.deepEqual(
      graph.fields(array, 0, 6).map(({ target }) => graph.typeName(target)),
      ['Object', 'Point.prototype', 'Object', 'Object', 'Point', 'Object'],
    );
  });
});
