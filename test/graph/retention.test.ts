import assert from 'node:assert/strict';
import fc from 'fast-check';
import { buildGraph, NO_NODE, RetainingPaths, Retention } from '../../src/graph';
import { distances, randomGraphs } from './random-graphs';
import { HANDLERS, ON_TICK, PING, REF, SCOPE, SHOP, WIDGET } from './shop';

describe('retaining paths', () => {
  it('are unbroken, start at a root, and are as short as any', () => {
    const property = fc.property(randomGraphs, ({ graph, targets, roots }) => {
      const paths = new RetainingPaths(graph);
      const shortest = distances(targets, roots);
      targets.forEach((_, node) => {
        const links = paths.linksTo(node);
        assert.equal(links.length, shortest.get(node) ?? 0);
        let at = NO_NODE;
        for (const { holder, index, target } of links) {
          assert.equal(holder, at);
          assert.equal(at === NO_NODE ? roots[index] : targets[at][index - graph.edgeStart[at]], target);
          at = target;
        }
        if (links.length > 0) assert.deepEqual([at, paths.rootOf(node)], [node, links[0].index]);
      });
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it('start at a root of a higher rank only if no other will do', () => {
    const graph = buildGraph({ ...SHOP, roots: [{ name: 'near', node: PING }, ...SHOP.roots] });
    assert.equal(new RetainingPaths(graph).rootOf(WIDGET), 0);
    const ranked = new RetainingPaths(graph, [1, 0, 0]);
    assert.deepEqual([ranked.rootOf(WIDGET), ranked.rootOf(PING)], [1, 0]);
  });
});

describe('retention in a hand-built graph', () => {
  const retention = new Retention(buildGraph(SHOP));

  it('words a path as the program would, past stores and scopes', () => {
    assert.equal(retention.whyAlive(WIDGET).text, 'bus.handlers[0] -> closure onTick -> shown');
    assert.equal(retention.whyAlive(PING), undefined);
  });

  it('lists strong, weak and dead referrers, a page at a time', () => {
    const page = (node: number, from: number, count: number) => {
      const { total, links } = retention.referrers(node, from, count);
      return [total, ...links.map(({ owner, name, kind }) => [owner, name, kind])];
    };
    assert.deepEqual(page(WIDGET, 0, 2), [3, [SCOPE, 'shown', 'strong'], [REF, '(target)', 'weak']]);
    assert.deepEqual(page(WIDGET, 2, 2), [3, [PING, 'parent', 'strong']]);
    assert.deepEqual(page(ON_TICK, 0, 2), [1, [HANDLERS, '[0]', 'strong']]);
    assert.deepEqual(page(REF, 0, 2), [1, [NO_NODE, 'watch', 'root']]);
  });

  it('refuses data that refers to a node that it lacks', () => {
    assert.throws(() => buildGraph({ nodes: [], roots: [{ name: 'lost', node: 0 }] }), /lost holds node 0/);
    const nodes = [{ type: 'A', size: 8, fields: [{ name: 'next', to: 1 }] }];
    assert.throws(() => buildGraph({ nodes, roots: [] }), /next holds node 1/);
  });
});
