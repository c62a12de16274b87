import assert from 'node:assert/strict';
import fc from 'fast-check';
import { buildGraph, Dominators } from '../../src/graph';
import { distances, randomGraphs } from './random-graphs';
import { HANDLERS, SHOP } from './shop';

describe('retained sizes', () => {
  it('are what would become unreachable without the node', () => {
    const property = fc.property(randomGraphs, ({ graph, targets, roots }) => {
      const { retainedObjects, retainedBytes } = new Dominators(graph);
      targets.forEach((_, node) => {
        const left = distances(targets, roots, node);
        const lost = [...distances(targets, roots).keys()].filter((other) => !left.has(other));
        const bytes = lost.reduce((sum, other) => sum + 8 * (other + 1), 0);
        assert.deepEqual([retainedObjects[node], retainedBytes[node]], [lost.length, bytes]);
      });
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
  });

  it('count the bytes of parts and scopes, but only the objects of the program', () => {
    const { retainedObjects, retainedBytes } = new Dominators(buildGraph(SHOP));
    assert.deepEqual([retainedObjects[HANDLERS], retainedBytes[HANDLERS]], [3, 16 + 40 + 32 + 16 + 48 + 56]);
  });
});
