// Bundles the tables of `tr46`, which converts international domain names, as strings that are read on first use.
// As the literals that it ships, they take Node longer to parse at start-up than all the rest of the engine.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** The rows cover all code points in order, so each is given by its length, which compresses far better. */
function mappingTable(path) {
  const rows = require(path).map(([points, ...status]) => [
    Array.isArray(points) ? points[1] - points[0] + 1 : 1,
    ...status,
  ]);
  return `let next = 0;
    module.exports = JSON.parse(${JSON.stringify(JSON.stringify(rows))})
      .map(([length, ...status]) => [[next, (next += length) - 1], ...status]);`;
}

function patterns(path) {
  const members = Object.entries(require(path)).map(
    ([name, { source, flags }]) => `${name}: new RegExp(${JSON.stringify(source)}, '${flags}')`,
  );
  return `module.exports = { ${members.join(', ')} };`;
}

export const domainTables = {
  name: 'domain-tables',
  setup(bundler) {
    bundler.onLoad({ filter: /tr46[\\/]lib[\\/](mappingTable\.json|regexes\.js)$/ }, ({ path }) => ({
      contents: path.endsWith('.json') ? mappingTable(path) : patterns(path),
      loader: 'js',
    }));
  },
};
