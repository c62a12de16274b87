import assert from 'node:assert/strict';
import { compile } from '../../../../src/gc/compiler/compile';
import { eraseTypes } from '../../../../src/gc/compiler/typescript/erase-types';
import { checkSyntax, runScript } from '../../../../src/gc/execution/run';

/** The finding as `code line:column message`. */
function faultOf(text: string, file = 'a.ts') {
  const finding = checkSyntax({ file, text }, {});
  return finding ? `${finding.code} ${finding.line}:${finding.column} ${finding.message}` : '';
}

const many = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => part(i)).join('');

describe('reading TypeScript', () => {
  it('reports an error at the file’s own line and column', () => {
    const text = 'enum E {\n  A,\n}\nconst f = <T,>(a: T, b?: E): T => (a as any)!.b.c;\nf<null>(null);';
    const [finding] = runScript({ file: 'a.ts', text }).findings;
    assert.deepEqual([finding.code, finding.line, finding.column], ['runtime-error', 4, 35]);
  });

  it('takes a directive from before the first statement, even one that is dropped', () => {
    const text = '// heap: collector=copying\ntype A = 1;\n// heap: collector=refcount\nlet a: A;';
    assert.equal(runScript({ file: 'a.ts', text }).collector, 'copying');
  });

  it('finds the mistake inside what it had to read in two ways', () => {
    assert.match(faultOf('f(a ? b : g<T>(() => { let 1; }));'), /^syntax-error 1:28 /);
    assert.match(
      faultOf('const a = (b: number);'),
      /^syntax-error 1:\d+ This TypeScript syntax is not allowed here/,
    );
  });

  it('accepts what is valid, whatever the plugin makes of it', () => {
    for (const text of [
      'for ((a as any) of b);',
      'import type { A } from "a"; const A = 1;',
      'export { B }; import type { B } from "b";',
      'if (a) type B = C;',
      'f(a ? (b) : c => d, a ? (b): C => d : e);',
      'function* f<T>(): G<T> { yield /a/; a.yield / 2; }',
      'function f({ a }?: A): void; function f() {}',
      'export default class implements A { override m() {} }',
      'interface A { m<const T>(a: T): T }',
      'declare class A {} function A() {}',
      'class module {} export default function assert() {}',
      'declare function f(...a: [],): void;',
      'export default @d class A {}\nA;',
      'export default @d class {}',
      'with_: { var await; } return;',
    ])
      assert.equal(faultOf(text), '', text);
  });

  for (const [text, file, expected] of [
    ['const a = 1;\nf(<div>{a}</div>);', 'a.ts', /^unsupported 2:3 JSX is not supported/],
    ['const a: A = <b>x</b>;', 'a.tsx', /^unsupported 1:14 JSX is not supported/],
    ['f(<A b="c" />);', 'a.jsx', /^unsupported 1:3 JSX is not supported/],
    ['f(<></>);', 'a.js', /^unsupported 1:3 JSX is not supported/],
    ['class A {\n  @d m() {}\n}', 'a.js', /^unsupported 2:3 Decorators are not supported in JavaScript/],
    ['let a: number = 1;', 'a.heap', /^syntax-error 1:6 .* This is TypeScript, which runs in a \.ts/],
    ['interface A {}', 'a.mjs', /^syntax-error 1:1 .* This is TypeScript/],
    ['let a: = 1;', 'a.js', /^syntax-error 1:6 Unexpected token$/],
    ['class A { m(@d a) {} }', 'a.ts', /^unsupported 1:13 Decorators .* on a parameter, unless tsconfig/],
    ['class A { @d #m() {} }', 'a.ts', /^unsupported 1:11 Decorators .* on a private method/],
    ['f(@d class {});', 'a.ts', /^unsupported 1:3 Decorators .* on a class expression/],
    ['f({ @d a: 1 });', 'a.ts', /^unsupported 1:5 Decorators are not supported here/],
    [
      'export const a = 1;\nexport = a;',
      'a.ts',
      /^syntax-error 2:1 `export =` cannot be used with other exports/,
    ],
  ] as const) {
    it(`says what is wrong with ${JSON.stringify(text)} in ${file}`, () =>
      assert.match(faultOf(text, file), expected));
  }

  for (const [name, text] of Object.entries({
    brackets: '['.repeat(100_000),
    types: 'let a: ' + 'A<'.repeat(100_000),
    namespaces: 'namespace A {'.repeat(100_000),
    assertions: '<A>'.repeat(60) + ')',
    'calls with type arguments': 'f<A>('.repeat(60) + '#',
    conditions: '(a ? '.repeat(60) + '(b : ',
  })) {
    it(`gives up in time on nested ${name}`, () => assert.match(faultOf(text), /^(?:limit|syntax-error) /));
  }

  for (const [name, text] of Object.entries({
    sum: 'x = a' + ' + a as A'.repeat(15_000),
    'method chain': 'a' + '!.b<A>()'.repeat(15_000),
    'list of comparisons': 'if (a < b) c();\n'.repeat(15_000),
    'list of types': many(15_000, (i) => `type T${i} = 1; import { I${i} } from "a";`),
    enum: `enum E { ${many(15_000, (i) => `M${i},`)} }`,
  })) {
    it(`compiles a long ${name}`, function () {
      this.timeout(20_000);
      assert.ok(compile(text, 'ambiguous', true, {}).functions[0].frameSize < 10);
    });
  }

  it('blanks the types of an expression, and leaves all else in its place', () => {
    const erased = (text: string) => eraseTypes(text).replace(/ +/g, ' ');
    assert.equal(
      erased('((a) as assert).b!.c<T>(<U>d, (e?: V): W => e satisfies X)'),
      '((a) ).b .c ( d, (e ) => e )',
    );
    assert.equal(erased('{ a: b!, c: 1 }'), '{ a: b , c: 1 }');
    assert.equal(erased('a < b ? c :'), 'a < b ? c :');
  });
});
