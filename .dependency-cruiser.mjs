/** What each layer of the engine may import besides itself. */
const ENGINE_LAYERS = {
  execution: ['analysis', 'builtins', 'vm', 'collectors', 'heap', 'compiler'],
  analysis: ['vm', 'collectors', 'heap'],
  builtins: ['vm', 'collectors', 'heap', 'compiler/opcodes', 'compiler/runtime-calls'],
  vm: ['collectors', 'heap', 'compiler'],
  collectors: ['heap'],
  heap: [],
  compiler: [],
};

/** How counts and sizes are written. It imports nothing, so the page may bundle it. */
const WORDING = '^src/gc/analysis/wording\\.ts$';
/** Node's modules, which run on the VM and not beside it. */
const GUEST = '^src/gc/builtins/node/guest/';
const ACORN = 'node_modules/(acorn|@sveltejs/acorn-typescript)/';

const rules = [
  ...Object.entries(ENGINE_LAYERS).map(([layer, below]) => ({
    name: `${layer}-imports-downwards`,
    from: { path: `^src/gc/${layer}/` },
    to: { path: '^src/gc/', pathNot: `^src/gc/(${[layer, ...below].join('|')})[/.]` },
  })),
  {
    name: 'engine-runs-anywhere',
    from: { path: '^src/gc/', pathNot: GUEST },
    to: {
      pathNot: [
        '^src/gc/',
        '^heapscript:guest-texts$',
        ACORN,
        'node_modules/(fastest-levenshtein|@eslint-community/regexpp|@noble/hashes|tr46|whatwg-url)/',
      ],
    },
  },
  {
    name: 'guest-code-knows-no-engine',
    from: { path: GUEST },
    to: { path: '^src/', pathNot: GUEST, dependencyTypesNot: ['type-only', 'type-import'] },
  },
  {
    name: 'engine-knows-no-guest-code',
    from: { pathNot: GUEST },
    to: { path: GUEST, dependencyTypesNot: ['type-only', 'type-import'] },
  },
  {
    name: 'only-the-compiler-parses',
    from: { path: '^src/gc/', pathNot: '^src/gc/compiler/' },
    to: { path: ACORN },
  },
  {
    name: 'front-ends-use-execution',
    from: { path: '^src/(api|extension|cli|dap|modules)/' },
    to: { path: '^src/', pathNot: ['^src/$1/', '^src/(api|dap|modules)/', '^src/gc/execution/'] },
  },
  {
    name: 'webview-knows-only-messages',
    from: { path: '^src/webview/' },
    to: {
      path: '^src/',
      pathNot: ['^src/webview/', '^src/extension/panel/messages\\.ts$', '^src/gc/execution/', WORDING],
    },
  },
  {
    name: 'webview-bundles-no-engine',
    from: { path: '^src/(webview/|extension/panel/messages\\.ts$)' },
    to: { path: '^src/gc/', pathNot: WORDING, dependencyTypesNot: ['type-only', 'type-import'] },
  },
  {
    name: 'no-runtime-cycle',
    from: {},
    // Guest code calls `require` to load a file late, which is what keeps it out of a cycle.
    to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'type-import', 'require'] } },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
  },
};
