import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { failureList, report } from './report';
import { Suite } from './suite';

const FOLDER = 'built-ins/WeakMap';
const test = (metadata: string, body: string) => `/*---\n${metadata}\n---*/\n${body}`;
const negative = (phase: string, type: string) => `negative:\n  phase: ${phase}\n  type: ${type}`;

const HARNESS = {
  'assert.js': 'function assert(ok) { if (!ok) throw new Test262Error("wrong"); }',
  'sta.js': 'function Test262Error(message) { this.message = message; }',
  'doneprintHandle.js':
    'function $DONE(error) { print(error ? "Test262:AsyncTestFailure:" + error : "Test262:AsyncTestComplete"); }',
  'two.js': 'var two = 2;',
};

const CASES: Record<string, [source: string, status: string, reason?: string]> = {
  'a test that uses an included file': [test('includes:\n  - two.js', 'assert(two === 2);'), 'passed'],
  'a failed assertion': [test('', 'assert(false);'), 'failed'],
  'an expected syntax error': [test(negative('parse', 'SyntaxError'), 'var 1;'), 'passed'],
  'an error in the wrong phase': [
    test(negative('parse', 'SyntaxError'), 'throw new SyntaxError();'),
    'failed',
  ],
  'an expected exception': [test(negative('runtime', 'Test262Error'), 'assert(false);'), 'passed'],
  'an error of the wrong type': [test(negative('runtime', 'RangeError'), 'null.x;'), 'failed'],
  'an async test that ends': [test('flags: [async]', '$DONE();'), 'passed'],
  'an async test that fails': [test('flags: [async]', '$DONE("no");'), 'failed', 'no'],
  'an async test that never ends': [test('flags: [async]', ''), 'failed'],
  'a rejection after the end': [test('', 'Promise.reject(1);'), 'passed'],
  'a rejection in place of the end': [test('flags: [async]', 'Promise.reject(1);'), 'failed'],
  'a sloppy test': [test('flags: [noStrict]', 'undeclared = 1;'), 'passed'],
  'a strict test': [
    test(`flags: [onlyStrict]\n${negative('runtime', 'ReferenceError')}`, 'undeclared = 1;'),
    'passed',
  ],
  'a test for both modes that passes in one': [test('', 'undeclared = 1;'), 'failed'],
  'a refused global': [test('', 'Intl.Collator;'), 'left out', '`Intl`'],
  'a use of another realm': [test('', '$262.createRealm();'), 'left out', 'another realm'],
  'a newer feature': [test('features: [Symbol, Temporal]', ''), 'left out', 'a feature that Node 24 lacks'],
};

describe('the test262 runner', () => {
  let checkout = '';
  let suite: Suite;

  function write(path: string, text: string) {
    mkdirSync(dirname(join(checkout, path)), { recursive: true });
    writeFileSync(join(checkout, path), text);
  }

  before(() => {
    checkout = mkdtempSync(join(tmpdir(), 'test262-'));
    for (const [name, text] of Object.entries(HARNESS)) write(`harness/${name}`, text);
    for (const [name, [source]] of Object.entries(CASES)) write(`test/${FOLDER}/${name}.js`, source);
    write(`test/${FOLDER}/imported_FIXTURE.js`, 'throw 1;');
    suite = new Suite(checkout);
  });
  after(() => rmSync(checkout, { recursive: true }));

  for (const [name, [, status, reason]] of Object.entries(CASES)) {
    it(`counts ${name} as ${status}`, () => {
      const outcome = suite.run(`${FOLDER}/${name}.js`);
      assert.equal(outcome.status, status, outcome.reason);
      if (reason) assert.equal(outcome.reason, reason);
    });
  }

  it('reports a folder against its target', () => {
    const outcomes = suite.find(FOLDER).map((path) => suite.run(path));
    const { text, meetsTargets } = report([FOLDER], outcomes);
    assert.match(text, /built-ins\/WeakMap +7 +7 +50\.0% +3 +100% MISSED/);
    assert.match(text, /Left out for needing `Intl`: 1/);
    assert.equal(meetsTargets, false);
    assert.equal(failureList(outcomes).trimEnd().split('\n').length, 7);
    const passing = outcomes.filter(({ status }) => status !== 'failed');
    assert.equal(report([FOLDER], passing).meetsTargets, true);
  });
});
