import assert from 'node:assert/strict';
import { compareCollectors, runScript } from '../../../../src/gc/execution/run';
import { RecordedModules, MAX_REQUESTS, TOO_MANY_REQUESTS } from '../../../../src/modules/loaded';
import { Project } from '../../../../src/modules/project';
import { printed, run } from '../../run';

const SMALL = { maxSteps: 5e5, heapSize: 2 ** 24, maxOutput: 1000, maxCallDepth: 500 };
const STEPS = /^limit: .*--max-steps/;
const DEPTH = /^runtime-error: RangeError: .*--max-call-depth/;
const MEMORY = /^out-of-memory: .*--heap-size/;
const LENGTH = /^runtime-error: RangeError: Invalid string length/;
const DEEP = 'let deep = []; for (let i = 0; i < 10000; i++) deep = [deep];';
const SHARED = 'let shared = []; for (let i = 0; i < 60; i++) shared = [shared, shared];';

/** Each is the second line of its script. */
const CASES: [name: string, code: string, refusal: RegExp, overrides?: object][] = [
  ['endless promise jobs', '(function f() { Promise.resolve().then(f); })();', STEPS],
  ['endless ticks', '(function f() { process.nextTick(f); })();', STEPS],
  ['timers that multiply', '(function f() { setTimeout(f); setTimeout(f); })();', STEPS],
  ['a thenable that resolves to itself', 'await { then(resolve) { resolve(this); } };', STEPS],
  ['an endless generator', 'function* g() { for (;;) yield; } for (const x of g());', STEPS],
  [
    'an endless async generator',
    'async function* g() { for (;;) yield; } for await (const x of g());',
    STEPS,
  ],
  ['endless output', 'for (;;) print({ a: [1] });', STEPS],
  ['endless collections', 'for (;;) gc();', STEPS],
  ['recursion that catches its overflow', '(function f() { try { f(); } catch { f(); } })();', STEPS],
  ['a getter that reads itself', '({ get x() { return this.x; } }).x;', DEPTH],
  ['a string that keeps doubling', 'for (let s = "x"; ; ) s += s;', LENGTH],
  ['a huge repeat', '"x".repeat(2 ** 29);', LENGTH],
  ['huge padding', '"x".padStart(2 ** 28);', LENGTH],
  ['filling the longest array', 'new Array(2 ** 32 - 1).fill(0);', MEMORY],
  ['spreading the longest array', '[...new Array(2 ** 32 - 1)];', STEPS],
  ['joining the longest array', 'new Array(2 ** 32 - 1).join("");', STEPS],
  ['sorting the longest array', 'new Array(2 ** 32 - 1).sort();', STEPS],
  ['Array.from with a huge length', 'Array.from({ length: 2 ** 32 - 1 });', STEPS],
  ['a huge typed array', 'new Float64Array(2 ** 32);', /RangeError: Array buffer allocation failed/],
  ['a huge BigInt', '2n ** (2n ** 40n);', /RangeError: Maximum BigInt size/],
  ['a huge BigInt literal', `${'9'.repeat(2 ** 21)}n;`, /^limit: A BigInt can have at most/],
  ['flattening an array that holds itself', 'const a = []; a[0] = a; a.flat(Infinity);', DEPTH],
  ['100,000 nested brackets', '['.repeat(100_000), /^limit: The code is nested too deeply/],
  ['deep data in JSON.stringify', `${DEEP} JSON.stringify(deep);`, DEPTH, { maxSteps: 2e6 }],
  ['endless combining marks to normalize', '"\\u0301".repeat(1e5).normalize();', /10,000 combining marks/],
  [
    'endless combining marks to compare',
    '"a".localeCompare("\\u0301".repeat(1e5));',
    /10,000 combining marks/,
  ],
  [
    'cyclic data in JSON.stringify',
    'const a = {}; a.a = a; JSON.stringify(a);',
    /TypeError: Converting circular/,
  ],
  ['JSON that nests without end', 'JSON.parse("[".repeat(2 ** 21));', /1,000,000 levels/, { maxSteps: 1e8 }],
  ['JSON too large for the heap', 'JSON.parse(`[${"{},".repeat(2 ** 20)}0]`);', MEMORY, { maxSteps: 1e8 }],
  [
    'an endless chain of prototypes',
    'const p = new Proxy({}, { getPrototypeOf: () => p }); p instanceof Map;',
    STEPS,
  ],
  ['deep proxies', 'let p = {}; for (let i = 0; i < 5000; i++) p = new Proxy(p, {}); p.x;', DEPTH],
  [
    'endless expectations',
    'for (let list; ; ) expectFreed((list = pair(list)));',
    /^limit: expectFreed/,
    { maxSteps: 1e9, heapSize: 2 ** 26, findings: false },
  ],
  ['a huge module specifier', 'require("a/".repeat(10000));', /specifier can have at most 1024/],
  ['a huge error message', 'throw new Error("x".repeat(1e5));', /^runtime-error: Error: x{1,5000}…?$/],
  ['a name that an editor could not decode', 'let caf\uFFFD;', /^syntax-error: .*legacy code page/],
];

describe('bad input', () => {
  for (const [name, code, refusal, overrides] of CASES) {
    it(`gets a located refusal: ${name}`, () => {
      const finding = run(`\n${code}`, { ...SMALL, ...overrides }).findings.at(-1);
      assert.match(`${finding.code}: ${finding.message}`, refusal);
      assert.equal(finding.line, 2);
    });
  }

  it('prints deep, cyclic and endlessly shared data in brief', () => {
    const script = `${DEEP} ${SHARED} const a = {}; a.a = a; print(deep, a); print(shared[0]);`;
    const [first, ...rest] = printed(script, { verify: false });
    assert.equal(first, '[ [ [ [Array] ] ] ] <ref *1> { a: [Circular *1] }');
    assert.ok(rest.length < 10);
  });

  it('charges a job, a timer and a generator for what they take', () => {
    const loops = [
      '(function f() { turn(); queueMicrotask(f); })();',
      '(function f() { turn(); setImmediate(f); })();',
      'function* g() { for (;;) yield; } for (const x of g()) turn();',
    ];
    for (const loop of loops) {
      const script = `let n = 0; function turn() { if (++n === 10000) print("too cheap"); } ${loop}`;
      assert.equal(run(script, SMALL).output, '', loop);
    }
  });

  it('reports the leak of a loop that the step limit stops', () => {
    const { findings } = run('const log = []; for (let i = 0; ; i++) log.push({ i });', { maxSteps: 1e5 });
    assert.deepEqual(
      findings.map(({ code, path }) => [code, path]),
      [
        ['growing-leak', ['log']],
        ['limit', []],
      ],
    );
  });

  it('goes on counting an expectation that fails in every round of a long loop', () => {
    const script = `const kept = [0], ballast = Array(100000).fill(0);
      for (let i = 0; i < 130; i++) { kept[0] = pair(); expectFreed(kept[0]); gc(); }`;
    const { objects, bytes } = run(script).findings.find(({ code }) => code === 'lingering-reference');
    assert.deepEqual([objects, bytes], [130, 130 * 24]);
  });

  it('is not run under every collector once it has used up its steps under one', () => {
    const work = compareCollectors({ file: 'a.heap', text: 'gc(); for (;;);' }, { overrides: SMALL });
    let progress = work.next();
    while (!progress.done) progress = work.next();
    assert.deepEqual([progress.value.rows, progress.value.error.code], [[], 'limit']);
  });

  it('lists a bounded number of collections, and counts them all', () => {
    const { collections, totals } = run('for (let i = 0; i < 250010; i++) { pair(); gc(); }', {
      findings: false,
    });
    assert.equal(collections.length, 250_000);
    assert.deepEqual(totals, { collections: 250_011, freed: 250_010, liveBytes: 0 });
  });

  it('locates the place where the host runs out of room', () => {
    const output = () => void new ArrayBuffer(2 ** 53);
    const { failed, findings } = run('\nprint(1);', {}, { output });
    assert.deepEqual([failed, findings[0].code, findings[0].line], [true, 'limit', 2]);
    assert.match(findings[0].message, /^The engine itself ran out of room/);
  });

  it('stops looking for modules that a script keeps making up, in a replay too', () => {
    const files = {
      absolute: String,
      realPath: String,
      kindOf: () => undefined,
      read: () => 'unreadable' as const,
    };
    const main = { file: 'a.heap', text: 'require("./another");' };
    const project = new Project(main, { files });
    for (let i = 0; i < MAX_REQUESTS; i++) project.script.load(`./${i}`, main.file, 'require');
    const recorded = new RecordedModules(main);
    recorded.add(project.loaded);
    for (const script of [project.script, recorded.script])
      assert.ok(runScript(script).findings[0].message.includes(TOO_MANY_REQUESTS.message));
    assert.equal(project.loaded.answers.length, MAX_REQUESTS);
  });
});
