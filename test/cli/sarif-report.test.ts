import Ajv from 'ajv';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { refusal } from '../../src/cli/read-script';
import { formatSarif } from '../../src/cli/sarif/report';
import { HELD, CYCLE, useCli } from './spawn-cli';

const packaged = (path: string) => JSON.parse(readFileSync(join('node_modules', path), 'utf8'));

const GROWING = `const app = {};
app.log = [];
for (let round = 0; round < 8; round++) {
  for (let i = 0; i < 100; i++) app.log.push({ i });
  gc();
}`;

describe('heapscript check --format sarif', () => {
  const cli = useCli();
  const ajv = new Ajv({ schemaId: 'auto', format: 'full', allErrors: true });
  ajv.addMetaSchema(packaged('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(packaged('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));

  function validRun(...files: string[]) {
    const log = JSON.parse(cli.spawn('check', '--format', 'sarif', ...files).stdout);
    assert.ok(validate(log), ajv.errorsText(validate.errors));
    return log.runs[0];
  }

  it('is checked by a schema that refuses a wrong log', () => {
    assert.equal(validate({ version: '2.1.0', runs: [{ tool: {} }] }), false);
  });

  it('has no results for a clean script', () => {
    const run = validRun(cli.write('clean.heap', 'gc();'));
    assert.deepEqual([run.results, run.invocations], [[], [{ executionSuccessful: true }]]);
  });

  it('gives each finding its rule and level', () => {
    const deep = cli.write('deep.heap', 'function f() { f(); }\nf();');
    const run = validRun(
      cli.write('cycle.heap', CYCLE),
      cli.write('held.heap', HELD),
      deep,
      'no/*.heap',
      '-',
    );
    assert.deepEqual(
      run.results.map(({ ruleId, ruleIndex, level }) => [ruleId, run.tool.driver.rules[ruleIndex].id, level]),
      [
        ['unreachable-cycle', 'unreachable-cycle', 'note'],
        ['lingering-reference', 'lingering-reference', 'warning'],
        ['runtime-error', 'runtime-error', 'error'],
        ['unreadable-file', 'unreadable-file', 'error'],
      ],
    );
  });

  it('has the places that JSON has', () => {
    const run = validRun(cli.write('held.heap', HELD));
    const [{ line, column, endLine, endColumn, related }] = cli.json('held.heap')[0].findings;
    const [{ locations, relatedLocations }] = run.results;
    assert.equal(run.columnKind, 'utf16CodeUnits');
    assert.deepEqual(locations[0].physicalLocation.region, {
      startLine: line,
      startColumn: column,
      endLine,
      endColumn,
    });
    assert.deepEqual(
      relatedLocations.map(({ physicalLocation }) => physicalLocation.region.startLine),
      related.map(({ line }) => line),
    );
  });

  it('encodes URIs, which are relative inside the working directory', () => {
    const outside = resolve('examples/01-cycle.heap');
    const { artifacts } = validRun(`./${cli.write('my dir/é #1%.heap', CYCLE)}`, outside);
    assert.deepEqual(
      artifacts.map(({ location }) => location),
      [{ uri: 'my%20dir/%C3%A9%20%231%25.heap', uriBaseId: 'SRCROOT' }, { uri: pathToFileURL(outside).href }],
    );
  });

  it("turns none of a script's text into a link or placeholder", () => {
    const { results } = validRun(cli.write('link.heap', 'throw new Error("[here](1) {0}");'));
    assert.ok(results[0].message.text.endsWith('\\[here\\](1) {{0}}'), results[0].message.text);
  });

  it('links each related location from the message, and nothing else', () => {
    const hostile = HELD.replace('"item"', String.raw`"[a](9) {0} \\"`);
    const deep = cli.write('deep.heap', 'function f(n) { if (n > 0) f(n - 1); null.x; }\nf(5);');
    const { results } = validRun(cli.write('hostile.heap', hostile), deep);
    for (const { message, relatedLocations } of results) {
      // With the escapes gone, every bracket that is left is part of a link.
      const bare = message.text.replace(/\\.|\{\{|\}\}/g, '');
      const link = /\[[^[\]]+\]\((\d+)\)/g;
      assert.ok(relatedLocations.length > 0);
      assert.deepEqual(
        Array.from(bare.matchAll(link), ([, id]) => Number(id)),
        relatedLocations.map(({ id }) => id),
      );
      assert.doesNotMatch(bare.replace(link, ''), /[[\]{}]/);
    }
    assert.ok(results[0].message.text.includes(String.raw`[\[a\](9) {{0}} \\ is allocated here](1)`));
    assert.equal(results[1].relatedLocations.length, 2);
  });

  it("takes a script's own failure for a result of a run that succeeded", () => {
    const scripts = {
      'runtime-error': 'throw new Error("x");',
      'syntax-error': 'let 1;',
      unsupported: 'require("node:net");',
      limit: '// heap: max-steps=1000\nfor (;;);',
      'out-of-memory': '// heap: size=16KB\nconst all = [];\nfor (;;) all.push({});',
      'heap-corruption': '// heap: fault=missed-root\n(function () { const o = {}; gc(); return o.x; })();',
    };
    const run = validRun(...Object.entries(scripts).map(([code, text]) => cli.write(`${code}.heap`, text)));
    assert.deepEqual(
      run.results.flatMap(({ level, ruleId }) => (level === 'error' ? ruleId : [])),
      Object.keys(scripts),
    );
    assert.deepEqual(run.invocations, [{ executionSuccessful: true }]);
  });

  it('says why the run failed when a file could not be read, or the collector is at fault', () => {
    const [{ executionSuccessful, toolExecutionNotifications }] = validRun('absent.heap').invocations;
    assert.deepEqual(
      [executionSuccessful, toolExecutionNotifications.map(({ message }) => message.text)],
      [false, ['There is no such file.']],
    );
    const findings = [refusal('a.heap', 'heap-corruption', 'Damaged.').refusal];
    const report = { file: 'a.heap', collector: 'copying', output: '', collections: [], findings } as const;
    assert.equal(JSON.parse(formatSarif([report])).runs[0].invocations[0].executionSuccessful, false);
  });

  describe('code flows', () => {
    const flowsOf = (text: string, rule: string) =>
      validRun(cli.write('flow.heap', text))
        .results.find(({ ruleId }) => ruleId === rule)
        .codeFlows.map(({ threadFlows: [{ locations }] }) =>
          locations.map(
            ({ location }) =>
              `${location.physicalLocation.region.startLine} ${location.message.text.replace(/ #\d+/g, '')}`,
          ),
        );

    it('go from the root to what is held', () => {
      assert.deepEqual(flowsOf(HELD, 'lingering-reference'), [
        ['1 kept is set to Array here', '3 [0] of Array is set to item here'],
      ]);
      const [growing] = flowsOf(GROWING, 'growing-leak');
      assert.deepEqual(
        growing.map((step) => parseInt(step)),
        [1, 2, 4],
      );
    });

    it('go round a cycle, and say what a long one leaves out', () => {
      assert.deepEqual(flowsOf(CYCLE, 'unreachable-cycle'), [
        ['3 left of X is set to Y here', '4 left of Y is set to X here'],
      ]);
      const long =
        'let first = {}, last = first;\nfor (let i = 1; i < 80; i++) last = last.next = {};\nlast.next = first;\nfirst = last = null;\ngc();';
      const [steps] = flowsOf(long, 'unreachable-cycle');
      assert.equal(steps.length, 50);
      assert.match(steps[25], /^2 after 30 more links, next of Object/);
    });

    it('follow the calls to an error, and the path to what filled the heap', () => {
      const text =
        '// heap: size=16KB\nconst all = [];\nfunction fill() {\n  for (;;) all.push({});\n}\nfill();';
      assert.deepEqual(flowsOf(text, 'out-of-memory'), [
        ['2 all is set to Array here'],
        ['6 at the top level', '4 in fill'],
      ]);
    });
  });

  describe('fingerprints', () => {
    const printsOf = (...files: string[]) =>
      validRun(...files).results.map(
        ({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash,
      );
    const prints = (text: string) => printsOf(cli.write('print.heap', text));

    it('outlast moved lines, other line ends and other counts', () => {
      const edited = `// A remark.\n\n${GROWING}`.replace('100', '250').replace('gc();', 'print();\n  gc();');
      const before = prints(GROWING);
      assert.equal(before.length, 1);
      assert.deepEqual(prints(edited.replaceAll('\n', '\r\n\t')), before);
    });

    it('differ on equal lines and within a line, and stay when another is repaired', () => {
      const cycle = 'o = {}; o.self = o; gc();\n';
      const held = 'o = {}; kept.push(o); expectFreed(o); ';
      const all = prints(`let o; const kept = [];\n${cycle}${cycle}${held}${held}o = null; gc();`);
      assert.deepEqual([all.length, new Set(all).size], [4, 4]);
      const guarded = (flag) => `let o;\nif (${flag})\n{ ${cycle} }\n{ ${cycle} }\no = null; gc();`;
      const both = prints(guarded(true));
      assert.deepEqual([both.length, prints(guarded(false))], [2, [both[1]]]);
    });

    it('tell apart the scripts that load one module, whichever others are checked', () => {
      cli.write('shared.mjs', 'throw new Error("x");');
      const [a, b] = ['a', 'b'].map((name) => cli.write(`${name}.heap`, 'import "./shared.mjs";'));
      const both = printsOf(a, b);
      assert.notEqual(both[0], both[1]);
      assert.deepEqual(printsOf(`./${b}`), [both[1]]);
    });
  });
});
