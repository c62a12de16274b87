// The directions that docs/architecture.md draws.

const [RUN, REPLAY, DEBUG] = ['run', 'replay', 'debug'].map((door) => `gc/execution/${door}/index.ts`);
const ENGINE = ['gc/analysis', 'gc/builtins', 'gc/vm', 'gc/collectors', 'gc/heap', 'gc/compiler', 'graph'];

/** What each folder of `src` may import, besides itself and `text`. */
const LAYERS = {
  extension: ['view', 'dap', 'api', 'modules', RUN, REPLAY, DEBUG],
  cli: ['dap', 'api', 'modules', RUN, DEBUG],
  api: ['modules', RUN],
  dap: ['modules', RUN, REPLAY, DEBUG],
  webview: ['view/protocol/index.ts'],
  view: ['graph', 'modules', RUN, REPLAY, DEBUG],
  modules: [RUN],
  'gc/execution/debug': ['gc/execution/replay', 'gc/execution/run', ...ENGINE],
  'gc/execution/replay': ['gc/execution/run', ...ENGINE],
  'gc/execution/run': ENGINE,
  'gc/analysis': ['gc/vm', 'gc/collectors', 'gc/heap', 'gc/compiler/opcodes.ts', 'graph'],
  'gc/builtins': ['gc/vm', 'gc/heap', 'gc/compiler/opcodes.ts', 'gc/compiler/runtime-calls.ts'],
  'gc/vm': ['gc/heap', 'gc/compiler'],
  'gc/collectors': ['gc/heap'],
  'gc/heap': [],
  'gc/compiler': [],
  graph: [],
  text: [],
};

/** A pattern for these files and folders of `src`. */
function within(...paths) {
  return `^src/(${paths.join('|').replaceAll('.', '[.]')})(/|$)`;
}

const TYPES = ['type-only', 'type-import'];
/** Node's modules, which run on the VM and not beside it. */
const GUEST = '^src/gc/builtins/node/guest/';
/** Every other file at the top of `gc/collectors` is an algorithm. */
const COLLECTOR_FRAMEWORK = [
  'catalogue',
  'collector',
  'descriptor',
  'faults',
  'observer',
  'runtime',
  'words',
].map((name) => `gc/collectors/${name}.ts`);
const ACORN = 'node_modules/(acorn|@sveltejs/acorn-typescript)/';

const rules = [
  ...Object.entries(LAYERS).map(([layer, below]) => ({
    name: `${layer}-imports-downwards`,
    from: { path: within(layer) },
    to: { path: '^src/', pathNot: within(layer, 'text', ...below) },
  })),
  {
    name: 'every-file-has-a-layer',
    from: { path: '^src/', pathNot: within(...Object.keys(LAYERS)) },
    to: {},
  },
  {
    name: 'engine-runs-anywhere',
    from: { path: within('gc'), pathNot: GUEST },
    to: {
      pathNot: [
        '^src/',
        '^heapscript:guest-texts$',
        ACORN,
        'node_modules/(fastest-levenshtein|@eslint-community/regexpp|@noble/hashes|tr46|whatwg-url)/',
      ],
    },
  },
  {
    name: 'guest-code-knows-no-engine',
    from: { path: GUEST },
    to: { path: '^src/', pathNot: GUEST, dependencyTypesNot: TYPES },
  },
  {
    name: 'engine-knows-no-guest-code',
    from: { pathNot: GUEST },
    to: { path: GUEST, dependencyTypesNot: TYPES },
  },
  {
    name: 'only-the-compiler-parses',
    from: { path: '^src/gc/', pathNot: '^src/gc/compiler/' },
    to: { path: ACORN },
  },
  {
    name: 'text-and-graph-need-no-package',
    from: { path: within('text', 'graph') },
    to: { pathNot: '^src/' },
  },
  {
    name: 'view-and-page-need-no-host',
    from: { path: within('view', 'webview') },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'only-the-extension-knows-vscode',
    from: { pathNot: within('extension') },
    to: { path: '^vscode$|@types/vscode/' },
  },
  {
    name: 'protocol-brings-no-code-into-the-page',
    from: { path: within('view/protocol') },
    to: { pathNot: within('view/protocol'), dependencyTypesNot: TYPES },
  },
  {
    name: 'graph-queries-know-no-engine',
    from: {
      path: ['^src/view/[^/]+$', within('view/graph', 'view/inspector', 'view/summary', 'view/lines')],
    },
    to: { path: within('gc', 'modules', 'view/replay', 'view/collectors', 'view/memory') },
  },
  {
    name: 'only-the-catalogue-imports-a-collector',
    from: { pathNot: within('gc/collectors/catalogue.ts') },
    to: { path: '^src/gc/collectors/[^/]+$', pathNot: within(...COLLECTOR_FRAMEWORK) },
  },
  {
    name: 'no-import-cycle',
    // The parts of the VM take the `Machine` that is made of them, and guest code mirrors Node's own modules.
    from: { pathNot: [within('gc/vm'), GUEST] },
    to: { circular: true },
  },
  {
    name: 'no-runtime-cycle',
    from: {},
    // Guest code calls `require` to load a file late, which is what keeps it out of a cycle.
    to: { circular: true, viaOnly: { dependencyTypesNot: [...TYPES, 'require'] } },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
  },
};
