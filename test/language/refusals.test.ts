import assert from 'node:assert/strict';
import { Execution } from '../../src/gc/execution/run';
import { recorded } from '../recording';
import { outputInNode } from './node-oracle';

function failureOf(text: string) {
  const execution = new Execution({ file: 'script.heap', text });
  while (!execution.run());
  const { failed, findings, output } = execution.result();
  const errors = findings.filter(({ severity }) => severity === 'error');
  assert.ok(failed);
  assert.equal(errors.length, 1);
  return { ...errors[0], output };
}

/** What each statement throws in Node, as `Name: message`. */
function errorsInNode(name: string, statements: string[]) {
  const errorOf = (statement: string) =>
    outputInNode(
      `try { eval(${JSON.stringify(statement)}); print('none'); } catch (error) { print(String(error)); }`,
    );
  return recorded(`test/language/${name}`, () => statements.map(errorOf).join('')).split('\n');
}

describe('a syntax error', () => {
  it('is reported before anything runs', () => {
    const failure = failureOf('print("ran");\nwith (Math) {}');
    assert.deepEqual(
      [failure.code, failure.line, failure.column, failure.output],
      ['syntax-error', 2, 1, ''],
    );
  });

  const statements = [
    'let a; let a;',
    'const a = ;',
    'break;',
    'const n = 010;',
    'class A { m() { this.#x; } }',
  ];
  for (const [index, code] of statements.entries()) {
    it(`is one on Node too: ${code}`, () => {
      assert.match(errorsInNode('syntax-errors', statements)[index], /^SyntaxError: /);
      const failure = failureOf(`\n${code}`);
      assert.deepEqual([failure.code, failure.line], ['syntax-error', 2]);
    });
  }
});

describe('a standard built-in that the VM does not have', () => {
  const cases = [
    ['new (class extends Object { constructor() { eval("super()"); } })()', 'super()'],
    ['new Intl.Collator()', 'Intl'],
    ['fetch("page")', 'fetch'],
    ['new globalThis.WebSocket("ws://a")', 'WebSocket'],
    ['require("async_hooks").createHook({})', 'async_hooks.createHook'],
    ['process.chdir("..")', 'process.chdir'],
  ];
  for (const [code, name] of cases) {
    it(`ends the run where it is first used, and cannot be caught: ${code}`, () => {
      const failure = failureOf(`print("ran");\ntry {\n  ${code};\n} catch {\n  print("caught");\n}`);
      assert.deepEqual([failure.code, failure.line, failure.output], ['unsupported', 3, 'ran\n']);
      assert.ok(failure.message.includes(name), failure.message);
    });
  }
});

describe('an uncaught error', () => {
  const statements = [
    'null.next;',
    'missing;',
    'const list = {}; list.push(1);',
    'const fixed = 1; fixed = 2;',
    'new Array(-1);',
    'for (const item of 5);',
    'throw new RangeError("too far");',
    '[1].forEach(() => undefined.x);',
  ];
  for (const [index, statement] of statements.entries()) {
    it(`has Node's type and message: ${statement}`, () => {
      const expected = errorsInNode('uncaught-errors', statements)[index];
      const failure = failureOf(`\n${statement}`);
      assert.deepEqual([failure.code, failure.line, failure.message], ['runtime-error', 2, expected]);
    });
  }

  it("has the script's stack, without the frames of built-ins", () => {
    const failure = failureOf(
      [
        'function inner(node) {',
        '  return node.next;',
        '}',
        'function outer() {',
        '  [null].map(inner);',
        '}',
        'outer();',
      ].join('\n'),
    );
    assert.equal(failure.line, 2);
    const callers = failure.related.map(({ line }) => line).filter((line) => line !== failure.line);
    assert.deepEqual(callers, [5, 7]);
  });

  it('shows a thrown value that is not an error', () => {
    assert.equal(failureOf('throw 42;').message, 'Uncaught 42');
  });
});
