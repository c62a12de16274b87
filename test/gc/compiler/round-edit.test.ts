import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { roundEdit, type Language } from '../../../src/gc/compiler/round-edit';

const TS = '(globalThis as { gc?: () => void }).gc?.();';

/** The loop or function is between « and ». */
function edited(marked: string, language: Language = 'heap') {
  const text = marked.replace(/[«»]/g, '');
  const span = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return roundEdit(text, language, span)?.reduceRight(
    (rest, { offset, text: added }) => rest.slice(0, offset) + added + rest.slice(offset),
    text,
  );
}

describe('the edit that declares rounds', () => {
  const cases: [name: string, before: string, after: string, language?: Language][] = [
    ['a block', '«while (a) {\n  f();\n}»', 'while (a) {\n  f();\n  gc();\n}'],
    ['a block on one line', '«while (a) { f() }»', 'while (a) { f(); gc(); }'],
    ['an empty block', '«while (f()) {}»', 'while (f()) { gc();}'],
    ['a trailing comment', '«while (a) {\n  f() // why\n}»', 'while (a) {\n  f() // why\n  gc();\n}'],
    [
      'a comment of two lines',
      '«while (a) {\n  f(); /* a\n  b */\n}»',
      'while (a) {\n  f(); gc(); /* a\n  b */\n}',
    ],
    ['CRLF and tabs', '«while (a) {\r\n\tf(); // c\r\n}»', 'while (a) {\r\n\tf(); // c\r\n\tgc();\r\n}'],
    ['no braces', '«for (x of y) f(x)» // c', 'for (x of y) { f(x); gc(); } // c'],
    [
      'no braces, on two lines',
      ' «for (x of y)\n   f(x);» // c\ng();',
      ' for (x of y) {\n   f(x); // c\n   gc();\n }\ng();',
    ],
    ['a comment after the head', '«for (x of y) // c\n  f(x);»', 'for (x of y) // c\n  { f(x); gc(); }'],
    ['an empty statement', '«while (f());»', 'while (f()){ ; gc(); }'],
    ['do without braces', '«do f(); while (a)»', 'do { f(); gc(); } while (a)'],
    ['an if without else', '«while (a) if (b) { f() }»', 'while (a) { if (b) { f() } gc(); }'],
    [
      'a continue',
      '«while (a) { // c\n  if (b) continue;\n}»',
      'while (a) { // c\n  gc();\n  if (b) continue;\n}',
    ],
    ['a break without braces', '«for (;;) if (f()) break»', 'for (;;) { gc(); if (f()) break }'],
    ['an exit', '«for (;;) { if (f()) process.exit(); }»', 'for (;;) { gc(); if (f()) process.exit(); }'],
    [
      'an inner function that returns',
      '«for (;;) { f(() => { return 1; }); }»',
      'for (;;) { f(() => { return 1; }); gc(); }',
    ],
    [
      'a directive',
      "«function t() {\n  'use strict';\n  return f();\n}»",
      "function t() {\n  'use strict';\n  gc();\n  return f();\n}",
    ],
    ['an arrow in the call', 'setInterval(«() => f()», 1)', 'setInterval(() => { f(); gc(); }, 1)'],
    [
      'an arrow whose value may be used',
      'const t = «() => ({ a: f() })»;',
      'const t = () => { gc(); return ({ a: f() }); };',
    ],
    [
      'an arrow with a comment',
      'const t = «() => // c\n  f()»',
      'const t = () => // c\n  { gc(); return f(); }',
    ],
    ['a method', 'class A { «t() { f(); }» }', 'class A { t() { f(); gc(); } }'],
    ['a gc of its own', 'let gc; «while (a) f();»', 'let gc; while (a) { f(); globalThis.gc(); }'],
    ['another call of gc', 'gc(); «while (a) f();»', 'gc(); while (a) { f(); gc(); }'],
    ['JavaScript', '«while (a) {\n  f()\n}»', 'while (a) {\n  f()\n  globalThis.gc?.();\n}', 'javascript'],
    ['TypeScript', '«while (a!) {\n  f<T>();\n}»', `while (a!) {\n  f<T>();\n  ${TS}\n}`, 'typescript'],
    [
      'no semicolon before a parenthesis',
      '«while (a) {\n  b = {}\n}»',
      `while (a) {\n  b = {}\n  ;${TS}\n}`,
      'typescript',
    ],
    [
      'a block before a parenthesis',
      '«while (a) {\n  if (b) {}\n}»',
      `while (a) {\n  if (b) {}\n  ${TS}\n}`,
      'typescript',
    ],
    [
      'a typed arrow',
      'const t = «(): (() => void) => f»',
      `const t = (): (() => void) => { ${TS} return f; }`,
      'typescript',
    ],
  ];
  for (const [name, before, after, language] of cases)
    it(`is right for ${name}`, () => assert.equal(edited(before, language), after));

  it('leaves JavaScript that runs where there is no gc', () => {
    const text = edited('let n = 0; «while (n < 5) n++;» n', 'javascript');
    assert.equal(runInNewContext(text!, { gc: undefined }), 5);
  });

  it('is not given where there is no loop or function', () => {
    assert.equal(edited('«f();»'), undefined);
  });
});
