import fc from 'fast-check';
import { buildGraph } from '../../src/graph';

/** Small graphs, with each node's targets as plain lists for a brute-force answer to compare with. */
export const randomGraphs = fc
  .integer({ min: 1, max: 30 })
  .chain((count) => {
    const nodes = fc.array(fc.nat(count - 1), { maxLength: 3 });
    return fc.record({ targets: fc.array(nodes, { minLength: count, maxLength: count }), roots: nodes });
  })
  .map(({ targets, roots }) => ({
    targets,
    roots,
    graph: buildGraph({
      nodes: targets.map((held, node) => ({
        type: 'Item',
        size: 8 * (node + 1),
        fields: held.map((to, index) => ({ name: `[${index}]`, to })),
      })),
      roots: roots.map((node, index) => ({ name: `root${index}`, node })),
    }),
  }));

/** By node, how many links it is from the nearest of `starts`, counting the one to that. */
export function distances(targets: number[][], starts: number[], without = -1): Map<number, number> {
  const found = new Map(starts.filter((node) => node !== without).map((node) => [node, 1]));
  for (const [node, distance] of found) {
    for (const next of targets[node]) if (next !== without && !found.has(next)) found.set(next, distance + 1);
  }
  return found;
}
