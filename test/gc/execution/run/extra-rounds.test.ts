import assert from 'node:assert/strict';
import { COLLECTOR_NAMES, Execution, runScript, type RunOptions } from '../../../../src/gc/execution/run';
import { QUICK, run } from '../../run';

const SLEEP = 'const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));';

function warnings(text: string, overrides: Partial<RunOptions> = {}) {
  return run(text, overrides).findings.filter(({ severity }) => severity === 'warning');
}

/** `work` is line 2, and has the round's number in `n`. */
const script = (setUp: string, work: string, driver = 'for (let n = 0; n < 8; n++) round(n);') =>
  `${SLEEP} ${setUp}\nfunction work(n) { ${work} }\nfunction round(n) { work(n); gc(); }\n${driver}`;

const list = (limit: number, driver?: string) =>
  script('const a = [];', `for (let i = 0; i < 5; i++) if (a.push({ n }) > ${limit}) a.shift();`, driver);

function onlyWarning(text: string, overrides: Partial<RunOptions> = {}) {
  const found = warnings(text, overrides);
  assert.deepEqual(
    found.map(({ line }) => line),
    [2],
  );
  return found[0];
}

describe('extra rounds', () => {
  const drivers = {
    'a loop that counts up': 'for (let n = 0; n < 8; n++) round(n);',
    'a loop that counts down': 'let left = 8; while (left--) round(left);',
    'do...while': 'let n = 0; do round(n); while (++n !== 8);',
    break: 'for (let n = 0; ; n++) { round(n); if (n === 7) break; }',
    'a loop that calls gc() first': 'for (let n = 0; n < 8; n++) { gc(); work(n); }',
    'a loop that calls gc() now and then': 'for (let n = 0; n < 24; n++) { work(n); if (n % 3 === 0) gc(); }',
    'a loop with one more round after it': 'for (let n = 0; n < 8; n++) round(n); round(8);',
    'nested loops': 'for (let i = 0; i < 4; i++) for (let j = 0; j < 2; j++) round(i);',
    'a generator':
      'function* count() { for (let n = 0; n < 8; n++) yield n; } for (const n of count()) round(n);',
    'an array of numbers': 'for (const n of [1, 2, 3, 4, 5, 6]) round(n);',
    "an array's keys": 'for (const n of Array(8).keys()) round(n);',
    'an array of inputs': 'for (const n of [..."abcdefgh"]) round(n);',
    'a loop that waits in another function':
      'const pause = async (n) => { await sleep(9e4); round(n); }; for (let n = 0; n < 8; n++) await pause(n);',
    recursion: 'function from(n) { if (n === 8) return; round(n); from(n + 1); } from(0);',
    'async recursion':
      'async function from(n) { await sleep(1); round(n); if (n < 8) await from(n + 1); } from(0);',
    'a chain of promises':
      'const from = (n) => n < 8 && sleep(1).then(() => (round(n), from(n + 1))); from(0);',
    'a timeout that sets itself':
      'let n = 0; (function tick() { round(n); if (++n < 8) setTimeout(tick, 9); })();',
    'an interval that clears itself first':
      'let n = 0; const t = setInterval(() => { if (++n === 8) clearInterval(t); round(n); }, 9);',
    'an interval that exits':
      'let n = 0; setInterval(() => { round(n); if (++n === 8) process.exit(); }, 9);',
    'an interval that a timeout clears':
      'const t = setInterval(round, 10); setTimeout(() => clearInterval(t), 85);',
    'an interval that runs out of time': 'setInterval(round, 10);',
  };
  for (const [name, driver] of Object.entries(drivers)) {
    it(`tell a leak from a list that is still filling, under ${name}`, () => {
      const options = name.endsWith('out of time') ? { maxTime: 85 } : {};
      assert.match(
        onlyWarning(list(Infinity, driver), options).message,
        /still growing after 100 more rounds/,
      );
      assert.deepEqual(warnings(list(300, driver), options), []);
      assert.equal(warnings(list(300, driver), { ...options, extraRounds: 0 }).length, 1);
    });
  }

  const bounded = {
    'a list that is full just as the real rounds end': list(40),
    'a list that is full one round later': list(45),
    'a list of numbers that is full just then': script(
      'const a = [];',
      'for (let i = 0; i < 5; i++) if (a.push(n) > 40) a.shift();',
    ),
    'a memo that has all its keys one round later': script(
      'const m = new Map();',
      'for (let i = 0; i < 5; i++) if (!m.has((5 * n + i) % 45)) m.set((5 * n + i) % 45, {});',
    ),
    'a memo of random keys': script(
      'const m = {};',
      'for (let i = 0; i < 9; i++) m["k" + (Math.random() * 500 | 0)] ??= {};',
    ),
    'a batch that is flushed': script('let a = [];', 'a.push({}, {}); if (a.length === 60) a = [];'),
    'a text that is cut': script('let s = "";', 's = (s + "x".repeat(100)).slice(-5000);'),
    'a buffer that doubles up to a limit': script(
      'let b = new Uint8Array(8);',
      'b = new Uint8Array(Math.min(2 * b.length, 2 ** 14));',
    ),
    'sessions that expire': script(
      'const m = new Map(); let id = 0;',
      'for (let i = 0; i < 9; i++) m.set(id++, Date.now() + Math.random() * 4000); for (const [k, due] of m) if (due < Date.now()) m.delete(k);',
      'for (let n = 0; n < 8; n++) { await sleep(100); round(n); }',
    ),
  };
  for (const [name, text] of Object.entries(bounded)) {
    it(`clear ${name}`, () => {
      assert.equal(warnings(text, { extraRounds: 0 }).length, 1);
      assert.deepEqual(warnings(text), []);
    });
  }

  const slow = {
    'every third round': script('const a = [];', 'if (n % 3 === 2) a.push({});'),
    'every fifth round': script('const m = new Map();', 'if (n % 5 === 4) m.set(n, {});'),
    'a list that is copied': script('let a = [];', 'if (n % 4 === 3) a = [...a, {}];'),
    'a chain': script('let last = {};', 'if (n % 3 === 2) last = { last };'),
    '5% of a noisy Map': script(
      'const m = new Map(); let id = 0, open = [];',
      'open.forEach((k) => Math.random() < 0.05 || m.delete(k)); open = Array.from({ length: [90, 95, 5, 60, 20][n % 5] }, () => (m.set(++id, {}), id));',
    ),
    'a buffer that doubles': script(
      'let b = new Uint8Array(64);',
      'while (b.length < 50 * n) b = new Uint8Array(2 * b.length);',
    ),
  };
  for (const [name, text] of Object.entries(slow)) {
    it(`find a leak in ${name}`, () => {
      assert.deepEqual(warnings(text, { extraRounds: 0 }), []);
      onlyWarning(text);
    });
  }

  it('tell apart two holders that one line made', () => {
    const text = script(
      'const [kept, recent] = [0, 1].map(() => []);',
      'kept.push({});\nif (recent.push({}, {}) > 50) recent.splice(0, 2);',
    );
    assert.equal(warnings(text, { extraRounds: 0 }).length, 2);
    assert.deepEqual(onlyWarning(text).path, ['kept']);
  });

  it('try each loop by itself', () => {
    const loops =
      'for (let n = 0; n < 6; n++) round(n);\nfor (let n = 0; n < 6; n++) { if (b.push({}) > 50) b.shift(); gc(); }';
    onlyWarning(script('const a = [], b = [];', 'a.push({});', loops));
  });

  it("warn of calls that wait for the next round only if they keep the round's data", () => {
    const text = (data: string) =>
      `async function from(n) { ${data} await null; gc(); if (n < 8) await from(n + 1); } from(0);`;
    assert.deepEqual(warnings(text('')), []);
    assert.equal(warnings(text('const rows = [{}, {}];')).length, 1);
  });
});

describe('the verdict of the real rounds', () => {
  const inputs = 'const m = new Map(), inputs = [..."abcdefgh"];';
  const unproved: [string, string, RegExp, Partial<RunOptions>?][] = [
    ['an extra round throws', script(inputs, 'm.set(inputs[n].toUpperCase(), {});'), /ended in an error/],
    ['the input runs out', script(inputs, 'm.set(inputs[n], {});'), /run out of input/],
    [
      'the input runs out, with gc() first',
      script(inputs, 'm.set(inputs[n], {});', 'for (let n = 0; n < 8; n++) { gc(); work(n); }'),
      /run out of input/,
    ],
    [
      'the same input adds nothing',
      script(inputs, 'm.set(n, {});', 'for (const n of inputs) round(n);'),
      /run out of input/,
    ],
    ['the loop cannot go on', list(Infinity, '[..."abcdefgh"].forEach(round);'), /cannot be made to go on/],
    [
      'the heap was too large, though it is empty by the end',
      `function main() { ${script('const a = [], big = new Uint8Array(34e6);', 'a.push({});')} big.length; } main();`,
      /heap too large/,
    ],
    ['extra rounds are off', list(Infinity), /Extra rounds are off/, { extraRounds: 0 }],
  ];
  for (const [name, text, reason, options] of unproved) {
    it(`stands, with how to tell, if ${name}`, () => {
      const { message, growth } = onlyWarning(text, options);
      assert.match(message, reason);
      assert.match(message, /a cache that is still filling looks the same\. To tell, /);
      assert.equal(growth?.length, 8);
    });
  }

  it('stands if what grows in extra rounds is the errors for want of input', () => {
    const work = 'try { if (n === 4) throw Error(); inputs[n].at(0); } catch (error) { errors.push(error); }';
    assert.deepEqual(warnings(script(`${inputs} const errors = [];`, work)), []);
  });
});

describe("a leak's growth", () => {
  it('has its bytes after each round, and the real ones end at what it keeps', () => {
    const text = script('let last = null;', 'last = pair(last);');
    const { growth, bytes } = onlyWarning(text, { extraRounds: 40 });
    assert.equal(bytes, 8 * 24);
    assert.deepEqual(
      growth,
      Array.from({ length: 48 }, (_, round) => 24 * (round + 1)),
    );
  });

  it('leaves out what else the same line has made', () => {
    const text = script(
      'const make = () => pair(); const others = Array.from({ length: 99 }, make); let last = null;',
      'const p = make(); p.left = last; last = p;',
    );
    assert.deepEqual(
      onlyWarning(text, { extraRounds: 2 }).growth,
      Array.from({ length: 10 }, (_, round) => 24 * (round + 1)),
    );
  });
});

describe('the budget of extra rounds', () => {
  const extraRoundsOf = (text: string, overrides: Partial<RunOptions>) =>
    (onlyWarning(text, overrides).growth?.length ?? 0) - 8;

  it('is a thousand rounds by default', () => {
    const { findings } = runScript({ file: 'test.heap', text: script('const a = [];', 'a.push({});') });
    assert.match(findings[0].message, /still growing after 1,000 more rounds\.$/);
  });

  it('ends with the steps', () => {
    const added = extraRoundsOf(script('const a = [];', 'a.push({}); "x".repeat(4e6).indexOf("y");'), {});
    assert.ok(added > 0 && added < 100, `${added}`);
  });

  it("ends with the heap's room, or with the script's own limit on steps", () => {
    for (const limit of [{ heapSize: 8192 }, { maxSteps: 100_000 }]) {
      const added = extraRoundsOf(list(Infinity), limit);
      assert.ok(added > 10 && added < 100, `${added}`);
      assert.equal(run(list(Infinity), limit).failed, false);
    }
  });

  it('is not touched by a script in which nothing grows', () => {
    const slices = (text: string) => {
      const execution = new Execution({ file: 'test.heap', text }, { settings: QUICK });
      let count = 0;
      for (let steps = -1; !execution.run(1e5); steps = execution.steps)
        count += Number(execution.steps === steps);
      return count;
    };
    const busy = 'for (let i = 0; i < 9000; i++);';
    assert.equal(slices(script('let last;', `last = {}; ${busy}`)), 0);
    assert.ok(slices(script('const a = [];', `if (n < 5) a.push({}); ${busy}`)) > 0);
  });
});

describe('what the user sees of a run with extra rounds', () => {
  const text = script(
    'const a = [];',
    'a.push({}); const ring = {}; ring.self = ring; print(n, Math.random()); process.emitWarning("w" + n);',
    'for (let n = 0; n < 8; n++) { round(n); await sleep(1); } print(a.length, Date.now());',
  );

  function observe(overrides: Partial<RunOptions>, slice = Infinity) {
    const heard: unknown[] = [];
    const hear = (thing: unknown) => void heard.push(thing);
    const listener = { output: hear, warning: hear, trace: hear, collection: ({ index }) => hear(index) };
    const execution = new Execution({ file: 'test.heap', text }, { overrides }, listener);
    while (!execution.run(slice));
    const { findings, collections, ...result } = execution.result();
    const seen = {
      ...result,
      heard,
      collections: collections.map((record) => ({ ...record, pauseMs: 0 })),
      hints: execution.allocations(),
      usedBytes: execution.usedBytes,
      findings: findings.map((finding) => ({ ...finding, message: '', growth: finding.growth?.slice(0, 8) })),
    };
    return { seen, findings };
  }

  for (const collector of COLLECTOR_NAMES) {
    it(`is the same as without them, under ${collector}`, () => {
      const { seen, findings } = observe({ collector, extraRounds: 30 });
      assert.ok(findings.some(({ growth }) => growth?.length === 38));
      assert.deepEqual(seen, observe({ collector, extraRounds: 0 }).seen);
    });
  }

  it('has the same stack, though waiting calls leave notes above the top of the stack', () => {
    const waiting = `async function main() { let log = '';
      for (let n = 0; n < 7; n++) { await new Promise((resolve) => setTimeout(resolve, 50)); log += 'a long enough line ' + n; gc(); } }
      main();`;
    const [proved, unproved] = [30, 0].map((extraRounds) => onlyWarning(waiting, { extraRounds }).stack);
    assert.equal(proved?.length, 1);
    assert.deepEqual(proved, unproved);
  });

  it('does not depend on how the run is sliced', () => {
    assert.deepEqual(observe(QUICK, 7), observe(QUICK));
  });
});
