import assert from 'node:assert/strict';
import { refusal } from './listing';

describe('compiler refusals', () => {
  const unsupported: [string, RegExp, string][] = [
    ['function* g() { yield 1; }', /^Generators/, 'function* g()'],
    ['({ *g() {} })', /^Generators/, '*g()'],
    ['class A { static async m() {} }', /^Async/, 'static async m()'],
    ['f(async (x) => await x)', /^Async/, 'async (x) =>'],
    ['const x = await f();', /await/, 'await'],
    ['for await (const x of y);', /await/, 'await'],
    ['if (false) /a+/g.test(s)', /^Regular expression/, '/a+/g'],
    ['({ 10n: 1 })', /^BigInt/, '10n'],
    ['function f({ a = 1n }) {}', /^BigInt/, '1n'],
    ['x = tag`a`', /^Tagged templates/, 'tag`a`'],
    ['import a from "a";', /^Modules/, 'import'],
    ['export const a = 1;', /^Modules/, 'export'],
    ['import("a")', /^Modules/, 'import("a")'],
    ['import.meta.url', /^Modules/, 'import'],
    ['with (a) {}', /with/, 'with'],
    ['function f() { /a/; } 1n;', /^Regular expression/, '/a/'],
  ];
  for (const [source, message, place] of unsupported) {
    it(`names and places what it lacks in: ${source}`, () => {
      const error = refusal(source);
      assert.deepEqual([error.code, error.text], ['unsupported', place]);
      assert.match(error.message, message);
    });
  }

  const malformed: [string, string, number, string][] = [
    ['let a = 1 bcd;', 'Unexpected token', 10, 'bcd'],
    ['let ab; let ab;', "Identifier 'ab' has already been declared", 12, 'ab'],
    ['let ab; { var ab; }', "Identifier 'ab' has already been declared", 14, 'ab'],
    ['try {} catch ([e]) { var e; }', "Identifier 'e' has already been declared", 25, 'e'],
    ['f("abc\nnext', 'Unterminated string constant', 2, '"abc'],
    ['f(', 'Unexpected token', 2, ''],
    ['x = 010;', 'Invalid number', 4, '010;'],
    ['delete x;', 'Deleting local variable in strict mode', 0, 'delete'],
    ['a.await b', 'Unexpected token', 8, 'b'],
  ];
  for (const [source, message, start, text] of malformed) {
    it(`places the syntax error in: ${JSON.stringify(source)}`, () => {
      assert.deepEqual(refusal(source), { code: 'syntax-error', message, start, text });
    });
  }

  it('refuses ?? mixed with ||', () => {
    assert.match(refusal('a || b || c ?? d').message, /cannot be mixed/);
  });
});
