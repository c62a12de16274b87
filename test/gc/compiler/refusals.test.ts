import assert from 'node:assert/strict';
import { refusal } from './listing';

describe('compiler refusals', () => {
  it('names and places a with statement in strict code', () => {
    const error = refusal('a; with (a) {}');
    assert.deepEqual([error.code, error.text], ['syntax-error', 'with']);
    assert.match(error.message, /with statement/);
  });

  const malformed: [string, string, number, string][] = [
    ['let a = 1 bcd;', 'Unexpected token', 10, 'bcd'],
    ['let ab; let ab;', "Identifier 'ab' has already been declared", 12, 'ab'],
    ['let ab; { var ab; }', "Identifier 'ab' has already been declared", 14, 'ab'],
    ['try {} catch ([e]) { var e; }', "Identifier 'e' has already been declared", 25, 'e'],
    ['f("abc\nnext', 'Unterminated string constant', 2, '"abc'],
    ['f(', 'Unexpected token', 2, ''],
    ['x = 010;', 'Invalid number', 4, '010;'],
    ['delete x;', 'Deleting local variable in strict mode', 0, 'delete'],
    ['function f() { await g(); }', "Cannot use keyword 'await' outside an async function", 15, 'await'],
    ['import a from "a"; a b', 'Unexpected token', 21, 'b'],
    ['var await; a b', 'Unexpected token', 13, 'b'],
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
