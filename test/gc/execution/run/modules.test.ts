import assert from 'node:assert/strict';
import { runScript, type RunOptions } from '../../../../src/gc/execution/run';
import type { ModuleLoader } from '../../../../src/gc/vm/modules/loader';

/** Runs the first file. A specifier is a file's name, and those that start with `pkg` are packages. */
function runFiles(files: Record<string, string>, overrides: Partial<RunOptions> = {}) {
  const [[file, text]] = Object.entries(files);
  const load: ModuleLoader = (name) => {
    if (!(name in files)) return { code: 'MODULE_NOT_FOUND', message: `Cannot find module '${name}'` };
    const format = name.endsWith('.json') ? 'json' : name.endsWith('.heap') ? 'heap' : 'ambiguous';
    return { file: name, text: files[name], format, isPackage: name.startsWith('pkg') };
  };
  const result = runScript({ file, text, load }, { overrides: { verify: true, ...overrides } });
  return {
    ...result,
    places: result.findings.map((finding) => `${finding.code} ${finding.file}:${finding.line}`),
  };
}

describe('a module that cannot run', () => {
  const cases: [name: string, files: Record<string, string>, place: string, message: RegExp][] = [
    [
      'is missing',
      { 'main.heap': 'import "a.js";', 'a.js': '\nimport "b.js";' },
      'runtime-error a.js:2',
      /Cannot find module 'b.js'/,
    ],
    [
      'has a syntax error',
      { 'main.heap': 'require("a.js");', 'a.js': '\n\nconst = 1;' },
      'syntax-error a.js:3',
      /^Unexpected token/,
    ],
    [
      'has one, in a package',
      { 'main.heap': '\nimport "pkg.js";', 'pkg.js': 'const = 1;' },
      'syntax-error main.heap:2',
      /pkg\.js:1:7/,
    ],
    [
      'lacks an export',
      { 'main.heap': 'import {\n  b } from "a.js";', 'a.js': 'export let a;' },
      'syntax-error main.heap:2',
      /export named 'b'/,
    ],
    [
      'lacks a CommonJS export',
      { 'main.heap': '\nimport { b } from "a.js";', 'a.js': 'exports.a = 1;' },
      'syntax-error main.heap:2',
      /'b' not found/,
    ],
    [
      'throws',
      { 'main.heap': 'import "a.js";', 'a.js': 'export {};\nnull.x;' },
      'runtime-error a.js:2',
      /^TypeError/,
    ],
    [
      'throws, in a package',
      { 'main.heap': '\nrequire("pkg.js");', 'pkg.js': 'null.x;' },
      'runtime-error main.heap:2',
      /^TypeError/,
    ],
    [
      'is not JSON',
      { 'main.heap': '\nrequire("a.json");', 'a.json': '{' },
      'runtime-error main.heap:2',
      /^SyntaxError: a\.json: /,
    ],
    [
      'waits for ever',
      { 'main.heap': '\nimport "a.js";', 'a.js': 'await new Promise(() => {});' },
      'runtime-error main.heap:2',
      /still waiting/,
    ],
    [
      'is async but required',
      { 'main.heap': '\nrequire("a.js");', 'a.js': 'await 1;' },
      'runtime-error main.heap:2',
      /top-level await/,
    ],
    [
      "is one of Node's",
      { 'main.heap': '\nimport fs from "node:fs";' },
      'unsupported main.heap:2',
      /'node:fs' is not supported/,
    ],
    [
      "needs one of Node's",
      { 'main.heap': '\nrequire("pkg.js");', 'pkg.js': 'require("net");' },
      'unsupported main.heap:2',
      /'net', which pkg\.js asks for/,
    ],
    [
      'needs what is refused',
      { 'main.heap': '\nrequire("pkg.js");', 'pkg.js': 'fetch("");' },
      'unsupported main.heap:2',
      /`fetch`/,
    ],
  ];
  for (const [name, files, place, message] of cases) {
    it(`is located when it ${name}`, () => {
      const { places, findings } = runFiles(files);
      assert.deepEqual(places, [place]);
      assert.match(findings[0].message, message);
    });
  }

  it('counts towards the limit on source text', () => {
    const { places, findings } = runFiles(
      { 'main.heap': 'require("a.js");', 'a.js': ' '.repeat(100) },
      { maxSourceSize: 100 },
    );
    assert.deepEqual(places, ['limit main.heap:1']);
    assert.match(findings[0].message, /--max-source-size/);
  });
});

describe('a package', () => {
  it('can catch a refusal, and finds that what the VM lacks is absent', () => {
    const { output, places } = runFiles({
      'main.heap': 'require("pkg.js");',
      'pkg.js': `
        for (const attempt of [() => require("fs"), () => Intl, () => new SharedArrayBuffer(1)]) {
          try { attempt(); } catch (error) { console.log(error instanceof Error); }
        }
        console.log(typeof fetch, global.fetch, "Intl" in global, process.env);
        global.fetch = "polyfill";
        console.log(fetch);`,
    });
    assert.deepEqual(
      [output, places],
      ['true\ntrue\ntrue\nundefined undefined false {}\npolyfill\n', ['caught-refusal main.heap:1']],
    );
  });

  const rounds = 'for (let round = 0; round < 6; round++) {\n  remember({ round });\n  gc();\n}';
  const library = 'const seen = [];\nexport function remember(item) {\n  seen.push(item);\n}';

  it("has its leak put down to the user's call, with its own variable named", () => {
    const { places, findings } = runFiles({
      'main.heap': `import { remember } from "pkg.js";\n${rounds}`,
      'pkg.js': library,
    });
    assert.deepEqual([places, findings[0].path], [['growing-leak main.heap:3'], ['seen (in pkg.js)']]);
  });

  it("differs in that from the user's own file, where the store is blamed and can be suppressed", () => {
    const main = `import { remember } from "own.js";\n${rounds}`;
    assert.deepEqual(runFiles({ 'main.heap': main, 'own.js': library }).places, ['growing-leak own.js:3']);
    assert.deepEqual(runFiles({ 'main.heap': main, 'own.js': `// heap-ignore-file\n${library}` }).places, []);
  });

  it('that copies its list is blamed at the call that adds, not at the one that swaps the copy in', () => {
    const source = `
      let current = [], next = current;
      export function add(item) { if (next === current) next = current.slice(); next.push(item); }
      export function publish() { current = next; }`;
    const main =
      'import { add, publish } from "pkg.js";\nfor (let i = 0; i < 6; i++) {\n  add({});\n  publish();\n  gc();\n}';
    assert.deepEqual(runFiles({ 'main.heap': main, 'pkg.js': source }).places, ['growing-leak main.heap:3']);
  });

  it('is known in a path by the name that it is imported as', () => {
    const main = `import store from "pkg.js";\nconst remember = (item) => store.items.push(item);\n${rounds}`;
    for (const source of ['export default { items: [] };', 'module.exports = { items: [] };']) {
      assert.deepEqual(runFiles({ 'main.heap': main, 'pkg.js': source }).findings[0].path, [
        'store',
        'items',
      ]);
    }
  });
});

describe('an import', () => {
  it('leaves nothing of its own in the heap, and a collection in another file is told by that file', () => {
    const { collections } = runFiles({ 'main.heap': 'import "a.js";', 'a.js': 'export {};\ngc();' });
    const told = collections.map(({ where, freedBytes, liveBytes }) => [where, freedBytes, liveBytes]);
    assert.deepEqual(told, [
      ['line 2 of a.js', 0, 0],
      ['line 1', 0, 0],
    ]);
  });
});

describe('require', () => {
  it("gives an ES module's namespace, as Node does", () => {
    const main = 'const a = require("a.js"); print(a.default, a.__esModule, Object.keys(require("b.heap")));';
    const { output } = runFiles({
      'main.heap': main,
      'a.js': 'export default 1;',
      'b.heap': 'export let b;',
    });
    assert.equal(output, "1 true [ 'b' ]\n");
  });

  it('is free for a script to declare, as are the other names of CommonJS', () => {
    const { output } = runFiles({
      'main.heap': 'var module, exports = 1; const require = 2; print(module, exports, require);',
    });
    assert.equal(output, 'undefined 1 2\n');
  });
});
