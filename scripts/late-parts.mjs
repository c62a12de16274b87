// Large parts that most runs never need. On Node each is a file of its own, which all the bundles share and none
// reads at start-up. The source asks for each with `require` or `import()` at the point of use.

/** By the name of its file in `dist/late`: what the source calls it, and where the bundler finds it. */
export const LATE_PARTS = {
  glob: { specifier: 'glob' },
  'guest-texts': { specifier: 'heapscript:guest-texts' },
  'hash-functions': { specifier: './hash-functions', entry: 'src/gc/builtins/node/bytes/hash-functions.ts' },
  'typescript-plugin': { specifier: '@sveltejs/acorn-typescript' },
  'url-parser': { specifier: './url-parser', entry: 'src/gc/builtins/node/bytes/url-parser.ts' },
};

const lateParts = {
  name: 'late-parts',
  setup(bundler) {
    for (const [name, { specifier }] of Object.entries(LATE_PARTS)) {
      const filter = new RegExp(`^${specifier.replace('.', '\\.')}$`);
      bundler.onResolve({ filter }, () => ({ path: `./late/${name}.js`, external: true }));
    }
  },
};

/** The options of a bundle in `dist` that leaves those parts out. */
export function withoutLateParts(options) {
  return { ...options, plugins: [lateParts, ...options.plugins], supported: { 'dynamic-import': false } };
}
