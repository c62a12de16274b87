import assert from 'node:assert/strict';
import { Execution, runScript } from '../../../src/gc/execution/run';
import { QUICK, run } from '../run';

const warnings = (text: string) => run(text).findings.filter((finding) => finding.severity !== 'information');
const lines = (text: string) => warnings(text).map((finding) => finding.line);

/** `setUp` is line 1, and `body` starts on line 3. */
const rounds = (setUp: string, body: string, count = 8, after = '') =>
  `${setUp}\nfor (let round = 0; round < ${count}; round++) {\n${body}\ngc(); }\n${after}`;
const loop = (setUp: string, body: string, after = '') =>
  `${setUp}\nfor (let i = 0; i < 300; i++) {\n${body}\n}\n${after}`;

describe('a growing leak over rounds', () => {
  it('names the holder, and counts what it keeps', () => {
    const [finding, ...others] = warnings(
      rounds('const bus = { handlers: [] };', 'bus.handlers.push(pair(pair()));'),
    );
    assert.deepEqual(
      [finding.code, finding.line, finding.path, finding.objects, others],
      ['growing-leak', 3, ['bus', 'handlers'], 16, []],
    );
    assert.match(
      finding.message,
      /^16 pairs are kept by bus\.handlers, .* grew to 8 entries in 8 rounds \(16 objects, /,
    );
    assert.deepEqual(
      finding.related.map(({ line }) => line),
      [3, 1, 1, 1, 3],
    );
  });

  it('takes five rounds to declare', () => {
    assert.deepEqual(lines(rounds('const a = [];', 'a.push({});', 4)), []);
    assert.deepEqual(lines(rounds('const a = [];', 'a.push({});', 5)), [3]);
  });

  const leaks: [string, string, number?][] = [
    ['that starts late', rounds('const a = [];', 'if (round >= 14) a.push({});', 20)],
    ['in every third round', rounds('const a = [];', 'if (round % 3 === 0) a.push({});', 12)],
    ['of uneven size', rounds('const a = [];', 'for (let i = 0; i <= (round * 7) % 5; i++) a.push({});')],
    ['in the global object', rounds('', 'globalThis["k" + round] = {};')],
    ['in a copy of a list of numbers', rounds('let a = [];', 'a = [...a, round];')],
    ['in a copy of an object', rounds('let a = {};', 'a = { ...a, ["k" + round]: round };')],
    ['in a copy of a Map', rounds('let a = new Map();', 'a = new Map(a);\na.set(round, {});'), 4],
    ['by concat', rounds('let a = [];', 'const b = []; b.push({}, {});\na = a.concat(b);'), 4],
    [
      'in a list that is kept sorted',
      rounds('const a = [];', 'a.push({ k: -round });\na.sort((x, y) => x.k - y.k);'),
    ],
    ['of emptied places', rounds('const a = [];', 'a[round] = {};\na[round] = null;')],
    ['into room made beforehand', rounds('const a = new Array(100).fill(null);', 'a[round] = {};')],
    ['in a string', rounds('let s = "";', 's += "a long line of the log, number " + round;')],
    [
      'beside a larger set-up',
      rounds('const a = []; for (let i = 0; i < 100; i++) a.push({});', 'a.push({});'),
    ],
    [
      'in a queue that falls behind',
      rounds('const a = [];', 'a.push({}, {}, {}, {}, {});\na.splice(0, 4);', 10),
    ],
    [
      'through a WeakMap',
      rounds('const w = new WeakMap(), first = {}; let last = first;', 'w.set(last, last = {});'),
    ],
    ['in the bytes of a buffer', rounds('let b = new Uint8Array(0);', 'b = new Uint8Array(b.length + 1e4);')],
    ['by Buffer.concat', rounds('let b = Buffer.alloc(0);', 'b = Buffer.concat([b, Buffer.alloc(9000)]);')],
    [
      'in a buffer that is resized',
      rounds('const b = new ArrayBuffer(0, { maxByteLength: 1e9 });', 'b.resize(b.byteLength + 100);'),
    ],
    [
      'once in the columns of one table',
      rounds('const t = { sizes: [], rows: [] };', 't.rows.push({});\nt.sizes.push(round);'),
    ],
    ['in a bigint', rounds('let n = 1n;', 'n <<= 1000n;')],
    [
      'beside a constant string of the same line',
      rounds('const a = []; let s;', 'a.push({}); if (round === 6) s = [a, "x".repeat(99)];'),
    ],
    [
      'in records that are only counted afterwards',
      rounds('const a = [];', 'a.push({ round });', 8, 'print(a.length);'),
    ],
    [
      'in listeners that are called afterwards',
      rounds('const a = [];', 'a.push({ run: () => round });', 8, 'a.forEach((each) => each.run());'),
    ],
    [
      'once in a cache whose timeouts forget to delete',
      rounds(
        'const m = new Map();',
        '{ const id = round; m.set(id, {});\nsetTimeout(() => m.has(id), 5000); }',
      ),
    ],
    ['that is gone by the end', `function main() { ${rounds('const a = [];', 'a.push({});', 300)} } main();`],
    [
      'that expectFreed also notices',
      rounds('const a = [];', '{ const w = {}; a.push(() => w); expectFreed(w); }'),
    ],
  ];
  for (const [what, script, line = 3] of leaks) {
    it(`is found ${what}`, () => assert.deepEqual(lines(script), [line]));
  }

  const innocents = {
    'a ring that fills in the last round': rounds(
      'const a = [];',
      'a.push({}, {}, {}, {}); a.splice(0, a.length - 30);',
    ),
    'a cache of few keys': rounds(
      'const m = new Map();',
      'for (let i = 0; i < 30; i++) m.set(Math.floor(Math.random() * 100), {});',
    ),
    'a pool at its high-water mark': rounds(
      'const a = [];',
      'const n = Math.random() * 30; while (a.length < n) a.push({});',
      30,
    ),
    'a buffer that is flushed': rounds('const a = [];', 'if (a.push({}) === 7) a.length = 0;', 20),
    "the script's own measurements": rounds('const a = [];', 'a.push(liveObjects());', 8, 'print(a);'),
    'records of measurements': rounds(
      'const a = [];',
      'a.push({ round, memory: process.memoryUsage() });',
      8,
      'console.table(a);',
    ),
    'measurements in a Map': rounds('const m = new Map();', 'm.set(round, { n: 1 });', 8, 'print(m);'),
    'measurements as text': rounds(
      'let s = "";',
      's += `round ${round}: ${liveObjects()} objects\\n`;',
      8,
      'print(s);',
    ),
    'a cache whose timeouts have yet to fire': rounds(
      'const m = new Map();',
      '{ const id = round; m.set(id, {}); setTimeout(() => m.delete(id), 1_800_000); }',
    ),
    'what WeakRefs keep until the job ends': rounds('', 'new WeakRef({});'),
  };
  for (const [what, script] of Object.entries(innocents)) {
    it(`is not seen in ${what}`, () => assert.deepEqual(lines(script), []));
  }

  it('does not take a constant string for growing when a package makes it along with the holder', () => {
    const text = `const open = () => require('store').make(); let store = open();
      for (let round = 0; round < 8; round++) {
        if (round === 5) store = Object.assign(open(), { items: store.items });
        store.items.push({});
        gc();
      }`;
    const store = `exports.make = () => ({ name: 'the store that was opened at ' + Date.now(), items: [] });`;
    const { findings } = runScript(
      {
        file: 'main.cjs',
        text,
        load: () => ({ file: 'store.js', text: store, format: 'commonjs', isPackage: true }),
      },
      { settings: QUICK },
    );
    assert.deepEqual(
      findings.map(({ line, path }) => [line, path.at(-1)]),
      [[4, 'items']],
    );
  });

  it('is reported for each of two causes', () => {
    assert.deepEqual(lines(rounds('const a = [], b = new Set();', 'a.push({});\nb.add({});')), [3, 4]);
  });
});

describe('a growing leak without rounds', () => {
  const leaks = {
    objects: loop('const a = [];', 'a.push({ i });', 'print(a.length); gc();'),
    numbers: loop('const a = [];', 'a.push(i);'),
    keys: loop('const a = {};', 'a["k" + i] = {};', 'print(Object.keys(a).length);'),
    copies: loop('let a = [];', 'a = [...a, { i }];'),
    'filtered copies': loop('let a = [];', 'a.push({});\na = a.filter((x) => x !== a);'),
    text: loop('let s = "";', 's += "this request was handled without error: " + i;', 'print(s.length);'),
    'many small holders': loop('const all = Array.from({ length: 30 }, () => []);', 'all[i % 30].push({});'),
  };
  for (const [what, script] of Object.entries(leaks)) {
    it(`is found in ${what} that are never used`, () => assert.deepEqual(lines(script), [3]));
  }

  for (const use of [
    'JSON.stringify(a)',
    'print(a)',
    'a.sort()',
    'a.indexOf(0)',
    'a.slice()',
    'Array.of(...a)',
    'a[3].i',
  ]) {
    it(`is not seen once ${use} has read it`, () => {
      assert.deepEqual(lines(loop('const a = [];', 'a.push({ i });', use)), []);
    });
  }

  it('is not seen in growth that levels off or ends early', () => {
    assert.deepEqual(lines(loop('const a = [];', 'if (a.push({}) > 240) a.shift();')), []);
    assert.deepEqual(lines(loop('let a = [];', 'a = [...a, {}].slice(-200);')), []);
    assert.deepEqual(lines(loop('const a = [];', 'a.push({});', 'for (let i = 0; i < 9000; i++);')), []);
  });

  it('is reported when it fills the heap', () => {
    const { findings } = run('const a = [];\nfor (;;) a.push({});', { heapSize: 65536 });
    assert.deepEqual(
      findings.map(({ code }) => code),
      ['growing-leak', 'out-of-memory'],
    );
  });

  it("is reported in a short run, whose clock the engine's own work must not fill", () => {
    const chain = 'let a = null;\nfor (let i = 0; i < 150; i++) a = pair(a);';
    assert.equal(run(chain, { heapSize: 2048 }).findings[0].code, 'growing-leak');
    assert.deepEqual(lines(`${chain}\nfor (const _ of [1, 2, 3]) try { null.x; } catch {}`), [2]);
  });

  it('does not depend on when a built-in is first used', () => {
    const chain = 'let a = null;\nfor (let i = 0; i < 150; i++) a = pair(a);';
    assert.deepEqual(lines(`${chain}\nconsole, Math, Date, Promise; a.right;`), [2]);
  });

  it('does not depend on how the run is sliced', () => {
    const text = loop('const a = [];', 'a.push({});');
    const sliced = new Execution({ file: 'test.heap', text });
    while (!sliced.run(7));
    assert.deepEqual(sliced.result().findings, run(text).findings);
  });
});
