import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Dominators } from '../../../src/gc/analysis/dominators';
import { HeapGraph } from '../../../src/gc/analysis/heap-graph';
import { runToCollection, sessionOf } from '../run';

describe('retained sizes', () => {
  it('are what would become unreachable without the object', () => {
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
        new HeapGraph(runToCollection(sessionOf(script, { heapSize: 4096, findings: false })).heap),
      );
      assert.deepEqual(
        [...retainedObjects],
        edges.map((_, n) => reachedWithout(-1) - reachedWithout(n)),
      );
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
  });
});
