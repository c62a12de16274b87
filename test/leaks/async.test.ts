import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { DESCRIPTORS } from '../../src/gc/collectors/catalogue';
import type { RunOptions } from '../../src/gc/execution/run';
import { run } from '../gc/run';

const SLEEP = 'const sleep = (delay) => new Promise((resolve) => setTimeout(resolve, delay));';

function warningsOf(text: string, options: Partial<RunOptions> = {}) {
  const { findings } = run(`${text}\n`.replace('\n', text.includes('sleep(') ? `${SLEEP}\n` : '\n'), options);
  const errors = findings.filter(({ severity, code }) => severity === 'error' && code !== 'limit');
  assert.deepEqual(errors, []);
  return findings.filter(({ severity }) => severity === 'warning');
}

/** `// LEAK` marks the line of the one warning. */
function assertLeak(text: string, code: string, message: RegExp) {
  const warnings = warningsOf(text);
  const line = text.split('\n').findIndex((source) => source.includes('// LEAK')) + 1;
  assert.deepEqual(
    warnings.map((warning) => [warning.code, warning.line]),
    [[code, line]],
    JSON.stringify(warnings),
  );
  assert.match(warnings[0].message, message);
}

describe('the examples of async leaks', () => {
  const cases: [
    name: string,
    code: string,
    guilty: string,
    path: string[],
    repair: (text: string) => string,
  ][] = [
    [
      '21-interval-never-cleared',
      'growing-leak',
      'setInterval(',
      ['(pending timers)'],
      (text) => text.replace('// Repair: ', ''),
    ],
    [
      '22-promise-never-settles',
      'growing-leak',
      'Promise.race(',
      ['shutdown'],
      (text) => text.replace('[shutdown,', '[new Promise(() => {}),'),
    ],
    [
      '23-suspended-generator',
      'lingering-reference',
      'const lines',
      ['reader', 'suspended generator readLines', 'lines'],
      (text) => text.replace('// Repair: ', ''),
    ],
    [
      '24-dead-weak-refs',
      'growing-leak',
      'subscribers.push(',
      ['subscribers'],
      (text) => text.replace('// Repair: ', ''),
    ],
  ];
  for (const [name, code, guilty, path, repair] of cases) {
    const text = readFileSync(`examples/${name}.heap`, 'utf8');
    const line = text.split('\n').findIndex((source) => source.includes(guilty)) + 1;

    it(`${name} is found under each tracing collector, and not once repaired`, () => {
      for (const { name: collector } of DESCRIPTORS.filter(({ method }) => method !== 'counting')) {
        const found = warningsOf(text, { collector, verify: true }).map((each) => [
          each.code,
          each.line,
          each.path,
        ]);
        assert.deepEqual(found, [[code, line, path]], collector);
      }
      assert.deepEqual(
        run(repair(text)).findings.filter(({ severity }) => severity !== 'information'),
        [],
      );
    });
  }
});

describe('an async leak', () => {
  it('is found in what an endless interval gathers, with no rounds', () => {
    const text = `
      function start() {
        const samples = [];
        setInterval(() => samples.push({ at: Date.now() }), 1000); // LEAK
      }
      start();`;
    assertLeak(
      text,
      'growing-leak',
      / by \(pending timers\) -> \(timer 1\) -> \(callback\) -> closure -> samples, .* grew throughout/,
    );
  });

  it('is found in long timeouts that are never cleared', () => {
    const text = `
      for (let round = 0; round < 8; round++) {
        const request = { round };
        setTimeout(() => print(request), 30000); // LEAK
        await sleep(10);
        gc();
      }`;
    assertLeak(text, 'growing-leak', /pending timers/);
  });

  it('is found in calls that wait for ever', () => {
    const text = `
      const ready = new Promise(() => {});
      async function handle(request) {
        await ready; // LEAK
        return request;
      }
      for (let round = 0; round < 8; round++) {
        handle({ round });
        gc();
      }`;
    assertLeak(text, 'growing-leak', / by ready\b.* 8 reactions/);
  });

  it('is found in a variable of a suspended worker', () => {
    const text = `
      async function* worker() {
        const seen = new Map();
        for (;;) seen.set(yield, {}); // LEAK
      }
      const running = worker();
      for (let round = 0; round < 8; round++) {
        await running.next(round);
        gc();
      }`;
    assertLeak(text, 'growing-leak', / by running -> suspended async generator worker -> seen,/);
  });

  it('is found in a registry whose held values hold their targets', () => {
    const text = `
      const registry = new FinalizationRegistry(() => {});
      for (let round = 0; round < 8; round++) {
        const target = { round };
        registry.register(target, { target }); // LEAK
        await sleep(1);
        gc();
      }`;
    assertLeak(text, 'growing-leak', / by registry, .* 8 registrations/);
  });

  it('is traced through a reaction to the variable of a waiting call', () => {
    const text = `
      const never = new Promise(() => {});
      async function load() {
        const page = { big: true }; // LEAK
        expectFreed(page);
        await never;
      }
      load();
      gc();`;
    assertLeak(
      text,
      'lingering-reference',
      /never -> \(reaction 0\) -> \(continues\) -> suspended async call load -> page/,
    );
  });

  const innocents: Record<string, string> = {
    'short timeouts that have yet to get their turn': `
      for (let round = 0; round < 8; round++) { setTimeout(() => round, 0); gc(); }`,
    'jobs that have yet to get their turn': `
      for (let round = 0; round < 8; round++) { Promise.resolve({ round }).then(() => round); process.nextTick(() => round); gc(); }`,
    'timeouts that are cleared': `
      for (let round = 0; round < 8; round++) { const timer = setTimeout(print, 30000); await sleep(1); clearTimeout(timer); gc(); }`,
    'a queue that each task is chained to': `
      let tail = Promise.resolve();
      for (let round = 0; round < 8; round++) { await (tail = tail.then(() => ({ round }))); gc(); }`,
    'an endless interval that keeps only the latest': `
      let latest;
      setInterval(() => (latest = { at: Date.now() }), 1000);`,
    'a registry whose targets die': `
      const registry = new FinalizationRegistry(() => {});
      for (let round = 0; round < 8; round++) { registry.register({}, { round }, registry); await sleep(1); gc(); }`,
    'a value that a finished await gave': `
      const make = async () => ({});
      let value = await make();
      expectFreed(value);
      value = null;
      gc();`,
  };
  for (const [name, text] of Object.entries(innocents)) {
    it(`is not seen in ${name}`, () => assert.deepEqual(warningsOf(text), []));
  }
});
