import assert from 'node:assert/strict';
import { globalLibrary } from '../../../src/gc/builtins/globals/global';
import { runScript } from '../../../src/gc/execution/run';
import { printed, run } from '../run';

function runWith(library: string, text = '\nrequire("lib")();') {
  const source = {
    file: 'node_modules/@acme/lib/index.js',
    text: library,
    format: 'commonjs',
    isPackage: true,
  } as const;
  return runScript({ file: 'main.cjs', text, load: () => source });
}

const brief = ({ findings }: ReturnType<typeof run>) => findings.map(({ code, line }) => `${code} ${line}`);

describe('a refusal that the run outlives', () => {
  const attempts = {
    'fetch("a")': '`fetch`',
    'require("fs")': "the Node built-in module 'fs'",
    'require("async_hooks").createHook({})': '`async_hooks.createHook`',
  };
  for (const [attempt, feature] of Object.entries(attempts)) {
    it(`is reported at the user's call, with what was missing and who asked: ${attempt}`, () => {
      const { findings, failed } = runWith(`module.exports = () => {\n  try { ${attempt}; } catch {}\n};`);
      assert.equal(failed, false);
      assert.deepEqual(
        findings.map(({ code, severity, file, line, message, related }) => [
          code,
          severity,
          file,
          line,
          message,
          related[0].line,
        ]),
        [
          [
            'caught-refusal',
            'information',
            'main.cjs',
            2,
            `The package @acme/lib was refused ${feature}, which Heap Script lacks, and went on after the error. This run may differ from Node's.`,
            2,
          ],
        ],
      );
    });
  }

  it('is reported when a promise swallows it, and once for a loop', () => {
    const text = 'const load = require("lib");\nfor (let i = 0; i < 50; i++) load().catch(() => {});';
    assert.deepEqual(brief(runWith('module.exports = async () => fetch("a");', text)), ['caught-refusal 2']);
  });

  it('is reported when a package looks for features and goes on without them', () => {
    const { findings } = runWith(
      'module.exports = () => {};\ntypeof Intl, globalThis.fetch, typeof window, typeof Atomics;',
    );
    assert.equal(findings.length, 1);
    assert.match(findings[0].message, /^The package @acme\/lib looked for `Intl` and `fetch`, which/);
  });

  it("is reported when the user's own code catches it", () => {
    assert.deepEqual(brief(run('\ntry { await import("node:http"); } catch {}')), ['caught-refusal 2']);
    assert.deepEqual(brief(run('process.on("uncaughtException", () => {});\nrequire("net");')), [
      'caught-refusal 2',
    ]);
  });

  it('stands beside the error that it leads to, but is not reported twice if it is that error', () => {
    const fallback = 'module.exports = () => { try { fetch(); } catch { throw new Error("offline"); } };';
    assert.deepEqual(brief(runWith(fallback)), ['caught-refusal 2', 'runtime-error 2']);
    assert.deepEqual(brief(runWith('module.exports = () => fetch();')), ['unsupported 2']);
    assert.deepEqual(brief(runWith('module.exports = () => require("fs");')), ['unsupported 2']);
  });

  it('is suppressed only by name', () => {
    const caught = 'try { require("fs"); } catch {}';
    assert.deepEqual(brief(run(`// heap-ignore-file\n${caught}`)), ['caught-refusal 2']);
    assert.deepEqual(brief(run(`// heap-ignore-next-line caught-refusal\n${caught}`)), []);
  });
});

describe("a script's own polyfill", () => {
  const ways = [
    'globalThis.NAME = mine',
    'NAME = mine',
    'globalThis["" + "NAME"] = mine',
    'globalThis.NAME ??= mine',
    'global.NAME = global.NAME || mine',
    'if (!globalThis.NAME) Reflect.set(globalThis, "NAME", mine)',
    'if (globalThis.NAME === undefined) Object.assign(globalThis, { NAME: mine })',
    'if (typeof NAME === "undefined") Object.defineProperty(globalThis, "NAME", { value: mine })',
    'if (!("NAME" in globalThis)) Object.defineProperty(globalThis, "NAME", { get: () => mine })',
    'const original = globalThis.NAME; globalThis.NAME = mine',
  ];
  for (const way of ways) {
    it(`takes the place of a refused name, with no finding: ${way}`, () => {
      const { output, findings } = run(
        `const mine = {};\n${way};\nprint(NAME === mine);`.replaceAll('NAME', 'WebSocket'),
      );
      assert.deepEqual([output, findings], ['true\n', []]);
    });
  }

  it('works for every refused global, for members of process, and for what loads on first use', () => {
    const refused = Object.entries(globalLibrary.globals ?? {}).filter(([, { type }]) => type === 'missing');
    assert.ok(refused.length > 20);
    const names = [
      ...refused.map(([name]) => name),
      'process.stdin',
      'process.on',
      'URL',
      'performance.mark',
    ];
    const text = names.map((name) => `globalThis.${name} = 1; total += ${name};`).join('\n');
    assert.deepEqual(printed(`let total = 0;\n${text}\nprint(total, liveObjects());`), [`${names.length} 0`]);
  });

  it('is what a package finds', () => {
    const result = runWith(
      'module.exports = () => fetch();',
      'globalThis.fetch = () => 5; print(require("lib")());',
    );
    assert.deepEqual([result.output, result.findings], ['5\n', []]);
  });
});
