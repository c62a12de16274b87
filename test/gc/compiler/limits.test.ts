import assert from 'node:assert/strict';
import { compile } from '../../../src/gc/compiler/compile';
import { listing, refusal } from './listing';

const many = (count: number, part: (index: number) => string, separator = '') =>
  Array.from({ length: count }, (_, index) => part(index)).join(separator);

describe('compiler limits', () => {
  for (const [open, middle, close] of [
    ['[', '', ']'],
    ['(', '1', ')'],
    ['{', '', '}'],
    ['({a:', '1', '})'],
    ['`${', '1', '}`'],
    ['!', 'a', ''],
    ['a=>', '1', ''],
    ['function f(){', '', '}'],
    ['if(a)', ';', ''],
    ['new ', 'A', ''],
    ['a=', '1', ''],
  ]) {
    it(`locates 100,000 nested ${open}`, () => {
      const error = refusal(open.repeat(100_000) + middle + close.repeat(100_000));
      assert.equal(error.code, 'limit');
      assert.ok(error.start > 0);
    });
  }

  it('compiles or refuses at every depth, whichever pass runs out of stack', () => {
    const outcomes = new Set<string>();
    for (let depth = 100; depth < 50_000; depth = Math.ceil(depth * 1.3)) {
      const source = 'try{'.repeat(depth) + 'f()' + '}finally{}'.repeat(depth);
      try {
        compile(source);
        outcomes.add('compiled');
      } catch (error) {
        outcomes.add((error as { code: string }).code);
      }
    }
    assert.deepEqual([...outcomes], ['compiled', 'limit']);
  });

  for (const [name, source] of Object.entries({
    sum: 'x = a' + ' + a'.repeat(30_000),
    condition: 'if (a' + ' && a || a'.repeat(15_000) + ') f();',
    'method chain': 'a' + '.b()'.repeat(30_000),
    'optional chain': 'a' + '?.b'.repeat(30_000),
    'else-if ladder': many(1000, (index) => `if (a === ${index}) f();`, ' else '),
    'list of declarations': many(30_000, (index) => `let v${index} = 1;`),
  })) {
    it(`compiles a long ${name} in a small frame`, () =>
      assert.ok(compile(source).functions[0].frameSize < 8));
  }

  it('builds a huge array or argument list without a huge frame', () => {
    const elements = many(30_000, String, ',');
    assert.ok(compile(`[${elements}]; f(${elements})`).functions[0].frameSize < 300);
  });

  it('emits each finally block once, however it is nested or left', () => {
    const source = `function f() { for (;;) { ${'try { if (a) return; if (b) break; } finally { mark;'.repeat(20)} ${'}'.repeat(20)} } }`;
    assert.equal(listing(source, 'f').filter((line) => line === 'GetName mark').length, 20);
  });
});
