import assert from 'node:assert/strict';
import fc from 'fast-check';
import { forEachCycle, isOnCycle } from '../../src/graph';
import { distances, randomGraphs } from './random-graphs';

describe('the cycles of a graph', () => {
  it('are the sets of admitted nodes that all reach each other', () => {
    const property = fc.property(randomGraphs, fc.nat(5), ({ graph, targets }, barred) => {
      const admits = (node: number) => node !== barred;
      const nodes = [...targets.keys()].filter(admits);
      const reaches = (from: number, to: number) => distances(targets, targets[from], barred).has(to);
      const cycleOf = new Map<number, number[]>();
      forEachCycle(graph, admits, (members, from, to) => {
        const cycle = [...members.slice(from, to).sort()];
        for (const member of cycle) cycleOf.set(member, cycle);
      });
      assert.ok(!cycleOf.has(barred));
      for (const node of nodes) {
        const expected = nodes.filter((other) => reaches(node, other) && reaches(other, node));
        assert.deepEqual(cycleOf.get(node) ?? [], expected);
        assert.equal(isOnCycle(graph, node, admits), expected.length > 0);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
  });
});
